package org.fluxel.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The channels' traces, one plot for each type of sensor. */
final class SensorSection {
    private static final int HEIGHT = 240;

    private record SensorUnit(String sensors, String label, double factor) {}

    private SensorSection() {}

    /** Times are in milliseconds. The caption of the rule is whole sentences after a space, or nothing. */
    static void add(Page page, List<ImageReport.Traces> sensors, double[] window, double rule, String ruleCaption) {
        List<Markup> plots = new ArrayList<>();
        for (ImageReport.Traces traces : sensors) {
            SensorUnit unit = switch (traces.type()) {
                case MAG -> new SensorUnit("Magnetometers or axial gradiometers", "Field (fT)", 1e15);
                case GRAD -> new SensorUnit("Planar gradiometers", "Gradient (fT/cm)", 1e13);
                case EEG -> new SensorUnit("EEG", "Potential (µV)", 1e6);
            };
            double[] times = Numbers.scaled(traces.times(), 1000);
            double[][] samples = Stream.of(traces.samples())
                    .map(channel -> Numbers.scaled(channel, unit.factor()))
                    .toArray(double[][]::new);
            String title = unit.sensors() + ", " + samples.length + (samples.length == 1 ? " channel" : " channels");
            plots.add(new LinePlot(title, Page.WIDTH, HEIGHT, Axis.ofTimes(times), Axis.withZero(unit.label(), samples))
                    .band(window[0], window[window.length - 1])
                    .bundle(LinePlot.Pen.MAIN, traces.names(), times, samples)
                    .rule(rule)
                    .draw());
        }
        page.section(
                "Sensor traces",
                "The channels used, over the whole epoch. The window is shaded." + ruleCaption
                        + " Point at a trace for its name.",
                plots);
    }
}
