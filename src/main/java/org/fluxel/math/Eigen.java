package org.fluxel.math;

import java.util.stream.IntStream;

/** A symmetric matrix as vectorsᵀ · diag(values) · vectors: values falling, one vector a row. */
public record Eigen(double[] values, Matrix vectors) {
    /** From LAPACK's and cuSOLVER's order: values rising, one vector a column of a column-major matrix. */
    public static Eigen ofRising(double[] values, double[] vectors) {
        int size = values.length;
        int[] reversed = IntStream.range(0, size).map(i -> size - 1 - i).toArray();
        return new Eigen(
                IntStream.of(reversed).mapToDouble(i -> values[i]).toArray(),
                new Matrix(size, size, vectors).pickRows(reversed));
    }
}
