package org.fluxel.forward;

import org.fluxel.compute.Session;

/** A lead field whose first voxels need not be computed again, since {@code kept} has them. */
public record ResumedLeadField(LeadField kept, LeadField whole) implements LeadField {
    @Override
    public int voxels() {
        return whole.voxels();
    }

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
        return kept.valuesPerVoxel() + whole.valuesPerVoxel();
    }

    @Override
    public Plan prepare(Session session) {
        Plan computing = whole.prepare(session);
        if (kept.voxels() == 0) {
            return computing;
        }
        Plan reading = kept.prepare(session);
        return (lane, tileVoxels) -> {
            Tiles read = reading.on(lane, tileVoxels);
            Tiles computed = computing.on(lane, tileVoxels);
            return (first, count) -> (first + count <= kept.voxels() ? read : computed).get(first, count);
        };
    }
}
