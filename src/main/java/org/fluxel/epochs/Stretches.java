package org.fluxel.epochs;

import java.util.function.BiConsumer;
import org.fluxel.data.SampleSource;

/** Streams a whole recording in pieces of bounded size, none of which crosses a segment's end. */
public final class Stretches {
    private static final int VALUES = 1 << 20;

    private Stretches() {}

    /** The step gets each piece's first sample and its [channel][sample]. */
    public static void forEach(SampleSource source, BiConsumer<Long, double[][]> step) {
        source.segments().forEach(segment -> forEach(source, segment, step));
    }

    public static void forEach(SampleSource source, SampleSource.Segment segment, BiConsumer<Long, double[][]> step) {
        int length = Math.max(1, VALUES / Math.max(1, source.setup().channels().size()));
        for (long done = 0; done < segment.count(); done += length) {
            step.accept(segment.first() + done, source.read(segment.first() + done, (int)
                    Math.min(length, segment.count() - done)));
        }
    }
}
