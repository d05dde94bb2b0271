package org.fluxel.cli;

import org.fluxel.data.SelectionRule;
import org.fluxel.job.RegularisationSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that set how smooth a linear method's answer is. */
final class RegularisationOptions {
    @Option(names = "--regularize", paramLabel = "FILTER", description = "tikhonov or tsvd. Default: tikhonov.")
    private RegularisationSettings.@Nullable Kind kind;

    @Option(
            names = "--snr",
            paramLabel = "RATIO",
            description = "The assumed amplitude signal-to-noise ratio; lower is smoother. Default for images: 3.")
    private @Nullable Double snr;

    @Option(names = "--lambda", paramLabel = "L", description = "Instead of --snr: its reciprocal.")
    private @Nullable Double lambda;

    @Option(names = "--keep", paramLabel = "N", description = "Instead of --snr: the components that TSVD keeps.")
    private @Nullable Integer keep;

    @Option(
            names = "--select",
            paramLabel = "RULE",
            description = "Instead of --snr: choose by discrepancy, gcv or lcurve. Default for maps: discrepancy.")
    private @Nullable SelectionRule rule;

    RegularisationSettings settings() {
        return new RegularisationSettings(kind, snr, lambda, keep, rule);
    }
}
