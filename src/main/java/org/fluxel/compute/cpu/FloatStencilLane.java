package org.fluxel.compute.cpu;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.fluxel.compute.Stencil;
import org.fluxel.compute.StencilLane;
import org.fluxel.io.table.Table;

/** Bundles on the heap, where the Vector API can gather their rows. */
final class FloatStencilLane implements StencilLane {
    private static final int WIDTH = ROW_BYTES / Float.BYTES;

    /** Short enough that a partial sum keeps its precision. */
    private static final int DOT_BLOCK = 1024;

    /** A stencil needs no copy on the host. */
    record Loaded(Stencil stencil) implements Table {}

    private record Values(float[] numbers) implements Bundle {}

    private final FloatKernels kernels;

    FloatStencilLane(FloatKernels kernels) {
        this.kernels = kernels;
    }

    private static float[] of(Bundle bundle) {
        return ((Values) bundle).numbers;
    }

    @Override
    public Bundle allocate(int voxels) {
        return new Values(new float[Math.multiplyExact(voxels, WIDTH)]);
    }

    @Override
    public void write(ByteBuffer rows, Bundle bundle, int firstVoxel) {
        rows.asFloatBuffer().get(of(bundle), firstVoxel * WIDTH, rows.remaining() / Float.BYTES);
    }

    @Override
    public void read(Bundle bundle, int firstVoxel, ByteBuffer rows) {
        rows.asFloatBuffer().put(of(bundle), firstVoxel * WIDTH, rows.remaining() / Float.BYTES);
    }

    @Override
    public void apply(Table table, Factors factors, Bundle source, Bundle other, Bundle out) {
        kernels.stencil(((Loaded) table).stencil, factors, of(source), of(other), of(out));
    }

    @Override
    public void combine(double factor, Bundle source, double keep, Bundle target) {
        float[] from = of(source);
        float[] to = of(target);
        if (keep == 0) {
            Arrays.fill(to, 0);
        }
        float a = (float) factor;
        float b = (float) keep;
        for (int i = 0; i < to.length; i++) {
            to[i] = a * from[i] + b * to[i];
        }
    }

    @Override
    public double dot(Bundle left, Bundle right) {
        float[] a = of(left);
        float[] b = of(right);
        double sum = 0;
        for (int first = 0; first < a.length; first += DOT_BLOCK) {
            sum += kernels.dot(a, b, first, Math.min(a.length, first + DOT_BLOCK));
        }
        return sum;
    }
}
