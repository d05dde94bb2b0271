package org.fluxel.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluxel.testing.Closeness.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxel.compute.cpu.CpuBackend;
import org.fluxel.data.SourceKind;
import org.fluxel.math.Eigen;
import org.fluxel.math.Matrix;
import org.fluxel.math.SolidHarmonics;
import org.fluxel.math.Svd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every back end must do, against plain loops, at sizes off every multiple of a vector, warp or block. */
public abstract class BackendConformance {
    private final Random random = new Random(7);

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

    private void atAwkwardSizes(Case check) {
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

    private Matrix noise(int rows, int columns) {
        return Matrix.of(rows, columns, (i, j) -> (float) random.nextGaussian());
    }

    private static Matrix product(Matrix left, Matrix right) {
        return Matrix.of(
                left.rows(), right.columns(), (i, j) -> sum(left.columns(), k -> left.get(i, k) * right.get(k, j)));
    }

    private static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }

    private double[] point(double radius) {
        Matrix direction = noise(1, 3);
        return direction.times(radius / direction.norm()).values();
    }

    /** Random points up to an eccentricity; the last of several is the centre. */
    private Matrix points(int count, double reach) {
        double[][] points = new double[count][];
        Arrays.setAll(points, i -> point(i > 0 && i == count - 1 ? 0 : reach * Math.cbrt(random.nextDouble())));
        return Matrix.of(points).transposed();
    }

    private static Matrix evaluate(Session session, Lane lane, FieldKernel kernel, Matrix points) {
        Tile out = lane.allocate(kernel.rows(), kernel.components() * points.columns());
        lane.evaluate(session.load(kernel), new Bench(session, lane, Scalar.DOUBLE, 0).tile(points), out);
        return lane.read(out);
    }

    @Test
    void sarvasGivesTheRadialFieldOfTheDipoleAlone() {
        atAwkwardSizes((bench, rows, voxels) -> {
            List<List<double[]>> coils = new ArrayList<>();
            for (int row = 0; row < rows; row++) {
                coils.add(IntStream.rangeClosed(0, row % 5)
                        .mapToObj(i -> point(1.2 + 0.1 * i))
                        .map(r -> new double[] {r[0], r[1], r[2], r[0], r[1], r[2]})
                        .toList());
            }
            Matrix y = points(voxels, 0.85);
            // r·B = q·(r × y) / |r − y|³, whatever the volume currents.
            Matrix expected = Matrix.of(
                    rows,
                    3 * voxels,
                    (row, column) -> coils.get(row).stream()
                            .mapToDouble(r -> {
                                int v = column % voxels;
                                int next = (column / voxels + 1) % 3;
                                int last = (next + 1) % 3;
                                return (r[next] * y.get(last, v) - r[last] * y.get(next, v))
                                        / Math.pow(sum(3, k -> Math.pow(r[k] - y.get(k, v), 2)), 1.5);
                            })
                            .sum());
            assertClose(
                    evaluate(bench.session, bench.lane, SarvasKernel.of(coils), y)
                            .toRows(),
                    expected.toRows(),
                    bench.tolerance);
        });
    }

    @Test
    void sarvasMatchesThePlainKernelForAnyNormal() {
        atAwkwardSizes((bench, rows, voxels) -> {
            List<List<double[]>> coils = new ArrayList<>();
            for (int row = 0; row < rows; row++) {
                coils.add(IntStream.rangeClosed(0, row % 19)
                        .mapToObj(i -> DoubleStream.concat(Arrays.stream(point(1.25)), Arrays.stream(point(1)))
                                .toArray())
                        .toList());
            }
            matchesThePlainKernel(bench, SarvasKernel.of(coils), points(voxels, 0.85));
        });
    }

    private static void matchesThePlainKernel(Bench bench, FieldKernel kernel, Matrix points) {
        try (Session plain = CpuBackend.scalar(1).open(Scalar.DOUBLE)) {
            assertClose(
                    evaluate(bench.session, bench.lane, kernel, points).toRows(),
                    evaluate(plain, plain.newLane(), kernel, points).toRows(),
                    bench.tolerance);
        }
    }

