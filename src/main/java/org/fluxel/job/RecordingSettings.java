package org.fluxel.job;

import java.nio.file.Path;
import java.util.List;
import org.fluxel.data.TimeRange;
import org.jspecify.annotations.Nullable;

/**
 * Which samples to use, and their noise.
 *
 * @param conditions their names, or "all"; empty for the first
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
        @Nullable Integer rank) {}
