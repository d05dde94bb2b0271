package org.fluxel.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluxel.testing.Closeness.assertClose;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fluxel.math.Matrix;
import org.junit.jupiter.api.Test;

/** Runs a check on a back end in both precisions, at sizes off every multiple of a vector, warp or block. */
public abstract class BackendCases {
    final Random random = new Random(7);

    protected abstract Backend open();

    /** A session's lane with ways to fill and check its tiles. */
    record Bench(Session session, Lane lane, Scalar scalar, double tolerance) {
        Tile tile(Matrix matrix) {
            // Inside a larger allocation, so that offsets are tested too.
            Tile tile = lane.allocate(matrix.rows() + 1, matrix.columns()).rowRange(1, matrix.rows());
            lane.write(matrix.values(), tile);
            return tile;
        }

        void check(Tile tile, Matrix expected) {
            assertClose(lane.read(tile).toRows(), expected.toRows(), tolerance);
        }
    }

    interface Case {
        void run(Bench bench, int rows, int voxels);
    }

    void atAwkwardSizes(Case check) {
        try (Backend backend = open()) {
            for (Scalar scalar : Scalar.values()) {
                for (int[] size : new int[][] {{1, 1}, {7, 17}, {37, 129}, {3, 257}}) {
                    try (Session session = backend.open(scalar)) {
                        check.run(
                                new Bench(session, session.newLane(), scalar, scalar == Scalar.FLOAT ? 1e-5 : 1e-12),
                                size[0],
                                size[1]);
                    }
                }
            }
        }
    }

    @Test
    void singlesFillATileOfEitherPrecision() {
        atAwkwardSizes((bench, rows, voxels) -> {
            Matrix expected = noise(rows, voxels);
            float[] values = new float[rows * voxels + 5];
            for (int i = 0; i < rows * voxels; i++) {
                values[i] = (float) expected.values()[i];
            }
            Tile tile = bench.tile(noise(rows, voxels));
            bench.lane.write(new Singles(values), tile);
            Arrays.fill(values, Float.NaN);
            assertThat(bench.lane.read(tile).values()).isEqualTo(expected.values());
        });
    }

    Matrix noise(int rows, int columns) {
        return Matrix.of(rows, columns, (i, j) -> (float) random.nextGaussian());
    }

    static Matrix product(Matrix left, Matrix right) {
        return Matrix.of(
                left.rows(), right.columns(), (i, j) -> sum(left.columns(), k -> left.get(i, k) * right.get(k, j)));
    }

    static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }

    double[] point(double radius) {
        Matrix direction = noise(1, 3);
        return direction.times(radius / direction.norm()).values();
    }
}
