package org.fluxel.job;

import java.util.Map;
import org.fluxel.data.Grid;
import org.fluxel.data.SourceKind;
import org.fluxel.data.Sphere;
import org.fluxel.forward.LeadField;
import org.jspecify.annotations.Nullable;

/**
 * The voxels and their lead field, wherever these came from.
 *
 * @param field with the measurement's channels as its rows
 * @param nearCentre see {@link Problem}
 * @param scalp for the report's outline
 * @param head in a few words, for the report
 * @param settings as they were used, for the summary
 */
record SourceModel(
        Grid grid,
        LeadField field,
        @Nullable LeadField nearCentre,
        Sphere scalp,
        String head,
        Map<String, @Nullable Object> settings) {
    SourceKind kind() {
        return field.components() == 1 ? SourceKind.MONOPOLE : SourceKind.DIPOLE;
    }
}
