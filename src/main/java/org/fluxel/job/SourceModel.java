package org.fluxel.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fluxel.compute.Engine;
import org.fluxel.data.Frame;
import org.fluxel.data.Grid;
import org.fluxel.data.Mesh;
import org.fluxel.data.Raster;
import org.fluxel.data.SourceKind;
import org.fluxel.data.Space;
import org.fluxel.data.Sphere;
import org.fluxel.forward.LeadField;
import org.fluxel.inverse.Imaging;
import org.fluxel.inverse.InverseOperator;
import org.fluxel.inverse.Problem;
import org.fluxel.inverse.Recipe;
import org.fluxel.inverse.Whitener;
import org.fluxel.io.volume.Mri;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The voxels and the way to image them, wherever their lead field comes from.
 *
 * @param centreSilent whether no sensor sees a source at the sphere's centre
 * @param scalp for the report's outline, if there are no surfaces
 * @param surfaces of a boundary-element head, innermost first
 * @param head in a few words, for the report
 * @param settings as they were used, for the summary
 * @param fitter does the costly part, and so is called after every check
 */
record SourceModel(
        Grid grid,
        SourceKind kind,
        boolean centreSilent,
        Sphere scalp,
        List<Mesh<Frame.Head>> surfaces,
        String head,
        Map<String, @Nullable Object> settings,
        Function<Engine, Fitter> fitter) {
    /** Fits a method to some conditions. */
    interface Fitter {
        Imaging fit(Whitener whitener, List<Problem.Data> conditions, Recipe recipe, boolean exact);
    }

    /** For a lead field from a file, whose rows are the measurement's channels. {@link Problem} explains the second. */
    static Function<Engine, Fitter> stored(Grid grid, LeadField field, @Nullable LeadField nearCentre) {
        return engine -> (whitener, conditions, recipe, exact) ->
                InverseOperator.prepare(new Problem(grid, field, nearCentre, whitener, conditions), recipe, engine);
    }

    /** The same voxels in the scanner's coordinates. */
    SourceModel on(Mri mri) {
        if (grid.box().space() != Space.SURFACE_RAS) {
            throw new InputException(
                    "The lead field is not on the MRI's lattice, so --mri cannot place it. Make it with --trans.");
        }
        Grid placed = grid.shifted(Space.SCANNER_RAS, mri.surfaceOrigin());
        Raster raster = mri.header().raster();
        int[] cells = placed.cells(0, placed.voxels());
        if (IntStream.of(cells)
                        .filter(cell -> raster.cellAt(placed.box().centre(cell)) < 0)
                        .count()
                > cells.length / 4) {
            throw new InputException(mri.file()
                    + " does not cover the brain. Give the whole T1 that the surfaces and --trans were made from.");
        }
        Map<String, @Nullable Object> used = new LinkedHashMap<>(settings);
        used.put("mri", Summaries.absolute(mri.file()));
        return new SourceModel(placed, kind, centreSilent, scalp, surfaces, head, used, fitter);
    }

    /** The grid's settings, for a summary. */
    static Map<String, @Nullable Object> describe(Grid grid, @Nullable Double radius, SourceKind kind) {
        Map<String, @Nullable Object> used = new LinkedHashMap<>();
        used.put("spacing_mm", Limits.rounded(grid.box().spacing() * 1000));
        used.put("grid_radius_mm", radius == null ? null : Limits.rounded(radius * 1000));
        used.put("min_distance_mm", null);
        used.put("sources", Summaries.word(kind));
        used.put("leadfield", null);
        return used;
    }
}
