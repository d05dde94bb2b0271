package org.fluxel.job;

import java.util.LinkedHashMap;
import java.util.Map;
import org.fluxel.compute.Engine;
import org.fluxel.data.Grid;
import org.fluxel.data.SourceKind;
import org.fluxel.data.Sphere;
import org.fluxel.forward.LeadField;
import org.fluxel.inverse.Imaging;
import org.fluxel.inverse.InverseOperator;
import org.fluxel.inverse.Problem;
import org.fluxel.inverse.Recipe;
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
        Map<String, @Nullable Object> settings,
        Fitter fitter) {
    /** How a method is fitted to the data. */
    interface Fitter {
        Imaging fit(Problem problem, Recipe recipe, Engine engine);
    }

    /** For the methods that work on the lead field. */
    SourceModel(
            Grid grid,
            LeadField field,
            @Nullable LeadField nearCentre,
            Sphere scalp,
            String head,
            Map<String, @Nullable Object> settings) {
        this(grid, field, nearCentre, scalp, head, settings, InverseOperator::prepare);
    }

    SourceKind kind() {
        return field.components() == 1 ? SourceKind.MONOPOLE : SourceKind.DIPOLE;
    }

    /** The grid's settings, for a summary. */
    static Map<String, @Nullable Object> describe(Grid grid, @Nullable Double radius, SourceKind kind) {
        Map<String, @Nullable Object> used = new LinkedHashMap<>();
        used.put("spacing_mm", Limits.rounded(grid.box().spacing() * 1000));
        used.put("grid_radius_mm", radius == null ? null : Limits.rounded(radius * 1000));
        used.put("sources", Summaries.word(kind));
        used.put("leadfield", null);
        return used;
    }
}
