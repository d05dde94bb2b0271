package org.fluxel.compute.cpu;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import org.fluxel.compute.Tile;

/** Off-heap numbers, which BLAS reads in place. The garbage collector frees them. */
record FloatMemory(FloatBuffer buffer) implements Tile.Memory {
    private static final int CACHE_LINE = 64;

    static Tile allocate(int rows, int columns) {
        int bytes = Math.toIntExact((long) rows * columns * Float.BYTES + 2 * CACHE_LINE);
        ByteBuffer aligned = ByteBuffer.allocateDirect(bytes).alignedSlice(CACHE_LINE);
        return new Tile(new FloatMemory(aligned.order(ByteOrder.nativeOrder()).asFloatBuffer()), 0, rows, columns);
    }

    /** The tile's own numbers, from index 0. */
    static FloatBuffer of(Tile tile) {
        return ((FloatMemory) tile.memory()).buffer.slice(tile.offset(), tile.size());
    }

    static float[] narrow(double[] values, int count) {
        float[] narrowed = new float[count];
        for (int i = 0; i < count; i++) {
            narrowed[i] = (float) values[i];
        }
        return narrowed;
    }

    static float[] narrow(double[] values) {
        return narrow(values, values.length);
    }
}
