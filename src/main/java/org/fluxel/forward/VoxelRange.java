package org.fluxel.forward;

import org.fluxel.compute.Session;

/** Consecutive voxels of another lead field. */
record VoxelRange(LeadField whole, int first, int voxels) implements LeadField {
    @Override
    public int components() {
        return whole.components();
    }

    @Override
    public double[] rowScales() {
        return whole.rowScales();
    }

    @Override
    public int valuesPerVoxel() {
        return whole.valuesPerVoxel();
    }

    @Override
    public Plan prepare(Session session) {
        Plan plan = whole.prepare(session);
        return (lane, tileVoxels) -> {
            Tiles tiles = plan.on(lane, tileVoxels);
            return (firstVoxel, count) -> tiles.get(first + firstVoxel, count);
        };
    }
}
