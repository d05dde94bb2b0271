package org.fluxel.harmonic;

import java.util.stream.DoubleStream;
import org.fluxel.compute.Session;
import org.fluxel.compute.Tile;
import org.fluxel.forward.LeadField;
import org.fluxel.math.Matrix;

/** Sums of a basis's functions, one a row, made on the back end so that only the sums come to the host. */
record ExpandedField(HarmonicBasis basis, Matrix expansions) implements LeadField {
    @Override
    public int voxels() {
        return basis.voxels();
    }

    @Override
    public int components() {
        return 1;
    }

    @Override
    public double[] rowScales() {
        return DoubleStream.generate(() -> 1).limit(expansions.rows()).toArray();
    }

    @Override
    public int valuesPerVoxel() {
        return basis.valuesPerVoxel() + expansions.rows();
    }

    @Override
    public Plan prepare(Session session) {
        Plan plan = basis.prepare(session);
        Tile weights = session.constant(expansions);
        return (lane, tileVoxels) -> {
            Tiles harmonics = plan.on(lane, tileVoxels);
            Tile space = lane.allocate(expansions.rows(), tileVoxels);
            return (first, count) -> {
                Tile sums = space.shaped(expansions.rows(), count);
                lane.multiply(weights, harmonics.get(first, count), sums, false);
                return sums;
            };
        };
    }
}
