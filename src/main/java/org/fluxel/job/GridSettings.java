package org.fluxel.job;

import java.util.Objects;
import org.fluxel.data.SourceKind;
import org.jspecify.annotations.Nullable;

/**
 * The voxels, in metres. What is null takes its default, or the value of a stored lead field.
 *
 * @param radius about the sphere's centre; null for 5 mm inside the brain's shell
 */
public record GridSettings(
        @Nullable Double spacing,
        @Nullable Double radius,
        @Nullable SourceKind sources) {
    public static final double DEFAULT_SPACING_MM = 3;

    public GridSettings {
        if (spacing != null) {
            Limits.millimetres("--spacing", spacing, 0.25, 50);
        }
        if (radius != null) {
            Limits.millimetres("--grid-radius", radius, 1, 150);
        }
    }

    double usedSpacing() {
        return Objects.requireNonNullElse(spacing, DEFAULT_SPACING_MM / 1000);
    }

    SourceKind usedSources() {
        return Objects.requireNonNullElse(sources, SourceKind.DIPOLE);
    }
}