    @Test
    void theSeriesSumsToTheClosedFormOfAUniformSphere() {
        atAwkwardSizes((bench, rows, voxels) -> {
            double[] electrodes = IntStream.range(0, rows)
                    .boxed()
                    .flatMapToDouble(i -> Arrays.stream(point(1)))
                    .toArray();
            double[] transfer =
                    IntStream.range(0, 450).mapToDouble(l -> (2.0 * l + 1) / l).toArray();
            Matrix y = points(voxels, 0.88);
            // With d = e − y: 2d/|d|³ + (e + d/|d|) / (|d| + e·d).
            Matrix expected = Matrix.of(rows, 3 * voxels, (row, column) -> {
                IntToDoubleFunction d = k -> electrodes[3 * row + k] - y.get(k, column % voxels);
                double length = Math.sqrt(sum(3, k -> d.applyAsDouble(k) * d.applyAsDouble(k)));
                double along = d.applyAsDouble(column / voxels);
                return 2 * along / Math.pow(length, 3)
                        + (electrodes[3 * row + column / voxels] + along / length)
                                / (length + sum(3, k -> electrodes[3 * row + k] * d.applyAsDouble(k)));
            });
            Matrix actual =
                    evaluate(bench.session, bench.lane, ShellKernel.of(SourceKind.DIPOLE, electrodes, transfer), y);
            assertClose(actual.toRows(), expected.toRows(), bench.tolerance);
            // A monopole less its degree 0: 2/|d| − 2 + ln(2 / (|d| + e·d)).
            Matrix monopoles = Matrix.of(rows, voxels, (row, v) -> {
                double length = Math.sqrt(sum(3, k -> Math.pow(electrodes[3 * row + k] - y.get(k, v), 2)));
                return 2 / length - 2 + Math.log(2 / (length + 1 - sum(3, k -> electrodes[3 * row + k] * y.get(k, v))));
            });
            assertClose(
                    evaluate(bench.session, bench.lane, ShellKernel.of(SourceKind.MONOPOLE, electrodes, transfer), y)
                            .toRows(),
                    monopoles.toRows(),
                    bench.tolerance);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6, 100})
    void solidHarmonicsHoldAtEveryDegree(int degree) {
        SolidHarmonics plain = new SolidHarmonics(degree);
        atAwkwardSizes((bench, rows, voxels) -> {
            // On the sphere, where the high degrees matter, and at the pole too.
            double[][] places = new double[Math.min(voxels, 129)][];
            Arrays.setAll(
                    places,
                    v -> v == 1
                            ? new double[] {0, 0, 1}
                            : Arrays.stream(point(v % 4 == 3 ? 0.5 : 1))
                                    .map(x -> (float) x)
                                    .toArray());
            Matrix expected = Matrix.of(
                    Stream.of(places).map(p -> plain.values(p[0], p[1], p[2])).toArray(double[][]::new));
            Matrix actual = evaluate(
                    bench.session,
                    bench.lane,
                    new HarmonicKernel(degree),
                    Matrix.of(places).transposed());
            // Rounding in a recurrence adds up with its length.
            assertClose(actual.toRows(), expected.transposed().toRows(), bench.tolerance * (1 + degree / 20.0));
        });
    }

    @Test
    void multiplies() {
        atAwkwardSizes((bench, rows, voxels) -> {
            Matrix left = noise(rows + 2, rows);
            Matrix right = noise(rows, 3 * voxels);
            Tile out = bench.lane.allocate(rows + 2, 3 * voxels);
            bench.lane.multiply(bench.session.constant(left), bench.tile(right), out, false);
            bench.check(out, product(left, right));
            bench.lane.multiply(bench.session.constant(left), bench.tile(right), out, true);
            bench.check(out, product(left, right).times(2));
        });
    }

    @Test
    void multipliesByATriangleAndLeavesItsInput() {
        atAwkwardSizes((bench, rows, voxels) -> {
            Matrix upper = Matrix.of(rows, rows, (i, j) -> i <= j ? random.nextGaussian() : 0);
            Matrix right = noise(rows, 3 * voxels);
            Tile input = bench.tile(right);
            Tile out = bench.lane.allocate(rows, 3 * voxels);
            bench.lane.multiplyUpper(bench.session.constant(upper), input, out);
            bench.check(out, product(upper, right));
            bench.check(input, right);
        });
    }

    @Test
    void sumsGramMatricesAndStartsAgain() {
        atAwkwardSizes((bench, rows, voxels) -> {
            Matrix first = noise(rows, 3 * voxels);
            Matrix second = noise(rows, 1);
            Lane.GramSum sum = bench.lane.newGramSum(rows);
            sum.add(bench.tile(first));
            sum.add(bench.tile(second));
            Matrix last = product(second, second.transposed());
            assertClose(
                    sum.take().toRows(),
                    product(first, first.transposed()).plus(last).toRows(),
                    bench.tolerance);
            sum.add(bench.tile(second));
            assertClose(sum.take().toRows(), last.toRows(), bench.tolerance);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void measuresAndScalesVoxels(int components) {
        atAwkwardSizes((bench, rows, voxels) -> {
            Matrix values = noise(rows, components * voxels);
            Matrix squares =
                    Matrix.of(rows, voxels, (i, v) -> sum(components, c -> Math.pow(values.get(i, c * voxels + v), 2)));
            Tile tile = bench.tile(values);
            Tile energies = bench.lane.allocate(1, voxels);
            bench.lane.voxelEnergies(tile, energies);
            bench.check(energies, Matrix.of(1, voxels, (i, v) -> sum(rows, row -> squares.get(row, v))));
            Tile lengths = bench.lane.allocate(rows, voxels);
            bench.lane.magnitudes(tile, lengths);
            bench.check(lengths, Matrix.of(rows, voxels, (i, v) -> Math.sqrt(squares.get(i, v))));
            Matrix weights = noise(1, voxels);
            bench.lane.scaleVoxels(tile, bench.tile(weights));
            bench.check(
                    tile,
                    Matrix.of(rows, components * voxels, (i, j) -> values.get(i, j) * weights.get(0, j % voxels)));
        });
    }

    @Test
    void raisesToAPowerAndLeavesSilentVoxelsAtZero() {
        atAwkwardSizes((bench, rows, voxels) -> {
            Matrix values = Matrix.of(1, voxels, (i, v) -> v % 3 == 1 ? 0 : 0.5 + v);
            Tile tile = bench.tile(values);
            bench.lane.power(tile, 0, -0.4, 2);
            bench.check(tile, Matrix.of(1, voxels, (i, v) -> v % 3 == 1 ? 0 : 2 * Math.pow(0.5 + v, -0.4)));
            bench.lane.copy(bench.tile(values), tile);
            bench.lane.power(tile, 4, -0.5, 1);
            bench.check(tile, Matrix.of(1, voxels, (i, v) -> 1 / Math.sqrt(Math.max(4, values.get(0, v)))));
        });
    }

    @Test
    void weighingByOwnMomentsLeavesTheProjectorOnWhatIsSeen() {
        atAwkwardSizes((bench, rows, voxels) -> {
            // Every other voxel is silent along one direction, as in MEG.
            List<Matrix> seen = IntStream.range(0, voxels)
                    .mapToObj(v -> {
                        Matrix silent = new Matrix(3, 1, point(v % 2));
                        return Matrix.identity(3).minus(product(silent, silent.transposed()));
                    })
                    .toList();
            List<Matrix> blocks = seen.stream()
                    .map(projector -> product(noise(rows + 9, 3), projector))
                    .toList();
            Matrix values = Matrix.of(
                    rows + 9, 3 * voxels, (i, j) -> blocks.get(j % voxels).get(i, j / voxels));
            Tile tile = bench.tile(values);
            bench.lane.weighByMoments(bench.tile(values), -0.5, tile);
            Matrix weighed = bench.lane.read(tile);
            for (int v = 0; v < voxels; v++) {
                int voxel = v;
                Matrix block = Matrix.of(rows + 9, 3, (i, c) -> weighed.get(i, c * voxels + voxel));
                assertClose(
                        product(block.transposed(), block).toRows(), seen.get(v).toRows(), bench.tolerance);
                Matrix root = product(block.transposed(), blocks.get(v));
                assertClose(root.toRows(), root.transposed().toRows(), bench.tolerance);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void appliesStencilsToBundles(boolean weighted) {
        atAwkwardSizes((bench, rows, voxels) -> {
            StencilLane lane = bench.lane.stencils();
            Bundles bundles = new Bundles(lane, bench.scalar);
            int[] start = new int[voxels + 1];
            for (int v = 0; v < voxels; v++) {
                start[v + 1] = start[v] + (v + 6) % 9;
            }
            int[] index = random.ints(start[voxels], 0, voxels).toArray();
            float[] weights = new float[weighted ? index.length : 0];
            IntStream.range(0, weights.length).forEach(e -> weights[e] = random.nextFloat());
            StencilLane.Table table = bench.session.load(new Stencil(start, index, weights));
            Matrix x = noise(voxels, bundles.width());
            Matrix y = noise(voxels, bundles.width());
            Matrix around = Matrix.of(
                    voxels,
                    x.columns(),
                    (v, c) -> sum(
                            start[v + 1] - start[v],
                            e -> (weighted ? weights[start[v] + e] : 1) * x.get(index[start[v] + e], c)));
            StencilLane.Bundle source = bundles.of(x);
            StencilLane.Bundle other = bundles.of(y);
            StencilLane.Bundle out = bundles.of(y.times(Double.NaN));
            lane.apply(table, new StencilLane.Factors(0, 2, 0), source, out, out);
            assertClose(bundles.read(out, voxels).toRows(), around.times(2).toRows(), bench.tolerance);
            assertClose(lane.dot(source, source), x.norm() * x.norm(), bench.tolerance);
            lane.apply(table, new StencilLane.Factors(6, -1, 0.5), source, other, other);
            Matrix applied = x.times(6).minus(around).plus(y.times(0.5));
            assertClose(bundles.read(other, voxels).toRows(), applied.toRows(), bench.tolerance);
            lane.combine(2, source, -3, other);
            assertClose(
                    bundles.read(other, voxels).toRows(),
                    x.times(2).minus(applied.times(3)).toRows(),
                    bench.tolerance);
            StencilLane.Bundle spoilt = bundles.of(y.times(Double.NaN));
            lane.combine(2, source, 0, spoilt);
            assertClose(bundles.read(spoilt, voxels).toRows(), x.times(2).toRows(), bench.tolerance);
        });
    }

    @ParameterizedTest
    @EnumSource(Lane.Fold.class)
    void foldsRowsInSteps(Lane.Fold fold) {
        atAwkwardSizes((bench, rows, voxels) -> {
            Matrix values = noise(rows + 2, voxels);
            Tile tile = bench.tile(values);
            Tile out = bench.lane.allocate(1, voxels);
            bench.lane.foldRows(tile.rowRange(0, rows), fold, out, false);
            bench.lane.foldRows(tile.rowRange(rows, 2), fold, out, true);
            bench.check(
                    out,
                    Matrix.of(
                            1,
                            voxels,
                            (i, v) -> Arrays.stream(values.transposed().row(v))
                                    .reduce(
                                            0,
                                            (a, b) -> fold == Lane.Fold.PEAK
                                                    ? (Math.abs(b) > Math.abs(a) ? b : a)
                                                    : a + b * b)));
        });
    }

    @Test
    void readsIntoPartOfASlab() {
        atAwkwardSizes((bench, rows, voxels) -> {
            Matrix values = noise(rows, voxels);
            int stride = voxels + 5;
            float[] slab = new float[rows * stride];
            bench.lane.read(bench.tile(values), 0.5, new Frames(slab, 2, stride));
            assertClose(
                    Matrix.of(rows, stride, (i, j) -> slab[i * stride + j]).toRows(),
                    Matrix.of(rows, stride, (i, j) -> j >= 2 && j < voxels + 2 ? values.get(i, j - 2) / 2 : 0)
                            .toRows(),
                    0);
        });
    }

    @ParameterizedTest
    @CsvSource({"1,1", "4,37", "37,4", "33,33"})
    void decomposes(int rows, int columns) {
        Matrix matrix = noise(rows, columns);
        Matrix symmetric = product(matrix, matrix.transposed());
        try (Backend backend = open()) {
            Eigen eigen = backend.eigen(symmetric);
            assertClose(
                    product(eigen.vectors().transposed(), eigen.vectors().scaleRows(eigen.values()))
                            .toRows(),
                    symmetric.toRows(),
                    1e-12);
            Svd svd = backend.svd(matrix);
            assertClose(product(svd.left(), svd.right().scaleRows(svd.values())).toRows(), matrix.toRows(), 1e-12);
            assertClose(
                    product(svd.right(), svd.right().transposed()).toRows(),
                    Matrix.identity(svd.values().length).toRows(),
                    1e-12);
            assertThat(Arrays.stream(eigen.values()).boxed().toList()).isSortedAccordingTo(Comparator.reverseOrder());
            assertClose(
                    Arrays.stream(svd.values()).map(s -> s * s).toArray(),
                    Arrays.copyOf(eigen.values(), svd.values().length),
                    1e-12);
        }
    }
}
