package org.fluxel.io.table;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fluxel.data.Listener;
import org.fluxel.io.PackedSamples;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;

/** The sampling rate and the first sample's time in seconds, from a table's times. */
record TimeColumn(double rate, double start) {
    private static final Pattern NAME = Pattern.compile(
            "(?:t|times?|timestamps?|latency)(?:_(?:in_)?(s|sec|secs|seconds?|ms|msec|milliseconds?))?|(seconds|ms)");
    private static final int BLOCK = 1 << 12;
    /** A larger step would be under 10 Hz in seconds, and a smaller one over 10 kHz in milliseconds. */
    private static final double LEAST_MILLISECONDS = 0.1;

    static boolean isName(String label) {
        return NAME.matcher(Header.columnName(label)).matches();
    }

    static TimeColumn read(
            Path path, String label, PackedSamples times, @Nullable Double givenRate, Listener listener) {
        double first = times.read(0, 1)[0][0];
        double step = (times.read(times.length() - 1, 1)[0][0] - first) / (times.length() - 1);
        if (times.length() == 1 && givenRate != null) {
            step = 1 / givenRate;
        }
        double deviation = 0;
        for (long done = 0; done < times.length(); done += BLOCK) {
            double[] block = times.read(done, (int) Math.min(BLOCK, times.length() - done))[0];
            for (int t = 0; t < block.length; t++) {
                deviation = Math.max(deviation, Math.abs(block[t] - first - (done + t) * step));
            }
        }
        if (!(deviation < 0.4 * step)) {
            throw new InputException(path + ": the times in " + label
                    + " do not rise in even steps. Remove gaps and repeats, or drop that column and give --rate.");
        }
        double seconds = unit(label, step, givenRate, listener);
        double rate = 1 / (step * seconds);
        // Times are printed rounded, and rates are usually whole.
        double slack = (2 * deviation / step + 1e-6) / Math.max(1, times.length() - 1) * rate;
        if (givenRate != null && Math.abs(givenRate - rate) > Math.max(slack, 1e-3 * rate)) {
            throw new InputException(
                    path + " has times at " + (float) rate + " Hz, which contradicts --rate. Leave it out.");
        }
        return new TimeColumn(
                givenRate != null ? givenRate : Math.abs(Math.rint(rate) - rate) <= slack ? Math.rint(rate) : rate,
                first * seconds);
    }

    private static double unit(String label, double step, @Nullable Double givenRate, Listener listener) {
        Matcher name = NAME.matcher(Header.columnName(label));
        String stated = !name.matches() ? null : name.group(1) != null ? name.group(1) : name.group(2);
        if (stated != null) {
            return stated.startsWith("m") ? 1e-3 : 1;
        }
        boolean milliseconds = givenRate != null ? step * givenRate > 30 : step >= LEAST_MILLISECONDS;
        listener.note("Taking " + label + " as " + (milliseconds ? "milliseconds" : "seconds") + ", from its steps of "
                + (float) step + ".");
        return milliseconds ? 1e-3 : 1;
    }
}
