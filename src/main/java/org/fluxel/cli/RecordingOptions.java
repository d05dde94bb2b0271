package org.fluxel.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fluxel.data.TimeRange;
import org.fluxel.job.RecordingSettings;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The recording, its noise and its times. */
final class RecordingOptions {
    @Parameters(index = "0", paramLabel = "RECORDING", description = "A FIF file of averages.")
    Path file;

    @Option(
            names = "--noise-cov",
            paramLabel = "FILE",
            description = "The noise covariance of single trials. Default: estimated from the baseline.")
    @Nullable
    Path noiseCovariance;

    @Option(
            names = "--condition",
            paramLabel = "NAME",
            description = "Which average; repeat it, or give 'all', for a subfolder each. Default: the first.")
    List<String> conditions = new ArrayList<>();

    @Option(
            names = "--baseline",
            paramLabel = "A:B",
            description = "Subtract the mean of these times in ms, or 'none'. Default: :0.")
    @Nullable
    String baseline;

    @Option(
            names = "--window",
            paramLabel = "A:B",
            description = "The times to use in ms, both ends included. Default: all.")
    @Nullable
    String window;

    @Option(names = "--at", paramLabel = "MS", description = "Use the one sample nearest this time.")
    @Nullable
    String at;

    @Option(
            names = "--rank",
            paramLabel = "N",
            description = "Components that the whitener keeps, MEG and EEG together. Default: found.")
    @Nullable
    Integer rank;

    RecordingSettings settings() {
        TimeRange times = window == null ? TimeRange.ALL : Arguments.times("--window", window);
        if (at != null) {
            if (window != null) {
                throw new InputException("Give either --at or --window, not both.");
            }
            double time = Arguments.number("--at", at);
            times = TimeRange.ofMilliseconds(time, time);
        }
        boolean subtract = !"none".equalsIgnoreCase(baseline);
        TimeRange quiet = baseline != null && subtract ? Arguments.times("--baseline", baseline) : null;
        return new RecordingSettings(file, conditions, quiet, subtract, times, noiseCovariance, rank);
    }
}
