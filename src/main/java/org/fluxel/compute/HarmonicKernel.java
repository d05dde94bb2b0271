package org.fluxel.compute;

import org.fluxel.math.SolidHarmonics;

/** The {@link SolidHarmonics} up to a degree, one a row in their order, at points within the unit ball. */
public record HarmonicKernel(int degree) implements FieldKernel {
    @Override
    public int rows() {
        return SolidHarmonics.count(degree);
    }

    @Override
    public int components() {
        return 1;
    }
}
