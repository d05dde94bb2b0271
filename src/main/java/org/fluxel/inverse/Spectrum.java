package org.fluxel.inverse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fluxel.compute.Engine;
import org.fluxel.math.Eigen;
import org.fluxel.math.Matrix;
import org.fluxel.model.InputException;

/**
 * The whitened Gram matrix W·G·R·Gᵀ·Wᵀ = Q·diag(values)·Qᵀ, with R scaled to make its trace the rank.
 *
 * @param values falling, with mean 1
 * @param basis QᵀW, which takes channel data to the spectrum's components
 * @param varianceScale the factor on the prior's R
 * @param roundingGain how far whitening enlarges the rounding errors of the summed Gram matrix
 */
public record Spectrum(double[] values, Matrix basis, double varianceScale, double roundingGain) {
    public static Spectrum of(Matrix gram, Whitener whitener, Engine engine) {
        Matrix whitened = whitener.matrix().sandwich(gram);
        double scale = whitener.rank() / whitened.trace();
        if (!Double.isFinite(scale)) {
            throw new InputException("No source of the grid reaches the sensors. Use a larger or finer grid.");
        }
        Eigen eigen = engine.eigen(whitened.times(scale));
        double[] values =
                Arrays.stream(eigen.values()).map(value -> Math.max(value, 0)).toArray();
        // An entry's rounding error goes with the root of its two diagonal entries.
        double[] energies = whitener.matrix().columnEnergies();
        double gain = IntStream.range(0, energies.length)
                        .mapToDouble(i -> energies[i] * gram.get(i, i))
                        .sum()
                * scale;
        return new Spectrum(values, eigen.vectors().times(whitener.matrix()), scale, gain);
    }
}
