package org.fluxel.report;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Base64;
import org.fluxel.io.png.PngChunks;

/** Encodes palette PNGs. ImageIO would load AWT, which is slow to start and missing from headless runtimes. */
final class Png {
    /** The level of a pixel that is not drawn. */
    static final byte TRANSPARENT = 0;

    private static final byte PALETTE_COLOUR = 3;

    private Png() {}

    /** Takes rows of indices, the top one first, into a palette of 0xRRGGBB. */
    static String dataUri(byte[][] rows, int[] palette) {
        ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
        for (int colour : palette) {
            colours.put((byte) (colour >> 16)).putShort((short) colour);
        }
        ByteArrayOutputStream png = PngChunks.start(rows[0].length, rows.length, PALETTE_COLOUR);
        PngChunks.chunk(png, "PLTE", colours.array());
        // The opacities of the first levels; the rest are opaque.
        PngChunks.chunk(png, "tRNS", new byte[TRANSPARENT + 1]);
        PngChunks.chunk(png, "IDAT", PngChunks.deflate(rows));
        PngChunks.chunk(png, "IEND", new byte[0]);
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray());
    }
}
