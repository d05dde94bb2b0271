package org.fluxel.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fluxel.report.LinePlot.Pen;

/** The spectrum, and the curve from which a rule chose the regularisation. */
final class RegularisationSection {
    private static final int HEIGHT = 260;

    /** Eigenvalues further below the largest are rounding. */
    private static final double RANGE = 1e-13;

    private RegularisationSection() {}

    static void add(Page page, ImageReport.Regularisation shown) {
        double[] values = shown.eigenvalues();
        double[] numbers =
                IntStream.rangeClosed(1, values.length).asDoubleStream().toArray();
        Axis across = Axis.linear("Component", 0, values.length + 1);
        int passed = (int) Math.max(
                1, Arrays.stream(shown.passed()).filter(share -> share >= 0.5).count());
        double[] visible = Arrays.stream(values)
                .filter(value -> value >= RANGE * values[0])
                .toArray();
        List<Markup> plots = new ArrayList<>();
        plots.add(new LinePlot(
                        "Spectrum of the whitened lead field",
                        Page.HALF_WIDTH,
                        HEIGHT,
                        across,
                        fitting("Eigenvalue", visible))
                .band(0, passed)
                .curve(Pen.MAIN, Arrays.copyOf(numbers, visible.length), visible)
                .mark(Pen.SECOND, passed, values[passed - 1])
                .draw());
        ImageReport.Curve curve = shown.selection();
        if (curve == null) {
            plots.add(new LinePlot("Filter", Page.HALF_WIDTH, HEIGHT, across, Axis.linear("Share passed", 0, 1.05))
                    .curve(Pen.MAIN, numbers, shown.passed())
                    .draw());
        } else {
            plots.add(new LinePlot(
                            curve.title(),
                            Page.HALF_WIDTH,
                            HEIGHT,
                            fitting(curve.xLabel(), curve.x()),
                            fitting(curve.yLabel(), curve.y()))
                    .curve(Pen.MAIN, curve.x(), curve.y())
                    .mark(Pen.SECOND, curve.chosenX(), curve.chosenY())
                    .draw());
        }
        page.section(
                "Regularisation",
                shown.description() + ". The shading ends at the last component that passes at least half."
                        + (curve == null ? "" : " The dot on the right is the chosen point."),
                plots);
    }

    private static Axis fitting(String label, double[] values) {
        var range = Arrays.stream(values)
                .filter(value -> value > 0 && Double.isFinite(value))
                .summaryStatistics();
        return range.getCount() == 0 ? Axis.decades(label, 1, 10) : Axis.decades(label, range.getMin(), range.getMax());
    }
}
