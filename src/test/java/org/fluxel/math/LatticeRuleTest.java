package org.fluxel.math;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fluxel.testing.Closeness;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatticeRuleTest {
    @ParameterizedTest
    @CsvSource({"1,1", "1,9", "5,7", "19,153", "48,68", "48,576", "8,8"})
    void interpolatesPolynomialsAndSumsTheirSquares(int count, int points) {
        LatticeRule rule = LatticeRule.of(count, points);
        DoubleUnaryOperator polynomial = x -> 0.3 + Math.cos((count - 1) * Math.acos((2 * x + 1) / points - 1));
        double[] atNodes = Arrays.stream(rule.nodes()).map(polynomial).toArray();
        double[] atPoints =
                IntStream.range(0, points).asDoubleStream().map(polynomial).toArray();
        Closeness.assertClose(new Matrix(1, count, atNodes).times(rule.basis()).values(), atPoints, 1e-6);
        Closeness.assertClose(
                IntStream.range(0, count)
                        .mapToDouble(j -> rule.weights()[j] * atNodes[j] * atNodes[j])
                        .sum(),
                Arrays.stream(atPoints).map(value -> value * value).sum(),
                1e-10);
    }
}
