package org.fluxel.compute;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fluxel.data.SourceKind;
import org.fluxel.math.Matrix;

/** One small tile through both field kernels, a Gram sum and the eigensolver, on a back end and on a trusted one. */
public final class SelfCheck {
    private static final int SENSORS = 5;
    private static final int VOXELS = 33;
    private static final double TOLERANCE = 1e-4;

    private SelfCheck() {}

    /** Throws a {@link DeviceException} unless the two agree. */
    public static void run(Backend candidate, Backend reference) {
        List<Matrix> actual = results(candidate);
        List<Matrix> expected = results(reference);
        for (int i = 0; i < expected.size(); i++) {
            double error = actual.get(i).minus(expected.get(i)).norm()
                    / expected.get(i).norm();
            if (!(error <= TOLERANCE)) {
                throw new DeviceException(
                        String.format(Locale.ROOT, "the GPU's self-check differs from the CPU's by %.1e", error),
                        false);
            }
        }
    }

    private static List<Matrix> results(Backend backend) {
        Matrix directions = spiral(SENSORS).transposed();
        SarvasKernel coils = SarvasKernel.of(IntStream.range(0, SENSORS)
                .mapToObj(directions::row)
                .map(r -> List.of(new double[] {r[0], r[1], r[2], 0.6, 0, 0.8}))
                .toList());
        double[] uniformSphere = IntStream.range(0, 40)
                .mapToDouble(l -> 2 + 1.0 / Math.max(1, l))
                .toArray();
        try (Session session = backend.open(Scalar.FLOAT)) {
            Lane lane = session.newLane();
            Tile points = session.constant(spiral(VOXELS).times(0.6));
            Tile gain = lane.allocate(2 * SENSORS, 3 * VOXELS);
            lane.evaluate(session.load(coils), points, gain.rowRange(0, SENSORS));
            lane.evaluate(
                    session.load(ShellKernel.of(SourceKind.DIPOLE, directions.values(), uniformSphere)),
                    points,
                    gain.rowRange(SENSORS, SENSORS));
            Lane.GramSum sum = lane.newGramSum(gain.rows());
            sum.add(gain);
            Matrix gram = sum.take();
            return List.of(
                    lane.read(gain),
                    gram,
                    new Matrix(1, gram.rows(), backend.eigen(gram).values()));
        }
    }

    /** Unit vectors, 3 × count. */
    private static Matrix spiral(int count) {
        return Matrix.of(3, count, (axis, i) -> {
            double z = (i + 0.5) / count;
            return axis == 2 ? z : Math.sqrt(1 - z * z) * Math.cos(2.4 * i - axis * Math.PI / 2);
        });
    }
}
