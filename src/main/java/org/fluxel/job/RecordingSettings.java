package org.fluxel.job;

import java.nio.file.Path;
import java.util.List;
import org.fluxel.data.TimeRange;
import org.jspecify.annotations.Nullable;

/**
 * Which samples to use, and their noise.
 *
 * @param conditions the names of averages or events, or "all"; empty for the first
 * @param baseline null for the samples up to time zero, if there are any
 * @param noiseCovariance null to estimate it from the baseline
 * @param rank null to find it
 */
public record RecordingSettings(
        Path file,
        List<String> conditions,
        @Nullable TimeRange baseline,
        boolean subtractBaseline,
        TimeRange window,
        @Nullable Path noiseCovariance,
        @Nullable Integer rank,
        InputSettings input,
        EpochSettings epochs) {
    /** For a file that says everything itself, with trials cut in the usual way. */
    public RecordingSettings(
            Path file,
            List<String> conditions,
            @Nullable TimeRange baseline,
            boolean subtractBaseline,
            TimeRange window,
            @Nullable Path noiseCovariance,
            @Nullable Integer rank) {
        this(
                file,
                conditions,
                baseline,
                subtractBaseline,
                window,
                noiseCovariance,
                rank,
                InputSettings.NONE,
                EpochSettings.NONE);
    }
}
