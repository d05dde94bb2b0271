package org.fluxel.math;

import static org.fluxel.testing.Closeness.assertClose;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolidHarmonicsTest {
    private static final int DEGREE = 100;

    private final SolidHarmonics harmonics = new SolidHarmonics(DEGREE);

    @Test
    void lowDegreesAreTheKnownPolynomials() {
        double x = 0.3;
        double y = -0.5;
        double z = 0.7;
        double one = Math.sqrt(3);
        double two = Math.sqrt(15);
        double[] expected = {
            1,
            one * y,
            one * z,
            one * x,
            two * x * y,
            two * y * z,
            Math.sqrt(1.25) * (2 * z * z - x * x - y * y),
            two * x * z,
            two / 2 * (x * x - y * y)
        };
        assertClose(
                new SolidHarmonics(2).values(x, y, z),
                Arrays.stream(expected).map(v -> v / Math.sqrt(4 * Math.PI)).toArray(),
                1e-15);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.7, Math.PI / 2})
    void eachDegreeObeysTheAdditionTheorem(double polar) {
        double[] first = harmonics.values(Math.sin(polar) * 0.6, Math.sin(polar) * 0.8, Math.cos(polar));
        double[] second = harmonics.values(0.48, -0.64, 0.6);
        double cosine = Math.sin(polar) * (0.6 * 0.48 - 0.8 * 0.64) + Math.cos(polar) * 0.6;
        double[] legendre = new double[DEGREE + 1];
        Arrays.setAll(
                legendre,
                l -> l < 2
                        ? Math.pow(cosine, l)
                        : ((2 * l - 1) * cosine * legendre[l - 1] - (l - 1) * legendre[l - 2]) / l);
        double[] sums = new double[DEGREE + 1];
        for (int i = 0; i < first.length; i++) {
            int l = SolidHarmonics.degreeAt(i);
            sums[l] += first[i] * second[i] * 4 * Math.PI / (2 * l + 1);
        }
        assertClose(sums, legendre, 1e-12);
    }

    @Test
    void operatorsMatchFiniteDifferences() {
        double[] p = {0.48, -0.64, 0.59};
        double[][] slopes = Matrix.stacked(IntStream.range(0, 3)
                        .mapToObj(axis -> moved(p, axis, 1e-7)
                                .minus(moved(p, axis, -1e-7))
                                .times(5e6))
                        .toList())
                .toRows();
        Matrix values = moved(p, 0, 0);
        assertClose(harmonics.gradients(values.values()), slopes, 1e-7);
        Matrix turned = Matrix.of(
                3,
                harmonics.count(),
                (axis, i) ->
                        p[(axis + 1) % 3] * slopes[(axis + 2) % 3][i] - p[(axis + 2) % 3] * slopes[(axis + 1) % 3][i]);
        Random random = new Random(1);
        Matrix expansions = Matrix.of(1, harmonics.count(), (row, i) -> random.nextGaussian());
        assertClose(
                HarmonicOperator.rotation(DEGREE)
                        .ofExpansions(expansions)
                        .times(values.transposed())
                        .values(),
                turned.times(expansions.transposed()).values(),
                1e-6);
    }

    private Matrix moved(double[] point, int axis, double step) {
        double[] p = point.clone();
        p[axis] += step;
        return new Matrix(1, harmonics.count(), harmonics.values(p[0], p[1], p[2]));
    }
}
