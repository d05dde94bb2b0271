package org.fluxel.math;

/** A thin decomposition left · diag(values) · right: values falling, left's columns and right's rows orthonormal. */
public record Svd(Matrix left, double[] values, Matrix right) {
    /** The decomposition of the transposed matrix. */
    public Svd transposed() {
        return new Svd(right.transposed(), values, left.transposed());
    }
}
