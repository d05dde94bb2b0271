package org.fluxel.epochs;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fluxel.data.Channel;
import org.fluxel.data.SampleSource;
import org.jspecify.annotations.Nullable;

/** Cuts trials out of a recording, reading and filtering only what each needs. */
public final class EpochReader {
    private final SampleSource source;
    private final int offset;
    private final int length;
    private final int margin;
    private final UnaryOperator<double[]> filter;
    private final List<SampleSource.Event> spoilt;
    private final TreeMap<Long, SampleSource.Segment> segments = new TreeMap<>();

    /** A trial starts {@code offset} samples after its event. */
    public EpochReader(SampleSource source, int offset, int length, @Nullable BandPass band) {
        this.source = source;
        this.offset = offset;
        this.length = length;
        this.margin = band == null ? 0 : band.margin();
        this.filter = band == null ? row -> row : band.forLength(length);
        this.spoilt = source.events().stream().filter(EpochReader::marksBadData).toList();
        source.segments().forEach(segment -> segments.put(segment.first(), segment));
    }

    /** Names that start with "bad" mark stretches to leave out, and EEGLAB and BrainVision mark their joins. */
    public static boolean marksBadData(SampleSource.Event event) {
        return event.name().regionMatches(true, 0, "bad", 0, 3)
                || event.name().equals("boundary")
                || event.name().startsWith("New Segment/");
    }

    private SampleSource.@Nullable Segment segmentOf(long event) {
        Map.Entry<Long, SampleSource.Segment> entry = segments.floorEntry(event + offset);
        return entry == null
                        || (source.isEpoched()
                                && entry.getValue().zero(source.setup().samplingRate()) != event)
                ? null
                : entry.getValue();
    }

    /** False if the trial would reach past the recording's ends, or over a gap. */
    public boolean fits(long event) {
        SampleSource.Segment segment = segmentOf(event);
        return segment != null
                && event + offset >= segment.first()
                && event + offset + length <= segment.first() + segment.count();
    }

    public boolean isMarkedBad(long event) {
        return spoilt.stream()
                .anyMatch(bad -> bad.sample() < event + offset + length
                        && bad.sample() + Math.max(1, bad.samples()) > event + offset);
    }

    /** [channel][sample] of a trial that fits. Only sensors of the brain and their references are filtered. */
    public double[][] read(long event) {
        SampleSource.Segment segment = Objects.requireNonNull(segmentOf(event));
        long start = event + offset;
        int before = (int) Math.min(margin, start - segment.first());
        int after = (int) Math.min(margin, segment.first() + segment.count() - start - length);
        double[][] rows = source.read(start - before, before + length + after);
        IntStream.range(0, rows.length)
                .forEach(channel ->
                        rows[channel] = source.setup().channels().get(channel).kind() == Channel.Kind.OTHER
                                ? Arrays.copyOfRange(rows[channel], before, before + length)
                                : filter.apply(extended(rows[channel], margin - before, margin - after)));
        return rows;
    }

    /** Turned about the end samples, which continues value and slope; then held, so that no offset makes a step. */
    private static double[] extended(double[] row, int before, int after) {
        int last = row.length - 1;
        double[] longer = new double[before + row.length + after];
        System.arraycopy(row, 0, longer, before, row.length);
        for (int i = 1; i <= before; i++) {
            longer[before - i] = 2 * row[0] - row[Math.min(i, last)];
        }
        for (int i = 1; i <= after; i++) {
            longer[before + last + i] = 2 * row[last] - row[Math.max(last - i, 0)];
        }
        return longer;
    }
}
