package org.fluxel.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Encodes palette PNGs. ImageIO would load AWT, which is slow to start and missing from headless runtimes. */
final class Png {
    /** The level of a pixel that is not drawn. */
    static final byte TRANSPARENT = 0;

    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final int HEADER_BYTES = 13;
    private static final byte PALETTE_COLOUR = 3;
    private static final int NO_FILTER = 0;

    private Png() {}

    /** Takes rows of indices, the top one first, into a palette of 0xRRGGBB. */
    static String dataUri(byte[][] rows, int[] palette) {
        ByteBuffer header =
                ByteBuffer.allocate(HEADER_BYTES).putInt(rows[0].length).putInt(rows.length);
        header.put((byte) Byte.SIZE).put(PALETTE_COLOUR);
        ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
        for (int colour : palette) {
            colours.put((byte) (colour >> 16)).putShort((short) colour);
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.writeBytes(SIGNATURE);
        chunk(png, "IHDR", header.array());
        chunk(png, "PLTE", colours.array());
        // The opacities of the first levels; the rest are opaque.
        chunk(png, "tRNS", new byte[TRANSPARENT + 1]);
        chunk(png, "IDAT", deflate(rows));
        chunk(png, "IEND", new byte[0]);
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray());
    }

    private static byte[] deflate(byte[][] rows) {
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(deflated)) {
            for (byte[] row : rows) {
                out.write(NO_FILTER);
                out.write(row);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return deflated.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream png, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(3 * Integer.BYTES + data.length);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), Integer.BYTES, Integer.BYTES + data.length);
        png.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }
}
