package org.fluxel.job;

import java.util.Map;
import org.fluxel.compute.Engine;
import org.fluxel.data.Grid;
import org.fluxel.data.Listener;
import org.fluxel.data.ShellModel;
import org.fluxel.data.SourceKind;
import org.fluxel.data.Sphere;
import org.fluxel.forward.LeadField;
import org.fluxel.forward.SourcePoints;
import org.fluxel.inverse.InverseOperator;
import org.fluxel.inverse.Nodes;
import org.fluxel.inverse.Problem;
import org.fluxel.inverse.Roughness;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;

/** A head with the voxels that the settings put in it. */
record HeadVoxels(Head head, Grid grid, SourceKind kind, Map<String, @Nullable Object> settings) {
    /** About a silent centre, weights meet their floor within this share of the scalp's radius. */
    private static final double KINK = 0.2;

    static HeadVoxels of(
            Head head,
            HeadSettings headSettings,
            GridSettings gridSettings,
            AnatomySettings anatomy,
            Listener listener) {
        SourceKind kind = gridSettings.usedSources();
        if (kind == SourceKind.MONOPOLE && head.sensors().megChannels() > 0) {
            throw new InputException(
                    "Monopoles model EEG only: MEG cannot see them. Add --sensors eeg, or use --sources dipole.");
        }
        Grid whole = head.grid(gridSettings);
        if (whole.voxels() == 0) {
            throw new InputException("The grid holds no voxel. Lower --spacing, or let it reach further.");
        }
        Grid grid = anatomy.mask() == null ? whole : Masks.apply(whole, anatomy.mask(), anatomy.mri(), listener);
        Map<String, @Nullable Object> used =
                Forward.describe(head.shells(), Summaries.absolute(headSettings.coilDefinitions()));
        used.putAll(anatomy.describe());
        used.putAll(SourceModel.describe(grid, head.gridRadius(gridSettings), kind));
        used.put(
                "min_distance_mm",
                gridSettings.radius() != null ? null : Limits.rounded(anatomy.usedMinDistance() * 1000));
        return new HeadVoxels(head, grid, kind, used);
    }

    /** Whether column norms vanish at the centre, so that weights need a floor. */
    static boolean isCentreSilent(ShellModel shells, SourceKind kind, boolean electrodes) {
        return kind == SourceKind.MONOPOLE || (!electrodes && shells.isSphere());
    }

    LeadField field(Head.Solved solved) {
        return solved.field(head.sensors(), kind, SourcePoints.of(grid));
    }

    LeadField nearCentre(Head.Solved solved) {
        return solved.field(
                head.sensors(), kind, SourcePoints.nearCentre(head.shells().scalp()));
    }

    SourceModel model() {
        boolean silent =
                isCentreSilent(head.shells(), kind, !head.sensors().electrodes().isEmpty());
        return new SourceModel(
                grid,
                kind,
                silent,
                head.shells().scalp(),
                head.surfaces(),
                Forward.inWords(head.shells()),
                settings,
                engine -> fitter(head.solve(engine), silent, engine));
    }

    private SourceModel.Fitter fitter(Head.Solved solved, boolean silent, Engine engine) {
        Sphere scalp = head.shells().scalp();
        Roughness roughness = new Roughness(
                head.singularities(),
                !head.surfaces().isEmpty(),
                silent ? new Sphere(scalp.centre(), KINK * scalp.radius()) : null);
        return (whitener, conditions, recipe, exact) -> {
            Nodes nodes = exact ? null : Nodes.of(grid, roughness, recipe);
            LeadField field = nodes == null ? field(solved) : solved.field(head.sensors(), kind, nodes.points());
            return InverseOperator.prepare(
                    new Problem(grid, field, silent ? nearCentre(solved) : null, whitener, conditions, nodes),
                    recipe,
                    engine);
        };
    }
}
