package org.fluxel.cli;

import org.fluxel.job.InverseSettings;
import org.fluxel.model.Method;
import picocli.CommandLine.Option;

/** The inverse method's flags. */
final class InverseOptions {
    @Option(names = "--method", paramLabel = "NAME", description = "mne, dspm or sloreta. Default: dspm.")
    Method method = Method.DSPM;

    @Option(
            names = "--depth",
            paramLabel = "P",
            description = "The exponent of depth weighting, from 0 (none) to 1. Default: 0.8.")
    double depth = InverseSettings.DEFAULT_DEPTH;

    @Option(
            names = "--snr",
            paramLabel = "RATIO",
            description = "The assumed amplitude signal-to-noise ratio; lower is smoother. Default: 3.")
    double snr = InverseSettings.DEFAULT_SNR;

    InverseSettings settings() {
        return new InverseSettings(method, depth, snr);
    }
}
