package org.fluxel.inverse;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fluxel.compute.Frames;
import org.fluxel.compute.Lane;
import org.fluxel.compute.Pass;
import org.fluxel.compute.Session;
import org.fluxel.compute.Tile;
import org.fluxel.forward.LeadField;
import org.fluxel.math.Matrix;
import org.fluxel.model.Reduction;
import org.jspecify.annotations.Nullable;

/**
 * Pass two: each voxel's currents, kernel · G, over its norm if the method has one. It yields a slab for each image.
 */
public final class ImagePass implements Pass<List<Slab>> {
    /** Samples multiplied at a time, so that a long window needs no larger tiles. */
    private static final int BLOCK = 128;

    private static final int SLAB_VALUES = 1 << 21;

    /**
     * One image. Images in a row that have the same norm object measure it once.
     *
     * @param kernel samples × the tile's rows, of order one
     * @param factor takes the result to the image's unit
     */
    record Target(Matrix kernel, double factor, @Nullable VoxelEnergy norm) {
        /** For a kernel that acts on SI units. */
        static Target of(Matrix kernel, LeadField field, @Nullable VoxelEnergy norm) {
            Matrix scaled = kernel.scaleColumns(field.rowScales());
            double size = scaled.norm() > 0 ? scaled.norm() : 1;
            return new Target(scaled.times(1 / size), norm == null ? size : size / norm.scale(), norm);
        }
    }

    private final LeadField field;
    private final int rowsPerSample;
    private final List<Target> targets;
    private final List<VoxelEnergy> norms;
    private final Reduction reduction;
    private final boolean vectors;

    ImagePass(LeadField field, int rowsPerSample, List<Target> targets, Reduction reduction, boolean vectors) {
        this.rowsPerSample = rowsPerSample;
        this.field = field;
        this.targets = targets;
        this.norms = targets.stream()
                .map(Target::norm)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        this.reduction = reduction;
        this.vectors = vectors;
    }

    /** For a basis of scalar functions, and kernels with three rows a sample: the expansions of x, y and z. */
    public static ImagePass ofVectorFields(
            LeadField basis, List<Matrix> kernels, Reduction reduction, boolean vectors) {
        return new ImagePass(
                basis,
                3,
                kernels.stream().map(kernel -> Target.of(kernel, basis, null)).toList(),
                reduction,
                vectors);
    }

    private int components() {
        return rowsPerSample * field.components();
    }

    private int samples(Target target) {
        return target.kernel.rows() / rowsPerSample;
    }

    /** Every sample of one image at one voxel. */
    public ImagePass course(int image, int voxel) {
        return new ImagePass(field.at(voxel), rowsPerSample, List.of(targets.get(image)), Reduction.NONE, false);
    }

    private int frames(Target target) {
        return reduction == Reduction.NONE ? samples(target) : 1;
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
                + norms.stream().mapToInt(VoxelEnergy::valuesPerVoxel).sum()
                + (components() + 1) * block()
                + 1;
    }

    @Override
    public int largestPart() {
        int frames = targets.stream().mapToInt(this::frames).sum();
        return Math.max(64, Integer.highestOneBit(SLAB_VALUES / frames / (vectors ? 4 : 1)));
    }

    private int block() {
        return Math.min(BLOCK, targets.stream().mapToInt(this::samples).max().orElseThrow());
    }

    @Override
    public Plan<List<Slab>> prepare(Session session) {
        LeadField.Plan gains = field.prepare(session);
        List<Tile> factors = norms.stream().map(norm -> norm.load(session)).toList();
        List<Tile> kernels =
                targets.stream().map(target -> session.constant(target.kernel)).toList();
        return (lane, tileVoxels) -> new Imager(
                lane,
                tileVoxels,
                kernels,
                gains.on(lane, tileVoxels),
                IntStream.range(0, norms.size())
                        .mapToObj(i -> norms.get(i).meter(factors.get(i), lane, tileVoxels))
                        .toList());
    }

