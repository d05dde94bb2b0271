package org.fluxel.job;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The noise of a simulation.
 *
 * @param covariance a file of single trials' covariance; null for independent channels
 * @param scale multiplies the noise's amplitude; 0 for none
 * @param trials averaging divides the amplitude by their square root
 */
public record SimulatedNoise(@Nullable Path covariance, double scale, int trials, long seed) {
    public SimulatedNoise {
        if (scale != 0) {
            Limits.between("--noise-scale, unless 0,", scale, 1e-6, 1e6);
        }
        Limits.between("--trials", trials, 1, 1e9);
    }

    /** A covariance of zeros could not whiten, so noiseless data get the unscaled one. */
    double varianceFactor() {
        return scale == 0 ? 1 : scale * scale;
    }

    double amplitudeInAverage() {
        return scale / Math.sqrt(trials);
    }
}
