package org.fluxel.inverse;

import org.fluxel.compute.Tile;
import org.fluxel.forward.LeadField;
import org.fluxel.math.Matrix;

/** The source variances R. Each voxel's follows from its own lead field, so none is stored. */
public interface Prior {
    /** The same variance everywhere. */
    Prior UNIFORM = (field, exponent) -> field;

    /** The lead field G·R^exponent, where R may carry any constant factor. */
    LeadField weigh(LeadField field, double exponent);

    /** Depth weighting: a voxel's variance is |matrix · G|^(−2·strength). */
    static Prior byNorm(Matrix matrix, LeadField like, double strength) {
        if (strength == 0) {
            return UNIFORM;
        }
        VoxelEnergy energy = new VoxelEnergy(matrix.scaleColumns(like.rowScales()), like.components());
        return (field, exponent) -> new WeightedLeadField(field, energy.valuesPerVoxel(), session -> {
            VoxelEnergy.Plan plan = energy.prepare(session);
            return (lane, tileVoxels) -> {
                VoxelEnergy.Meter meter = plan.on(lane, tileVoxels);
                return (gain, count) -> {
                    Tile weights = meter.of(gain, count);
                    lane.power(weights, -strength * exponent, 1);
                    lane.scaleVoxels(gain, weights);
                };
            };
        });
    }
}
