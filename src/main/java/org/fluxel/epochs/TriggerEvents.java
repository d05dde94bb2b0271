package org.fluxel.epochs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.fluxel.data.SampleSource;

/** Finds the events on trigger channels: each step up to a code is one, named by that code. */
public final class TriggerEvents {
    /** Higher bits are an amplifier's status, or the sign of a 16-bit code. */
    private static final int LINES = 0xffff;

    private TriggerEvents() {}

    /** With the source's own events, by sample. It reads the whole recording if there is a trigger channel. */
    public static List<SampleSource.Event> withAnnotations(SampleSource source) {
        List<SampleSource.Event> events = new ArrayList<>(source.events());
        List<Integer> triggers = source.isEpoched() ? List.of() : source.triggerChannels();
        if (triggers.isEmpty()) {
            return events;
        }
        // A code that is already on at the start has no onset.
        long[] last = new long[triggers.size()];
        Arrays.fill(last, Long.MAX_VALUE);
        Stretches.forEach(source, (first, samples) -> {
            for (int i = 0; i < triggers.size(); i++) {
                String prefix = triggers.size() == 1
                        ? ""
                        : source.setup().channels().get(triggers.get(i)).name() + "/";
                double[] codes = samples[triggers.get(i)];
                for (int t = 0; t < codes.length; t++) {
                    long code = Math.round(codes[t]) & LINES;
                    if (code > last[i]) {
                        events.add(new SampleSource.Event(prefix + code, first + t, 0));
                    }
                    last[i] = code;
                }
            }
        });
        events.sort(Comparator.comparingLong(SampleSource.Event::sample));
        return events;
    }
}
