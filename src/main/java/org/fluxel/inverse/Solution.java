package org.fluxel.inverse;

import java.util.stream.IntStream;
import org.fluxel.compute.Scalar;
import org.fluxel.math.Matrix;

/** What is known of one condition's image besides its voxels. */
public record Solution(double[] eigenvalues, Filter filter, Fit fit, Scalar scalar) {
    static Solution of(Spectrum spectrum, Filter filter, Problem.Data data, Scalar scalar) {
        Matrix measured = data.components(spectrum);
        Matrix predicted = measured.scaleRows(filter.gains()).scaleRows(spectrum.values());
        Fit fit = new Fit(
                measured.columnEnergies(),
                predicted.columnEnergies(),
                measured.minus(predicted).columnEnergies());
        return new Solution(spectrum.values(), filter, fit, scalar);
    }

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
