package org.fluxel.report;

import java.util.ArrayList;
import java.util.List;

/** A labelled range of values, linear or logarithmic, with round ticks. Its ends always differ. */
public record Axis(String label, double low, double high, boolean logarithmic) {
    private static final int TICK_DIGITS = 9;
    /** Ends closer than this, relative to their size, would get ticks that read alike. */
    private static final double NARROWEST = 1e-6;

    public static Axis linear(String label, double low, double high) {
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (!Double.isFinite(size) || size == 0) {
            return new Axis(label, 0, 1, false);
        }
        double margin = high - low > NARROWEST * size ? 0 : size / 10;
        return new Axis(label, low - margin, high + margin, false);
    }

    /** Spans the finite values, and zero, with a little room beyond them. */
    public static Axis withZero(String label, double[]... series) {
        double low = 0;
        double high = 0;
        for (double[] values : series) {
            for (double value : values) {
                if (value < low && Double.isFinite(value)) {
                    low = value;
                } else if (value > high && Double.isFinite(value)) {
                    high = value;
                }
            }
        }
        return linear(label, low * 1.08, high * 1.08);
    }

    /** For rising times in milliseconds. */
    static Axis ofTimes(double[] milliseconds) {
        double margin = milliseconds.length == 1 ? 1 : 0;
        return linear("Time (ms)", milliseconds[0] - margin, milliseconds[milliseconds.length - 1] + margin);
    }

    /** The whole decades that hold two positive values. */
    static Axis decades(String label, double low, double high) {
        double first = Math.floor(Math.log10(low));
        double last = Math.max(first + 1, Math.ceil(Math.log10(high)));
        return new Axis(label, Math.pow(10, first), Math.pow(10, last), true);
    }

    /** 0 at the low end and 1 at the high; not finite for a value that the axis cannot show. */
    public double fraction(double value) {
        return logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    }

    /** Round values within the range, about as many as asked for. */
    public List<Double> ticks(int wanted) {
        double from = logarithmic ? Math.log10(low) : low;
        double to = logarithmic ? Math.log10(high) : high;
        double step = Math.max(roundStep((to - from) / wanted), logarithmic ? 1 : 0);
        List<Double> ticks = new ArrayList<>();
        for (long i = (long) Math.ceil(from / step - 1e-6); i <= to / step + 1e-6; i++) {
            ticks.add(logarithmic ? Math.pow(10, i * step) : i * step);
        }
        return ticks;
    }

    private static double roundStep(double rough) {
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double lead = rough / decade;
        return decade * (lead < 1.5 ? 1 : lead < 3.2 ? 2 : lead < 7.1 ? 5 : 10);
    }

    public static String tickText(double tick) {
        return Numbers.text(tick, TICK_DIGITS);
    }
}
