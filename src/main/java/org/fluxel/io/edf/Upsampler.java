package org.fluxel.io.edf;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Band-limited interpolation of a signal that has {@code slow} samples where the recording has {@code fast}. */
final class Upsampler {
    /** A signal up to this long is taken as one period, as a Fourier transform of the whole would take it. */
    private static final int WHOLE = 4096;

    private static final int REACH = 32;
    private static final int MOST_KEPT_WEIGHTS = 1 << 18;

    private final int slow;
    private final int fast;
    private final Map<Long, double[]> weightsByPhase = new HashMap<>();

    /** A stretch of the slow signal. */
    interface Reader {
        double[] read(long first, int count);
    }

    Upsampler(int slow, int fast) {
        this.slow = slow;
        this.fast = fast;
    }

    /** Samples at the fast rate, counted like the reader's from the start of a gapless signal of some length. */
    double[] read(Reader reader, long length, long first, int count) {
        boolean whole = length <= WHOLE;
        int width = whole ? (int) length : 2 * REACH;
        long from = whole ? 0 : Math.max(0, first * slow / fast - REACH);
        long to = whole ? length : Math.min(length, (first + count) * slow / fast + REACH + 1);
        double[] known = reader.read(from, (int) (to - from));
        double[] values = new double[count];
        for (int t = 0; t < count; t++) {
            long position = (first + t) * slow;
            double[] weights = weights(position % fast, width, whole);
            long start = position / fast - (width - 1) / 2;
            for (int k = 0; k < width; k++) {
                values[t] += weights[k]
                        * known[
                                (int)
                                        (whole
                                                ? Math.floorMod(start + k, length)
                                                : Math.max(from, Math.min(to - 1, start + k)) - from)];
            }
        }
        return values;
    }

    private double[] weights(long phase, int width, boolean whole) {
        if ((long) weightsByPhase.size() * width > MOST_KEPT_WEIGHTS) {
            weightsByPhase.clear();
        }
        return weightsByPhase.computeIfAbsent(phase * (WHOLE + 1) + (whole ? width : 0), key -> {
            int before = (width - 1) / 2;
            double[] weights = IntStream.range(0, width)
                    .mapToDouble(k -> {
                        double angle = Math.PI * ((double) phase / fast + before - k);
                        double part = angle / width;
                        return angle == 0
                                ? 1
                                : Math.sin(angle)
                                        / (!whole
                                                ? angle / Math.pow(Math.cos(part), 4)
                                                : width * (width % 2 == 0 ? Math.tan(part) : Math.sin(part)));
                    })
                    .toArray();
            double sum = Arrays.stream(weights).sum();
            return Arrays.stream(weights).map(weight -> weight / sum).toArray();
        });
    }
}
