package org.fluxel.cli;

import java.nio.file.Path;
import org.fluxel.data.TimeRange;
import org.fluxel.job.RecordingSettings;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The recording, its noise and its times. */
final class RecordingOptions {
    @Mixin
    TrialOptions trials;

    @Option(
            names = "--noise-cov",
            paramLabel = "FILE",
            description = "The noise covariance of single trials. Default: estimated from the baseline.")
    @Nullable
    Path noiseCovariance;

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
        return trials.settings(times, noiseCovariance, rank);
    }
}
