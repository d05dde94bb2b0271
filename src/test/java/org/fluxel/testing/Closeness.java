package org.fluxel.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;

/** Comparisons by relative 2-norm that reject NaN, wrong shapes and an all-zero expectation. */
public final class Closeness {
    private Closeness() {}

    public static double relativeError(double[] actual, double[] expected) {
        assertThat(actual.length).as("length").isEqualTo(expected.length);
        double difference = 0;
        double size = 0;
        for (int i = 0; i < actual.length; i++) {
            difference += (actual[i] - expected[i]) * (actual[i] - expected[i]);
            size += expected[i] * expected[i];
        }
        double error = Math.sqrt(difference / size);
        assertThat(error).as("relative error").isFinite();
        return error;
    }

    public static void assertClose(double[] actual, double[] expected, double tolerance) {
        assertThat(relativeError(actual, expected)).as("relative error").isLessThanOrEqualTo(tolerance);
    }

    public static void assertClose(double actual, double expected, double tolerance) {
        assertClose(new double[] {actual}, new double[] {expected}, tolerance);
    }

    public static void assertClose(double[][] actual, double[][] expected, double tolerance) {
        assertThat(actual).hasSameDimensionsAs(expected);
        assertClose(flat(actual), flat(expected), tolerance);
    }

    private static double[] flat(double[][] rows) {
        return Stream.of(rows).flatMapToDouble(Arrays::stream).toArray();
    }
}
