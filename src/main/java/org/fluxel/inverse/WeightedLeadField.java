package org.fluxel.inverse;

import java.util.function.Function;
import org.fluxel.compute.Lane;
import org.fluxel.compute.Session;
import org.fluxel.compute.Tile;
import org.fluxel.forward.LeadField;

/** A lead field whose tiles a prior has changed in place. */
record WeightedLeadField(LeadField plain, int extraValuesPerVoxel, Function<Session, Weighting> weighting)
        implements LeadField {
    /** In one session. */
    interface Weighting {
        Weigher on(Lane lane, int tileVoxels);
    }

    /** On one lane. */
    interface Weigher {
        void apply(Tile gain, int count);
    }

    @Override
    public int voxels() {
        return plain.voxels();
    }

    @Override
    public int components() {
        return plain.components();
    }

    @Override
    public double[] rowScales() {
        return plain.rowScales();
    }

    @Override
    public int valuesPerVoxel() {
        return plain.valuesPerVoxel() + extraValuesPerVoxel;
    }

    @Override
    public Plan prepare(Session session) {
        Plan plan = plain.prepare(session);
        Weighting prepared = weighting.apply(session);
        return (lane, tileVoxels) -> {
            Tiles tiles = plan.on(lane, tileVoxels);
            Weigher weigher = prepared.on(lane, tileVoxels);
            return (first, count) -> {
                Tile gain = tiles.get(first, count);
                weigher.apply(gain, count);
                return gain;
            };
        };
    }
}
