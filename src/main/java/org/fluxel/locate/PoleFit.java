package org.fluxel.locate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.Combinations;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.fluxel.math.Matrix;

/**
 * Fits a(n) = Σ amplitude(k, j) · C(n, j) · ζ(k)^(n − j) over poles ζ in the unit disc, with j below their order.
 * Nara's moments have simple or double poles, and Leblond's sections triple ones. Sequences are laid out as
 * {@link ComplexSpan}'s vectors.
 *
 * @param weights of each term in the residual
 */
record PoleFit(int order, double[] weights) {
    private static final double LARGEST_POLE = 0.995;
    private static final double LONGEST_STEP = 0.2;
    private static final int MOST_STEPS = 30;
    private static final int MOST_STARTS = 3000;
    private static final int STARTS_AT_ONCE = 128;

    /** The residual is the weighted sum of squares. */
    record Poles(List<Complex> places, double residual) {}

    private double[] weighted(double[] sequence) {
        double[] scaled = new double[2 * weights.length];
        Arrays.setAll(scaled, i -> sequence[i] * weights[i / 2]);
        return scaled;
    }

    private double[] column(Complex pole, int j) {
        double[] column = new double[2 * weights.length];
        double real = 1;
        double imaginary = 0;
        for (int n = j; n < weights.length; n++) {
            column[2 * n] = weights[n] * real;
            column[2 * n + 1] = weights[n] * imaginary;
            double growth = (n + 1.0) / (n + 1 - j);
            double next = growth * (real * pole.getReal() - imaginary * pole.getImaginary());
            imaginary = growth * (real * pole.getImaginary() + imaginary * pole.getReal());
            real = next;
        }
        return column;
    }

    private ComplexSpan span(List<Complex> poles) {
        ComplexSpan span = new ComplexSpan();
        for (Complex pole : poles) {
            for (int j = 0; j < order; j++) {
                span.add(column(pole, j));
            }
        }
        return span;
    }

    /** At index order · k + j. */
    Complex[] amplitudes(List<Complex> poles, double[] sequence) {
        return span(poles).solve(weighted(sequence));
    }

    /** For each sequence, the best of several refinements from a grid of the disc. */
    List<Poles> fit(List<double[]> sequences, int count, int tries) {
        List<List<Complex>> starts = starts(count);
        Matrix explained = explained(starts, sequences);
        return IntStream.range(0, sequences.size())
                .mapToObj(i -> {
                    double[] merits = explained.row(i);
                    List<Poles> refined = new ArrayList<>();
                    while (refined.size() < tries) {
                        int best = 0;
                        for (int start = 1; start < merits.length; start++) {
                            best = merits[start] > merits[best] ? start : best;
                        }
                        merits[best] = -1;
                        refined.add(refine(starts.get(best), sequences.get(i)));
                    }
                    return Collections.min(refined, Comparator.comparingDouble(Poles::residual));
                })
                .toList();
    }

    /** All sets of so many points of the finest grid that has few enough. */
    private static List<List<Complex>> starts(int count) {
        for (double step = 0.06; ; step *= 1.05) {
            List<Complex> grid = new ArrayList<>();
            int reach = (int) (1 / step) + 1;
            for (int i = -reach; i < reach; i++) {
                for (int j = -reach; j < reach; j++) {
                    if ((i + 0.5) * (i + 0.5) + (j + 0.5) * (j + 0.5) < 0.9 / (step * step)) {
                        grid.add(new Complex((i + 0.5) * step, (j + 0.5) * step));
                    }
                }
            }
            if (CombinatoricsUtils.binomialCoefficient(grid.size(), count) <= MOST_STARTS) {
                List<List<Complex>> sets = new ArrayList<>();
                for (int[] picks : new Combinations(grid.size(), count)) {
                    sets.add(IntStream.of(picks).mapToObj(grid::get).toList());
                }
                return sets;
            }
        }
    }