    private final class Imager implements Worker<List<Slab>> {
        private final Lane lane;
        private final List<Tile> kernels;
        private final LeadField.Tiles gains;
        private final List<VoxelEnergy.Meter> meters;
        private final Tile currentSpace;
        private final Tile lengthSpace;
        private final Tile foldSpace;
        private List<Slab> slabs = List.of();

        Imager(Lane lane, int tileVoxels, List<Tile> kernels, LeadField.Tiles gains, List<VoxelEnergy.Meter> meters) {
            this.lane = lane;
            this.kernels = kernels;
            this.gains = gains;
            this.meters = meters;
            this.currentSpace = lane.allocate(block(), components() * tileVoxels);
            this.lengthSpace = lane.allocate(block(), tileVoxels);
            this.foldSpace = lane.allocate(1, tileVoxels);
        }

        @Override
        public void begin(int firstVoxel, int count) {
            slabs = targets.stream()
                    .map(target -> new Slab(
                            firstVoxel,
                            count,
                            new float[frames(target) * count],
                            new float[vectors ? 3 : 0][frames(target) * count]))
                    .toList();
        }

        @Override
        public void tile(int firstVoxel, int count) {
            Tile gain = gains.get(firstVoxel, count);
            List<Tile> weights =
                    meters.stream().map(meter -> meter.energies(gain)).toList();
            weights.forEach(energies -> lane.power(energies, 0, -0.5, 1));
            for (int image = 0; image < targets.size(); image++) {
                VoxelEnergy norm = targets.get(image).norm;
                draw(image, gain, norm == null ? null : weights.get(norms.indexOf(norm)), firstVoxel, count);
            }
        }

        private void draw(int image, Tile gain, @Nullable Tile weights, int firstVoxel, int count) {
            Tile kernel = kernels.get(image);
            Slab slab = slabs.get(image);
            double factor = targets.get(image).factor;
            Tile folded = foldSpace.shaped(1, count);
            int offset = firstVoxel - slab.firstVoxel();
            int length = samples(targets.get(image));
            for (int sample = 0; sample < length; sample += BLOCK) {
                int samples = Math.min(BLOCK, length - sample);
                Tile rows = kernel.rowRange(sample * rowsPerSample, samples * rowsPerSample);
                lane.multiply(rows, gain, currentSpace.shaped(rows.rows(), gain.columns()), false);
                Tile currents = currentSpace.shaped(samples, components() * count);
                if (weights != null) {
                    lane.scaleVoxels(currents, weights);
                }
                // A monopole keeps its sign.
                Tile values = currents;
                if (components() > 1) {
                    values = lengthSpace.shaped(samples, count);
                    lane.magnitudes(currents, values);
                }
                if (reduction == Reduction.NONE) {
                    int at = sample * slab.count() + offset;
                    lane.read(values, factor, new Frames(slab.values(), at, slab.count()));
                    if (vectors) {
                        keepVectors(currents, factor, slab, at);
                    }
                } else {
                    Lane.Fold fold = reduction == Reduction.PEAK ? Lane.Fold.PEAK : Lane.Fold.SUM_OF_SQUARES;
                    lane.foldRows(values, fold, folded, sample > 0);
                }
            }
            if (reduction == Reduction.RMS) {
                lane.power(folded, 0, 0.5, 1 / Math.sqrt(length));
            }
            if (reduction != Reduction.NONE) {
                lane.read(folded, factor, new Frames(slab.values(), offset, 0));
            }
        }

        private void keepVectors(Tile currents, double factor, Slab slab, int offset) {
            int count = currents.columns() / 3;
            float[] all = new float[currents.size()];
            lane.read(currents, factor, new Frames(all, 0, currents.columns()));
            for (int run = 0; run < 3 * currents.rows(); run++) {
                System.arraycopy(all, run * count, slab.vectors()[run % 3], offset + run / 3 * slab.count(), count);
            }
        }

        @Override
        public List<Slab> end() {
            return slabs;
        }
    }
}
