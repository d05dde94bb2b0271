package org.fluxel.inverse;

import java.util.List;
import org.fluxel.data.Channel;
import org.fluxel.math.Matrix;

/**
 * A covariance from few samples, shrunk towards each sensor type's mean variance (Chen et al. 2010).
 *
 * @param shrinkage from 0, the sample covariance, to 1, no correlations
 */
public record ShrunkCovariance(Matrix matrix, double shrinkage) {
    private static final double LEAST_SHRINKAGE = 0.05;
    private static final int LONGEST_LAG = 64;

    /** From channels × consecutive samples of noise with zero mean. */
    public static ShrunkCovariance of(List<Channel> channels, Matrix noise) {
        int size = noise.rows();
        Matrix sample = noise.times(noise.transposed()).times(1.0 / (noise.columns() - 1));
        double[] scales = SensorScales.of(channels, sample.diagonal());
        double energy = Math.pow(sample.scaleRows(scales).scaleColumns(scales).norm(), 2);
        double samples = independentSamples(noise.scaleRows(scales));
        double best = (energy + (double) size * size) / ((samples + 1) * Math.max(energy - size, Double.MIN_NORMAL));
        double shrinkage = Math.min(1, Math.max(LEAST_SHRINKAGE, best));
        return new ShrunkCovariance(
                Matrix.of(
                        size,
                        size,
                        (i, j) -> (1 - shrinkage) * sample.get(i, j)
                                + (i == j ? shrinkage / (scales[i] * scales[i]) : 0)),
                shrinkage);
    }

    /** Filtered samples repeat each other: n / Σ ρ(lag)² of them count. */
    private static double independentSamples(Matrix noise) {
        int length = noise.columns();
        double energy = Math.pow(noise.norm(), 2);
        double redundancy = 1;
        for (int lag = 1; lag <= Math.min(LONGEST_LAG, length / 4); lag++) {
            double sum = 0;
            for (int row = 0; row < noise.rows(); row++) {
                for (int t = lag; t < length; t++) {
                    sum += noise.get(row, t) * noise.get(row, t - lag);
                }
            }
            redundancy += 2 * Math.pow(sum / energy, 2);
        }
        return length / redundancy;
    }
}
