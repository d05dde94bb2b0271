package org.fluxel.inverse;

import org.fluxel.compute.Frames;
import org.fluxel.compute.Lane;
import org.fluxel.compute.Pass;
import org.fluxel.compute.Session;
import org.fluxel.compute.Tile;
import org.fluxel.forward.LeadField;
import org.fluxel.math.Matrix;
import org.fluxel.model.Reduction;
import org.jspecify.annotations.Nullable;

/** Pass two: each voxel's currents, kernel · G, over its norm if the method has one. */
public final class ImagePass implements Pass<Slab> {
    /** Samples multiplied at a time, so that a long window needs no larger tiles. */
    private static final int BLOCK = 128;

    private static final int SLAB_VALUES = 1 << 21;

    private final LeadField field;
    private final Matrix kernel;
    private final @Nullable VoxelEnergy norm;
    private final double factor;
    private final Reduction reduction;
    private final boolean vectors;

    /**
     * Both matrices act on lead fields in SI units.
     *
     * @param kernel samples × channels
     * @param normRows a voxel is divided by |normRows · G|, unless this is null
     */
    ImagePass(LeadField field, Matrix kernel, @Nullable Matrix normRows, Reduction reduction, boolean vectors) {
        Matrix scaled = kernel.scaleColumns(field.rowScales());
        double size = scaled.norm() > 0 ? scaled.norm() : 1;
        this.field = field;
        this.kernel = scaled.times(1 / size);
        this.norm =
                normRows == null ? null : new VoxelEnergy(normRows.scaleColumns(field.rowScales()), field.components());
        this.factor = norm == null ? size : size / norm.scale();
        this.reduction = reduction;
        this.vectors = vectors;
    }

    public int frames() {
        return reduction == Reduction.NONE ? kernel.rows() : 1;
    }

    @Override
    public String name() {
        return "Image";
    }

    @Override
    public int voxels() {
        return field.voxels();
    }

    @Override
    public int valuesPerVoxel() {
        return field.valuesPerVoxel()
                + (norm == null ? 0 : norm.valuesPerVoxel())
                + (field.components() + 1) * block()
                + 1;
    }

    @Override
    public int largestPart() {
        return Math.max(64, Integer.highestOneBit(SLAB_VALUES / frames() / (vectors ? 4 : 1)));
    }

    private int block() {
        return Math.min(BLOCK, kernel.rows());
    }

    @Override
    public Plan<Slab> prepare(Session session) {
        LeadField.Plan gains = field.prepare(session);
        VoxelEnergy.Plan norms = norm == null ? null : norm.prepare(session);
        Tile loaded = session.constant(kernel);
        return (lane, tileVoxels) -> new Imager(
                lane,
                tileVoxels,
                loaded,
                gains.on(lane, tileVoxels),
                norms == null ? null : norms.on(lane, tileVoxels));
    }

    private final class Imager implements Worker<Slab> {
        private final Lane lane;
        private final Tile loaded;
        private final LeadField.Tiles gains;
        private final VoxelEnergy.@Nullable Meter norms;
        private final Tile currentSpace;
        private final Tile lengthSpace;
        private final Tile foldSpace;
        private Slab slab = new Slab(0, 0, new float[0], new float[0][]);

        Imager(Lane lane, int tileVoxels, Tile loaded, LeadField.Tiles gains, VoxelEnergy.@Nullable Meter norms) {
            this.lane = lane;
            this.loaded = loaded;
            this.gains = gains;
            this.norms = norms;
            this.currentSpace = lane.allocate(block(), field.components() * tileVoxels);
            this.lengthSpace = lane.allocate(block(), tileVoxels);
            this.foldSpace = lane.allocate(1, tileVoxels);
        }

        @Override
        public void begin(int firstVoxel, int count) {
            int size = frames() * count;
            slab = new Slab(firstVoxel, count, new float[size], new float[vectors ? 3 : 0][size]);
        }

        @Override
        public void tile(int firstVoxel, int count) {
            Tile gain = gains.get(firstVoxel, count);
            Tile weights = norms == null ? null : norms.of(gain, count);
            if (weights != null) {
                lane.power(weights, -0.5, 1);
            }
            Tile folded = foldSpace.shaped(1, count);
            int offset = firstVoxel - slab.firstVoxel();
            for (int sample = 0; sample < kernel.rows(); sample += BLOCK) {
                int samples = Math.min(BLOCK, kernel.rows() - sample);
                Tile currents = currentSpace.shaped(samples, gain.columns());
                lane.multiply(loaded.rowRange(sample, samples), gain, currents, false);
                if (weights != null) {
                    lane.scaleVoxels(currents, weights);
                }
                Tile lengths = lengthSpace.shaped(samples, count);
                lane.magnitudes(currents, lengths);
                if (reduction == Reduction.NONE) {
                    keep(lengths, currents, sample * slab.count() + offset);
                } else {
                    Lane.Fold fold = reduction == Reduction.PEAK ? Lane.Fold.PEAK : Lane.Fold.SUM_OF_SQUARES;
                    lane.foldRows(lengths, fold, folded, sample > 0);
                }
            }
            if (reduction == Reduction.RMS) {
                lane.power(folded, 0.5, 1 / Math.sqrt(kernel.rows()));
            }
            if (reduction != Reduction.NONE) {
                lane.read(folded, factor, new Frames(slab.values(), offset, 0));
            }
        }

        private void keep(Tile lengths, Tile currents, int offset) {
            lane.read(lengths, factor, new Frames(slab.values(), offset, slab.count()));
            if (vectors) {
                int count = lengths.columns();
                float[] all = new float[currents.size()];
                lane.read(currents, factor, new Frames(all, 0, currents.columns()));
                for (int run = 0; run < 3 * currents.rows(); run++) {
                    System.arraycopy(all, run * count, slab.vectors()[run % 3], offset + run / 3 * slab.count(), count);
                }
            }
        }

        @Override
        public Slab end() {
            return slab;
        }
    }
}
