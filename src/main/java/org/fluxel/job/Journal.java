package org.fluxel.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fluxel.data.Listener;

/** Passes a job's messages on, and keeps them and its stage times for the result. */
final class Journal implements Listener {
    private final Listener listener;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, Double> seconds = new LinkedHashMap<>();
    private final long start = System.nanoTime();
    private long lap = start;

    Journal(Listener listener) {
        this.listener = listener;
    }

    @Override
    public void note(String message) {
        notes.add(message);
        listener.note(message);
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
        listener.warn(message);
    }

    @Override
    public void progress(String stage, long done, long total) {
        listener.progress(stage, done, total);
    }

    /** Gives the time since the last stage to this one. */
    void finished(String stage) {
        long now = System.nanoTime();
        seconds.merge(stage, inSeconds(now - lap), Double::sum);
        lap = now;
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    Map<String, Double> timings() {
        Map<String, Double> timings = new LinkedHashMap<>(seconds);
        timings.put("total", inSeconds(System.nanoTime() - start));
        return timings;
    }

    private static double inSeconds(long nanoseconds) {
        return Math.round(nanoseconds / 1e6) / 1e3;
    }
}
