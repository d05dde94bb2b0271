package org.fluxel.math;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * ∇ or r×∇ on the solid harmonics. Each component of either is again a few solid harmonics, by the ladder relations,
 * so a dense grid needs no kernel but that of the values.
 */
public final class HarmonicOperator {
    /** The component along an axis of harmonic {@code from} holds weight × harmonic {@code to}. */
    private record Term(int axis, int from, int to, double weight) {}

    /** For a complex harmonic with the Condon–Shortley sign: what raising, lowering and the z part multiply it by. */
    private interface Ladder {
        Complex[] at(int l, int m);
    }

    private final int count;
    private final Term[] terms;

    private HarmonicOperator(int degree, int drop, Ladder ladder) {
        List<Term> found = new ArrayList<>();
        for (int l = 1; l <= degree; l++) {
            for (int m = -l; m <= l; m++) {
                // R(l,m) is the real part of this multiple of the complex harmonic of order −|m|.
                Complex share = m == 0 ? Complex.ONE : (m > 0 ? Complex.ONE : Complex.I).multiply(Math.sqrt(2));
                int order = -Math.abs(m);
                Complex[] factors = ladder.at(l, order);
                Complex up = share.multiply(factors[0]).divide(2);
                Complex down = share.multiply(factors[1]).divide(2);
                int from = SolidHarmonics.index(l, m);
                addRealPart(found, 0, from, l - drop, order + 1, up);
                addRealPart(found, 0, from, l - drop, order - 1, down);
                addRealPart(
                        found,
                        1,
                        from,
                        l - drop,
                        order + 1,
                        up.multiply(Complex.I).negate());
                addRealPart(found, 1, from, l - drop, order - 1, down.multiply(Complex.I));
                addRealPart(found, 2, from, l - drop, order, share.multiply(factors[2]));
            }
        }
        this.count = SolidHarmonics.count(degree);
        this.terms = found.stream().filter(term -> term.weight != 0).toArray(Term[]::new);
    }

    private static void addRealPart(List<Term> terms, int axis, int from, int l, int order, Complex factor) {
        int m = Math.abs(order);
        if (m > l) {
            return;
        }
        double size = m == 0 ? 1 : Math.sqrt(0.5) * (order > 0 && m % 2 == 1 ? -1 : 1);
        terms.add(new Term(axis, from, SolidHarmonics.index(l, m), size * factor.getReal()));
        terms.add(new Term(
                axis, from, SolidHarmonics.index(l, -m), -Integer.signum(order) * size * factor.getImaginary()));
    }

    public static HarmonicOperator gradient(int degree) {
        return new HarmonicOperator(degree, 1, (l, m) -> {
            double k = (2.0 * l + 1) / (2 * l - 1);
            return new Complex[] {
                new Complex(Math.sqrt(k * (l - m) * (l - m - 1))),
                new Complex(-Math.sqrt(k * (l + m) * (l + m - 1))),
                new Complex(Math.sqrt(k * (l + m) * (l - m)))
            };
        });
    }

    /** r×∇. */
    public static HarmonicOperator rotation(int degree) {
        return new HarmonicOperator(degree, 0, (l, m) -> new Complex[] {
            new Complex(0, Math.sqrt((l - m) * (l + m + 1.0))),
            new Complex(0, Math.sqrt((l + m) * (l - m + 1.0))),
            new Complex(0, m)
        });
    }

    /** [axis][index] at a point, from the harmonics' values there. */
    public double[][] ofEachHarmonic(double[] values) {
        double[][] result = new double[3][count];
        for (Term term : terms) {
            result[term.axis][term.from] += term.weight * values[term.to];
        }
        return result;
    }

    /** From expansions, one a row, to those of their x, y and z components: three rows for each. */
    public Matrix ofExpansions(Matrix expansions) {
        Matrix result = new Matrix(3 * expansions.rows(), count);
        for (int row = 0; row < expansions.rows(); row++) {
            for (Term term : terms) {
                result.values()[(3 * row + term.axis) * count + term.to] +=
                        term.weight * expansions.get(row, term.from);
            }
        }
        return result;
    }
}
