package org.fluxel.job;

import org.fluxel.model.Method;

/**
 * The inverse method.
 *
 * @param depth the exponent of depth weighting, 0 for none
 * @param snr the amplitude signal-to-noise ratio: λ² = 1/snr²
 */
public record InverseSettings(Method method, double depth, double snr) {
    public static final double DEFAULT_DEPTH = 0.8;
    public static final double DEFAULT_SNR = 3;

    public InverseSettings {
        Limits.between("--depth", depth, 0, 1);
        Limits.between("--snr", snr, 1e-3, 1e6);
    }
}
