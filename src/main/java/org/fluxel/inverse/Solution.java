package org.fluxel.inverse;

import java.util.stream.IntStream;
import org.fluxel.compute.Scalar;

/** What is known of one condition's image besides its voxels. */
public record Solution(double[] eigenvalues, Filter filter, Fit fit, Scalar scalar) {
    public int rank() {
        return eigenvalues.length;
    }

    /** The share of each component that the filter passes, from 0 to 1. */
    public double[] passed() {
        return IntStream.range(0, rank())
                .mapToDouble(k -> eigenvalues[k] * filter.gains()[k])
                .toArray();
    }
}
