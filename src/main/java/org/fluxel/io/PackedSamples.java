package org.fluxel.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.fluxel.data.SampleSource;

/**
 * Samples of one type that fill a file without gaps.
 *
 * @param byChannel true if each channel's samples lie together, false if each sample's channels do
 * @param stored how many channels the file has
 * @param picks those to read
 * @param scales take each of those to SI units
 */
public record PackedSamples(
        BinaryFile file,
        long offset,
        SampleType type,
        ByteOrder order,
        boolean byChannel,
        int stored,
        long length,
        int[] picks,
        double[] scales)
        implements SampleSource.Samples {
    /** With every channel. */
    public PackedSamples(
            BinaryFile file,
            long offset,
            SampleType type,
            ByteOrder order,
            boolean byChannel,
            long length,
            double[] scales) {
        this(
                file,
                offset,
                type,
                order,
                byChannel,
                scales.length,
                length,
                IntStream.range(0, scales.length).toArray(),
                scales);
    }

    @Override
    public double[][] read(long first, int count) {
        int width = type.bytes();
        double[][] samples = new double[picks.length][count];
        ByteBuffer all = file.read(
                offset + (byChannel ? 0 : first * stored * width),
                byChannel ? 0 : (long) count * stored * width,
                order);
        for (int row = 0; row < picks.length; row++) {
            ByteBuffer bytes = byChannel
                    ? file.read(offset + (picks[row] * length + first) * width, (long) count * width, order)
                    : all;
            for (int t = 0; t < count; t++) {
                samples[row][t] = scales[row] * type.at(bytes, (byChannel ? t : t * stored + picks[row]) * width);
            }
        }
        return samples;
    }

    @Override
    public void close() {
        file.close();
    }
}
