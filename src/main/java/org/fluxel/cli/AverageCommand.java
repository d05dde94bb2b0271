package org.fluxel.cli;

import java.nio.file.Path;
import org.fluxel.data.Listener;
import org.fluxel.data.TimeRange;
import org.fluxel.job.AverageJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "average",
        description = "Average the trials about events, and save them with their noise covariance.",
        footer = {
            "%nExample:",
            "  fluxel average subject.edf --event T1 --bandpass 1:40 --reject 150 --out subject-ave.fif"
        })
final class AverageCommand extends JobCommand {
    @Option(
            names = "--out",
            required = true,
            paramLabel = "NAME-ave.fif",
            description = "The averages; NAME-cov.fif goes beside them.")
    Path out;

    @Option(names = "--overwrite", description = "Replace an earlier result.")
    boolean overwrite;

    @Mixin
    TrialOptions trials;

    @Mixin
    ChannelOptions channels;

    @Override
    String run(Listener listener) {
        return new AverageJob(trials.settings(TimeRange.ALL, null, null), channels.settings(), out, overwrite)
                .run(listener);
    }
}