    /** Sequences × starts: the energy in each start's span. The spans serve all sequences, so this is one product. */
    private Matrix explained(List<List<Complex>> starts, List<double[]> sequences) {
        Matrix plain = Matrix.of(sequences.stream().map(this::weighted).toArray(double[][]::new));
        // Each sequence and i times it: their real products with a vector are the two parts of the complex one.
        Matrix both = Matrix.of(
                plain.columns(),
                2 * plain.rows(),
                (i, j) -> j % 2 == 0 ? plain.get(j / 2, i) : plain.get(j / 2, i ^ 1) * (i % 2 == 0 ? -1 : 1));
        Matrix explained = new Matrix(sequences.size(), starts.size());
        int width = order * starts.get(0).size();
        for (int first = 0; first < starts.size(); first += STARTS_AT_ONCE) {
            Matrix products = Matrix.of(starts.subList(first, Math.min(starts.size(), first + STARTS_AT_ONCE)).stream()
                            .flatMap(start -> span(start).units().stream())
                            .toArray(double[][]::new))
                    .times(both);
            for (int start = 0; start < products.rows() / width; start++) {
                double[] energies = products.rowRange(start * width, width).columnEnergies();
                for (int i = 0; i < explained.rows(); i++) {
                    explained.values()[i * starts.size() + first + start] = energies[2 * i] + energies[2 * i + 1];
                }
            }
        }
        return explained;
    }

    private Poles judged(List<Complex> poles, double[] target) {
        double[] rest = target.clone();
        span(poles).removeFrom(rest);
        return new Poles(poles, ComplexSpan.energy(rest));
    }

    /** Gauss–Newton over the poles alone. Of a pole's derivative, only the next order's column is outside the span. */
    Poles refine(List<Complex> start, double[] sequence) {
        double[] target = weighted(sequence);
        Poles best = judged(start, target);
        for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
            List<Complex> poles = best.places;
            ComplexSpan span = span(poles);
            Complex[] amplitudes = span.solve(target);
            poles.forEach(pole -> span.add(column(pole, order)));
            Complex[] extended = span.solve(target);
            Poles next = best;
            for (double damping = 1; damping > 0.01 && !(next.residual < best.residual); damping /= 3) {
                List<Complex> moved = new ArrayList<>();
                for (int k = 0; k < poles.size(); k++) {
                    Complex step =
                            extended[amplitudes.length + k].divide(amplitudes[order * (k + 1) - 1].multiply(order));
                    moved.add(within(poles.get(k).add(within(step, LONGEST_STEP).multiply(damping)), LARGEST_POLE));
                }
                next = judged(moved, target);
            }
            if (!(next.residual < best.residual * (1 - 1e-4))) {
                return next.residual < best.residual ? next : best;
            }
            best = next;
        }
        return best;
    }

    private static Complex within(Complex value, double radius) {
        double size = value.abs();
        return size <= radius ? value : Double.isFinite(size) ? value.multiply(radius / size) : Complex.ZERO;
    }

    /** Prony's simple poles from the first 2·count terms: the roots of the recurrence that those terms obey. */
    static List<Complex> prony(double[] sequence, int count) {
        ComplexSpan hankel = new ComplexSpan();
        for (int k = 0; k < count; k++) {
            hankel.add(Arrays.copyOfRange(sequence, 2 * k, 2 * (k + count)));
        }
        Complex[] recurrence = hankel.solve(Arrays.copyOfRange(sequence, 2 * count, 4 * count));
        // Durand and Kerner's iteration: Commons Math finds the roots of real polynomials only.
        Complex[] roots = IntStream.range(0, count)
                .mapToObj(k -> new Complex(0.4, 0.9).pow(k + 1))
                .toArray(Complex[]::new);
        for (int step = 0; step < 100 * count; step++) {
            int own = step % count;
            Complex value = Complex.ONE;
            Complex slope = Complex.ONE;
            for (int k = count - 1; k >= 0; k--) {
                value = value.multiply(roots[own]).subtract(recurrence[k]);
                slope = k == own ? slope : slope.multiply(roots[own].subtract(roots[k]));
            }
            roots[own] = roots[own].subtract(value.divide(slope));
        }
        return Stream.of(roots).map(root -> within(root, LARGEST_POLE)).toList();
    }
}
