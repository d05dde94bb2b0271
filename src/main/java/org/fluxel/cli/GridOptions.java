package org.fluxel.cli;

import org.fluxel.data.SourceKind;
import org.fluxel.job.GridSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The voxels' flags. */
final class GridOptions {
    @Option(names = "--spacing", paramLabel = "MM", description = "The voxel size. Default: 3.")
    @Nullable
    Double spacing;

    @Option(
            names = "--grid-radius",
            paramLabel = "MM",
            description = "Keep voxels this near the centre. Default: 5 mm inside the brain shell.")
    @Nullable
    Double radius;

    @Option(names = "--sources", paramLabel = "KIND", description = "dipole, or monopole (EEG only). Default: dipole.")
    @Nullable
    SourceKind sources;

    GridSettings settings() {
        return new GridSettings(Arguments.metres(spacing), Arguments.metres(radius), sources);
    }
}
