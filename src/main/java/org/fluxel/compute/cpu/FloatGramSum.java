package org.fluxel.compute.cpu;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.fluxel.compute.Lane;
import org.fluxel.compute.Tile;
import org.fluxel.math.Blas;
import org.fluxel.math.Matrix;

/** SYRK on each tile, summed over tiles in double. */
final class FloatGramSum implements Lane.GramSum {
    private final int size;
    private final FloatBuffer product;
    private final float[] row;
    private final double[][] sum;

    FloatGramSum(int size) {
        this.size = size;
        this.product = FloatMemory.of(FloatMemory.allocate(size, size));
        this.row = new float[size];
        this.sum = new double[size][size];
    }

    @Override
    public void add(Tile tile) {
        Blas.gram(size, tile.columns(), FloatMemory.of(tile), product);
        for (int i = 0; i < size; i++) {
            product.get(i * size, row, 0, i + 1);
            addTo(sum[i], row, i + 1);
        }
    }

    private static void addTo(double[] total, float[] values, int count) {
        for (int j = 0; j < count; j++) {
            total[j] += values[j];
        }
    }

    @Override
    public Matrix take() {
        Matrix total = Matrix.of(sum).mirroredLower();
        for (double[] cleared : sum) {
            Arrays.fill(cleared, 0);
        }
        return total;
    }
}
