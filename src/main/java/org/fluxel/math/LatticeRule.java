package org.fluxel.math;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Gauss's rule for a sum over the points 0, 1, …: its nodes are the zeros of a discrete Chebyshev polynomial. With n
 * nodes it sums polynomials below degree 2n exactly.
 */
public record LatticeRule(double[] nodes, double[] weights, int points) {
    public static LatticeRule of(int count, int points) {
        if (count == points) {
            return new LatticeRule(
                    IntStream.range(0, count).asDoubleStream().toArray(),
                    DoubleStream.generate(() -> 1).limit(count).toArray(),
                    points);
        }
        Matrix jacobi = new Matrix(count, count);
        for (int k = 1; k < count; k++) {
            double coupling = k / 2.0 * Math.sqrt(((double) points * points - k * k) / (4.0 * k * k - 1));
            jacobi.values()[k * count + k - 1] = coupling;
            jacobi.values()[(k - 1) * count + k] = coupling;
        }
        Eigen eigen = Lapack.eigen(jacobi);
        double[] nodes = new double[count];
        double[] weights = new double[count];
        for (int j = 0; j < count; j++) {
            nodes[j] = (points - 1) / 2.0 - eigen.values()[j];
            weights[j] = points * Math.pow(eigen.vectors().get(j, 0), 2);
        }
        return new LatticeRule(nodes, weights, points);
    }

    /** Nodes × points: each node's Lagrange polynomial. */
    public Matrix basis() {
        Matrix basis = new Matrix(nodes.length, points);
        for (int own = 0; own < nodes.length; own++) {
            fillLagrange(own, basis.values());
        }
        return basis;
    }

    private void fillLagrange(int own, double[] values) {
        Arrays.fill(values, own * points, (own + 1) * points, 1);
        for (int k = 0; k < nodes.length; k++) {
            double scale = 1 / (nodes[own] - nodes[k]);
            for (int point = 0; point < points && k != own; point++) {
                values[own * points + point] *= (point - nodes[k]) * scale;
            }
        }
    }
}
