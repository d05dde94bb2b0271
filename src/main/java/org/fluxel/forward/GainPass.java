package org.fluxel.forward;

import org.fluxel.compute.Engine;
import org.fluxel.compute.Lane;
import org.fluxel.compute.Pass;
import org.fluxel.compute.Scalar;
import org.fluxel.compute.Session;
import org.fluxel.math.Matrix;

/** Brings a lead field to the host in SI units, as [channel][components · voxel + component] for each part. */
public record GainPass(LeadField field) implements Pass<Matrix> {
    /** The whole lead field in double precision: for a few points only. */
    public static Matrix whole(LeadField field, Engine engine) {
        Matrix gain = new Matrix(field.channels(), field.components() * field.voxels());
        int[] column = {0};
        engine.run(new GainPass(field), Scalar.DOUBLE, part -> {
            for (int row = 0; row < part.rows(); row++) {
                System.arraycopy(part.row(row), 0, gain.values(), row * gain.columns() + column[0], part.columns());
            }
            column[0] += part.columns();
        });
        return gain;
    }

    @Override
    public String name() {
        return "Lead field";
    }

    @Override
    public int voxels() {
        return field.voxels();
    }

    @Override
    public int valuesPerVoxel() {
        return field.valuesPerVoxel();
    }

    @Override
    public int largestPart() {
        return 1024;
    }

    @Override
    public Plan<Matrix> prepare(Session session) {
        LeadField.Plan plan = field.prepare(session);
        return (lane, tileVoxels) -> new Copier(field, lane, plan.on(lane, tileVoxels));
    }

    private static final class Copier implements Worker<Matrix> {
        private final LeadField field;
        private final Lane lane;
        private final LeadField.Tiles tiles;
        private Matrix part = new Matrix(0, 0);
        private int partStart;

        Copier(LeadField field, Lane lane, LeadField.Tiles tiles) {
            this.field = field;
            this.lane = lane;
            this.tiles = tiles;
        }

        @Override
        public void begin(int firstVoxel, int count) {
            part = new Matrix(field.channels(), field.components() * count);
            partStart = firstVoxel;
        }

        @Override
        public void tile(int firstVoxel, int count) {
            Matrix tile = lane.read(tiles.get(firstVoxel, count));
            int components = field.components();
            double[] scales = field.rowScales();
            for (int row = 0; row < tile.rows(); row++) {
                int at = row * part.columns() + components * (firstVoxel - partStart);
                for (int column = 0; column < tile.columns(); column++) {
                    part.values()[at + components * (column % count) + column / count] =
                            scales[row] * tile.get(row, column);
                }
            }
        }

        @Override
        public Matrix end() {
            return part;
        }
    }
}
