package org.fluxel.io.png;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Writes true-colour pictures, given as rows of 0xRRGGBB with the top one first. */
public final class PngWriter {
    private static final byte TRUE_COLOUR = 2;
    private static final int FRAME_CONTROL_BYTES = 26;
    private static final int FOR_EVER = 0;

    private PngWriter() {}

    /** Several frames make an animated PNG that loops. They are of one size, and are asked for once, in order. */
    public static void write(Path file, int frames, int framesPerSecond, IntFunction<int[][]> pictures) {
        try (OutputStream out = Files.newOutputStream(file)) {
            int sequence = 0;
            for (int frame = 0; frame < frames; frame++) {
                int[][] rows = pictures.apply(frame);
                ByteArrayOutputStream part = frame == 0 ? start(rows, frames) : new ByteArrayOutputStream();
                if (frames > 1) {
                    ByteBuffer control =
                            ByteBuffer.allocate(FRAME_CONTROL_BYTES).putInt(sequence++);
                    control.putInt(rows[0].length).putInt(rows.length).putInt(0).putInt(0);
                    PngChunks.chunk(
                            part,
                            "fcTL",
                            control.putShort((short) 1)
                                    .putShort((short) framesPerSecond)
                                    .array());
                }
                byte[] data = PngChunks.deflate(
                        Stream.of(rows).map(PngWriter::samples).toArray(byte[][]::new));
                if (frame == 0) {
                    PngChunks.chunk(part, "IDAT", data);
                } else {
                    PngChunks.chunk(
                            part,
                            "fdAT",
                            ByteBuffer.allocate(Integer.BYTES + data.length)
                                    .putInt(sequence++)
                                    .put(data)
                                    .array());
                }
                if (frame == frames - 1) {
                    PngChunks.chunk(part, "IEND", new byte[0]);
                }
                part.writeTo(out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file.getFileName() + ": " + e.getMessage(), e);
        }
    }

    private static ByteArrayOutputStream start(int[][] rows, int frames) {
        ByteArrayOutputStream png = PngChunks.start(rows[0].length, rows.length, TRUE_COLOUR);
        if (frames > 1) {
            PngChunks.chunk(
                    png,
                    "acTL",
                    ByteBuffer.allocate(2 * Integer.BYTES)
                            .putInt(frames)
                            .putInt(FOR_EVER)
                            .array());
        }
        return png;
    }

    private static byte[] samples(int[] row) {
        ByteBuffer samples = ByteBuffer.allocate(3 * row.length);
        for (int colour : row) {
            samples.put((byte) (colour >> 16)).putShort((short) colour);
        }
        return samples.array();
    }
}
