package org.fluxel.job;

import org.fluxel.data.SourceKind;
import org.jspecify.annotations.Nullable;

/**
 * The voxels, in metres.
 *
 * @param radius about the sphere's centre; null for 5 mm inside the brain's shell
 */
public record GridSettings(double spacing, @Nullable Double radius, SourceKind sources) {
    public static final double DEFAULT_SPACING_MM = 3;

    public GridSettings {
        Limits.millimetres("--spacing", spacing, 0.25, 50);
        if (radius != null) {
            Limits.millimetres("--grid-radius", radius, 1, 150);
        }
    }
}
