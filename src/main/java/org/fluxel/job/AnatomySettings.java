package org.fluxel.job;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The subject's own anatomy. What is null was not given.
 *
 * @param bem a FIF file of surfaces, or a folder of FreeSurfer's
 * @param trans the transform between the head frame and the MRI's surface RAS
 * @param minDistance of voxels from the brain's boundary, in metres
 */
public record AnatomySettings(
        @Nullable Path bem,
        @Nullable Path trans,
        @Nullable Path mri,
        @Nullable Path mask,
        @Nullable Double minDistance) {
    public static final AnatomySettings NONE = new AnatomySettings(null, null, null, null, null);

    private static final double DEFAULT_DISTANCE = 0.005;

    public AnatomySettings {
        if (minDistance != null) {
            Limits.millimetres("--min-distance", minDistance, 0.1, 50);
        }
    }

    double usedMinDistance() {
        return Objects.requireNonNullElse(minDistance, DEFAULT_DISTANCE);
    }

    /** The files, for a summary. */
    Map<String, @Nullable Object> describe() {
        Map<String, @Nullable Object> used = new LinkedHashMap<>();
        used.put("bem", Summaries.absolute(bem));
        used.put("trans", Summaries.absolute(trans));
        used.put("mri", Summaries.absolute(mri));
        used.put("mask", Summaries.absolute(mask));
        return used;
    }
}
