package org.fluxel.math;

/**
 * The real solid harmonics R(l,m) = |r|^l·Y(l,m) up to a degree. Y is orthonormal on the unit sphere, with no
 * Condon–Shortley sign; m > 0 carries cos mφ and m < 0 sin |m|φ. They are polynomials, so no axis is singular.
 */
public final class SolidHarmonics {
    public static final double DEGREE_ZERO = 1 / Math.sqrt(4 * Math.PI);

    private final int degree;
    private final double[] steps;
    private final HarmonicOperator gradient;

    public SolidHarmonics(int degree) {
        this.degree = degree;
        this.steps = steps(degree);
        this.gradient = HarmonicOperator.gradient(degree);
    }

    /** Where a harmonic stands among all, degree 0 included. */
    public static int index(int l, int m) {
        return l * l + l + m;
    }

    public static int count(int degree) {
        return (degree + 1) * (degree + 1);
    }

    public static int degreeAt(int index) {
        return (int) Math.sqrt(index);
    }

    /**
     * The recurrence's factors a and b, at twice the index of each harmonic with m ≥ 0. With A = R(l,m) + i·R(l,−m),
     * A(m,m) = a·(x + iy)·A(m−1,m−1), and A(l,m) = a·z·A(l−1,m) + b·|r|²·A(l−2,m).
     */
    public static double[] steps(int degree) {
        double[] steps = new double[2 * count(degree)];
        for (int l = 1; l <= degree; l++) {
            steps[2 * index(l, l)] = Math.sqrt((2.0 * l + 1) / (l == 1 ? 1 : 2 * l));
            for (int m = 0; m < l; m++) {
                double a = Math.sqrt((4.0 * l * l - 1) / (l * l - m * m));
                steps[2 * index(l, m)] = a;
                steps[2 * index(l, m) + 1] = m == l - 1 ? 0 : -a / steps[2 * index(l - 1, m)];
            }
        }
        return steps;
    }

    public int count() {
        return count(degree);
    }

    public double[] values(double x, double y, double z) {
        double[] values = new double[count()];
        double squared = x * x + y * y + z * z;
        values[0] = DEGREE_ZERO;
        for (int l = 1; l <= degree; l++) {
            for (int m = 1 - l; m < l; m++) {
                int step = 2 * index(l, Math.abs(m));
                double lagging = Math.abs(m) == l - 1 ? 0 : values[index(l - 2, m)];
                values[index(l, m)] = steps[step] * z * values[index(l - 1, m)] + steps[step + 1] * squared * lagging;
            }
            double cosine = values[index(l - 1, l - 1)];
            double sine = l == 1 ? 0 : values[index(l - 1, 1 - l)];
            values[index(l, l)] = steps[2 * index(l, l)] * (x * cosine - y * sine);
            values[index(l, -l)] = steps[2 * index(l, l)] * (x * sine + y * cosine);
        }
        return values;
    }

    /** ∇R as [axis][index], from the values at the same point. */
    public double[][] gradients(double[] values) {
        return gradient.ofEachHarmonic(values);
    }
}
