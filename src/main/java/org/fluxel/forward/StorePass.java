package org.fluxel.forward;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.fluxel.compute.Engine;
import org.fluxel.compute.Frames;
import org.fluxel.compute.Lane;
import org.fluxel.compute.Pass;
import org.fluxel.compute.Scalar;
import org.fluxel.compute.Session;
import org.fluxel.compute.Tile;
import org.fluxel.data.GainBlock;
import org.fluxel.math.Matrix;
import org.jspecify.annotations.Nullable;

/** Brings a lead field to the host in single precision, for a file, and can sum its Gram matrix on the way. */
public final class StorePass implements Pass<StorePass.Part> {
    /** A part's tiles, and their Gram matrix if it is wanted. */
    record Part(List<GainBlock> blocks, @Nullable Matrix gram) {}

    private final LeadField field;
    private final boolean summed;
    /** Arrays go round: a gigabyte of fresh ones would keep the garbage collector busy. */
    private final Queue<float[]> spare = new ConcurrentLinkedQueue<>();

    private StorePass(LeadField field, boolean summed) {
        this.field = field;
        this.summed = summed;
    }

    /** Hands all voxels over in order. A block's values are valid only during that call. */
    public static void stream(LeadField field, Engine engine, Consumer<GainBlock> consumer) {
        StorePass pass = new StorePass(field, false);
        engine.run(pass, Scalar.FLOAT, part -> pass.deliver(part, consumer));
    }

    /** Does the same, and returns G·Gᵀ in the units of the blocks. */
    public static Matrix streamAndSum(LeadField field, Engine engine, Consumer<GainBlock> consumer) {
        StorePass pass = new StorePass(field, true);
        Matrix[] total = {new Matrix(field.channels(), field.channels())};
        engine.run(pass, Scalar.FLOAT, part -> {
            pass.deliver(part, consumer);
            total[0] = total[0].plus(Objects.requireNonNull(part.gram));
        });
        return total[0];
    }

    /** A few voxels, laid out as one tile. */
    public static float[] whole(LeadField field, Engine engine) {
        int lines = field.channels() * field.components();
        float[] tile = new float[lines * field.voxels()];
        stream(field, engine, block -> {
            for (int line = 0; line < lines; line++) {
                System.arraycopy(
                        block.values(),
                        line * block.count(),
                        tile,
                        line * field.voxels() + block.firstVoxel(),
                        block.count());
            }
        });
        return tile;
    }

    private void deliver(Part part, Consumer<GainBlock> consumer) {
        for (GainBlock block : part.blocks) {
            consumer.accept(block);
            spare.add(block.values());
        }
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
        return 2048;
    }

    /** More would only fill the memory with parts that wait for the disk. */
    @Override
    public int mostLanes() {
        return 16;
    }

    @Override
    public Plan<Part> prepare(Session session) {
        LeadField.Plan plan = field.prepare(session);
        return (lane, tileVoxels) -> {
            LeadField.Tiles tiles = plan.on(lane, tileVoxels);
            Lane.GramSum sum = summed ? lane.newGramSum(field.channels()) : null;
            List<GainBlock> blocks = new ArrayList<>();
            return new Worker<>() {
                @Override
                public void tile(int firstVoxel, int count) {
                    Tile gain = tiles.get(firstVoxel, count);
                    if (sum != null) {
                        sum.add(gain);
                    }
                    float[] values = spare.poll();
                    if (values == null || values.length < gain.size()) {
                        values = new float[gain.size()];
                    }
                    lane.read(gain, 1, new Frames(values, 0, gain.columns()));
                    blocks.add(new GainBlock(firstVoxel, count, values));
                }

                @Override
                public Part end() {
                    Part part = new Part(List.copyOf(blocks), sum == null ? null : sum.take());
                    blocks.clear();
                    return part;
                }
            };
        };
    }
}
