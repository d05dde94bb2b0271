package org.fluxel.data;

import java.util.List;

/** A continuous or epoched recording, open for reading a stretch at a time. Epochs lie back to back. */
public interface SampleSource extends AutoCloseable {
    /**
     * Something that happened.
     *
     * @param sample the one nearest its onset, counted through the whole file
     * @param samples its duration, 0 for an instant
     */
    record Event(String name, long sample, long samples) {}

    /**
     * Samples with no gap in time between them: a whole recording, its part between two pauses, or an epoch.
     *
     * @param start the first one's time in seconds: from the start of the recording, or from the epoch's event
     */
    record Segment(long first, long count, double start) {}

    /** Channels that are no sensors of the brain (eye, heart, trigger and so on) are of the kind OTHER. */
    Setup setup();

    /** In order; together they hold every sample. */
    List<Segment> segments();

    /** True if each segment is one trial, with one event at its time zero. */
    default boolean isEpoched() {
        return false;
    }

    /** Annotations and markers, by sample. Those on trigger channels are found from the samples. */
    List<Event> events();

    /** The indices of the channels whose steps are events. Their samples are the codes. */
    default List<Integer> triggerChannels() {
        return List.of();
    }

    /** [channel][sample] in SI units, unprocessed. */
    double[][] read(long first, int count);

    default long length() {
        return segments().stream().mapToLong(Segment::count).sum();
    }

    @Override
    void close();
}
