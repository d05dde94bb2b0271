package org.fluxel.job;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fluxel.data.TimeRange;
import org.fluxel.model.InputException;

/** The times of an average's samples, in seconds. */
record TimeAxis(double start, double rate, int length) {
    /** Consecutive samples. */
    record Span(int first, int count) {}

    double at(int sample) {
        return start + sample / rate;
    }

    double[] times(Span span) {
        return IntStream.range(0, span.count())
                .mapToDouble(i -> at(span.first() + i))
                .toArray();
    }

    /** Each end selects its nearest sample. */
    Span select(TimeRange range, String what) {
        long first = range.start() == Double.NEGATIVE_INFINITY ? 0 : Math.round((range.start() - start) * rate);
        long last = range.end() == Double.POSITIVE_INFINITY ? length - 1 : Math.round((range.end() - start) * rate);
        if (!(range.start() <= range.end())) {
            throw new InputException("The " + what + " ends before it starts. Give it as START:END in milliseconds.");
        }
        if (Math.min(first, last) < 0 || Math.max(first, last) >= length) {
            throw new InputException("The " + what + " reaches outside the recording, which runs from "
                    + describe(new Span(0, length)) + ".");
        }
        return new Span((int) first, (int) (last - first + 1));
    }

    List<Double> inMilliseconds(Span span) {
        return List.of(
                Limits.rounded(at(span.first()) * 1000), Limits.rounded(at(span.first() + span.count() - 1) * 1000));
    }

    String describe(Span span) {
        List<Double> ends = inMilliseconds(span);
        return String.format(Locale.ROOT, "%.1f to %.1f ms", ends.get(0), ends.get(1));
    }
}
