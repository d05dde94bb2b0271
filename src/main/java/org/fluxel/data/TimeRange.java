package org.fluxel.data;

/** Times in seconds, both ends included. An infinite end means the recording's own. */
public record TimeRange(double start, double end) {
    public static final TimeRange ALL = new TimeRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public static TimeRange ofMilliseconds(double start, double end) {
        return new TimeRange(start / 1000, end / 1000);
    }
}
