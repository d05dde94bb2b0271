package org.fluxel.inverse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.fluxel.data.SelectionRule;
import org.fluxel.math.Matrix;
import org.fluxel.model.InputException;

/** Chooses a filter from the spectrum and the data's energy in each component, which costs no pass. */
final class ParameterSearch {
    private static final int STEPS = 200;

    /** A step of TSVD can fit much noise at once, so it stops a little above the noise level. */
    private static final double TRUNCATION_MARGIN = 1.1;

    private final Spectrum spectrum;
    private final double[] energies;
    private final double[] logLambdas;

    ParameterSearch(Spectrum spectrum, Matrix components) {
        this.spectrum = spectrum;
        this.energies = components
                .transposed()
                .times(1 / Math.sqrt(components.columns()))
                .columnEnergies();
        if (!(components.norm() > 0)) {
            throw new InputException("The chosen samples are all zero, so --select has nothing to go on.");
        }
        // From filtering nearly everything to nearly nothing.
        double strongest = Math.log(10 * Math.sqrt(spectrum.values()[0]));
        double weakest = Math.log(0.3 * Math.sqrt(spectrum.values()[spectrum.usable() - 1]));
        this.logLambdas = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(i -> strongest + (weakest - strongest) * i / STEPS)
                .toArray();
    }

    Filter choose(SelectionRule rule, boolean truncated) {
        // With every component kept the residual is zero, where no rule is defined.
        int most = Math.max(1, Math.min(spectrum.usable(), energies.length - 1));
        List<Filter> candidates = truncated
                ? IntStream.rangeClosed(1, most)
                        .mapToObj(k -> Filter.truncated(spectrum, k))
                        .toList()
                : Arrays.stream(logLambdas).mapToObj(this::tikhonov).toList();
        // Noisy data often give a curve with no corner at all, and either end of it is useless.
        SelectionRule used = rule == SelectionRule.LCURVE && !hasCorner() ? SelectionRule.GCV : rule;
        Filter chosen = truncated ? truncation(used, candidates) : tikhonov(logLambda(used));
        boolean clear = (rule == SelectionRule.DISCREPANCY && truncated)
                ? residual(chosen) <= TRUNCATION_MARGIN && residual(Filter.truncated(spectrum, 0)) > TRUNCATION_MARGIN
                : chosen.parameter() != candidates.get(0).parameter()
                        && chosen.parameter()
                                != candidates.get(candidates.size() - 1).parameter();
        ToDoubleFunction<Filter> x = rule == SelectionRule.LCURVE ? this::residual : Filter::parameter;
        ToDoubleFunction<Filter> y = switch (rule) {
            case DISCREPANCY -> this::residual;
            case GCV -> this::crossValidation;
            case LCURVE -> this::solutionNorm;
        };
        return new Filter(
                chosen.gains(),
                chosen.lambda(),
                chosen.kept(),
                new Filter.Selection(
                        rule,
                        candidates.stream().mapToDouble(x).toArray(),
                        candidates.stream().mapToDouble(y).toArray(),
                        x.applyAsDouble(chosen),
                        y.applyAsDouble(chosen),
                        clear && used == rule));
    }

    private boolean hasCorner() {
        double sharpest = logLambda(SelectionRule.LCURVE);
        return sharpest != logLambdas[0] && sharpest != logLambdas[STEPS] && curvature(sharpest) > 0;
    }

    private Filter truncation(SelectionRule rule, List<Filter> candidates) {
        return switch (rule) {
            case DISCREPANCY ->
                candidates.stream()
                        .filter(f -> residual(f) <= TRUNCATION_MARGIN)
                        .findFirst()
                        .orElse(candidates.get(candidates.size() - 1));
            // The last tenth leaves too few degrees of freedom: its noise makes false minima.
            case GCV ->
                candidates.stream()
                        .limit(energies.length - energies.length / 10)
                        .min(Comparator.comparingDouble(this::crossValidation))
                        .orElseThrow();
            // A polyline has no curvature, so the cut goes where the smooth curve of Tikhonov turns.
            case LCURVE ->
                candidates.get(Math.min(candidates.size(), spectrum.above(Math.exp(2 * logLambda(rule)))) - 1);
        };
    }

    private double logLambda(SelectionRule rule) {
        return switch (rule) {
            case DISCREPANCY -> crossing(at -> residual(tikhonov(at)) - 1);
            case GCV -> minimum(at -> crossValidation(tikhonov(at)));
            case LCURVE -> minimum(at -> -curvature(at));
        };
    }

    private double crossing(UnivariateFunction excess) {
        if (excess.value(logLambdas[0]) <= 0) {
            return logLambdas[0];
        }
        return excess.value(logLambdas[STEPS]) >= 0
                ? logLambdas[STEPS]
                : new BrentSolver(1e-10).solve(200, excess, logLambdas[STEPS], logLambdas[0]);
    }

    private double minimum(UnivariateFunction cost) {
        double[] costs = Arrays.stream(logLambdas).map(cost::value).toArray();
        int best = IntStream.rangeClosed(0, STEPS)
                .boxed()
                .min(Comparator.comparingDouble(i -> costs[i]))
                .orElseThrow();
        if (best == 0 || best == STEPS) {
            return logLambdas[best];
        }
        return new BrentOptimizer(1e-8, 1e-6)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(cost),
                        GoalType.MINIMIZE,
                        new SearchInterval(logLambdas[best + 1], logLambdas[best - 1]))
                .getPoint();
    }

    /** Of log solution norm against log residual; positive at the corner of an L. */
    private double curvature(double logLambda) {
        double step = 1e-2;
        double[] x = new double[3];
        double[] y = new double[3];
        for (int i = 0; i < 3; i++) {
            Filter filter = tikhonov(logLambda + (i - 1) * step);
            x[i] = Math.log(residual(filter));
            y[i] = Math.log(solutionNorm(filter));
        }
        double dx = (x[2] - x[0]) / 2;
        double dy = (y[2] - y[0]) / 2;
        return (dx * (y[0] - 2 * y[1] + y[2]) - dy * (x[0] - 2 * x[1] + x[2])) / Math.pow(dx * dx + dy * dy, 1.5);
    }

    private Filter tikhonov(double logLambda) {
        return Filter.tikhonov(spectrum, Math.exp(logLambda));
    }

    /** Root mean square over components and samples: 1 is the noise. */
    private double residual(Filter filter) {
        double sum = 0;
        for (int k = 0; k < energies.length; k++) {
            double missed = 1 - spectrum.values()[k] * filter.gains()[k];
            sum += missed * missed * energies[k];
        }
        return Math.sqrt(sum / energies.length);
    }

    private double solutionNorm(Filter filter) {
        double sum = 0;
        for (int k = 0; k < energies.length; k++) {
            sum += spectrum.values()[k] * filter.gains()[k] * filter.gains()[k] * energies[k];
        }
        return Math.sqrt(sum);
    }

    private double crossValidation(Filter filter) {
        double fitted = 0;
        for (int k = 0; k < energies.length; k++) {
            fitted += spectrum.values()[k] * filter.gains()[k];
        }
        return Math.pow(residual(filter) / (1 - fitted / energies.length), 2);
    }
}
