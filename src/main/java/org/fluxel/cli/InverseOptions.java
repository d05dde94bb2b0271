package org.fluxel.cli;

import org.fluxel.data.SelectionRule;
import org.fluxel.job.InverseSettings;
import org.fluxel.job.RegularisationSettings;
import org.fluxel.model.Method;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The inverse method's flags. */
final class InverseOptions {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "mne, dspm, sloreta, wmn, loreta, eloreta or min-energy. Default: dspm.")
    Method method = Method.DSPM;

    @Option(
            names = "--degree",
            paramLabel = "N",
            description = "The highest harmonic of min-energy, up to 100, or auto. Default: auto.")
    String degree = "auto";

    @Option(
            names = "--depth",
            paramLabel = "P",
            description = "Depth weighting for mne, dspm and sloreta, from 0 (none) to 1. Default: 0.8.")
    @Nullable
    Double depth;

    @Option(names = "--regularize", paramLabel = "KIND", description = "tikhonov or tsvd. Default: tikhonov.")
    RegularisationSettings.@Nullable Kind kind;

    @Option(
            names = "--snr",
            paramLabel = "RATIO",
            description = "The assumed amplitude signal-to-noise ratio; lower is smoother. Default: 3.")
    @Nullable
    Double snr;

    @Option(names = "--lambda", paramLabel = "L", description = "Instead of --snr: its reciprocal.")
    @Nullable
    Double lambda;

    @Option(names = "--keep", paramLabel = "N", description = "Instead of --snr: the components that TSVD keeps.")
    @Nullable
    Integer keep;

    @Option(
            names = "--select",
            paramLabel = "RULE",
            description = "Instead of --snr: choose by discrepancy, gcv or lcurve.")
    @Nullable
    SelectionRule rule;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "Memory for LORETA's fields, such as 500M or 8G; the rest spills to disk. Default: 2G.")
    @Nullable
    String memory;

    InverseSettings settings() {
        return new InverseSettings(
                method,
                depth,
                new RegularisationSettings(kind, snr, lambda, keep, rule),
                memory == null ? InverseSettings.DEFAULT_MEMORY : Arguments.bytes("--memory", memory),
                Arguments.countOrAuto("--degree", degree));
    }
}
