package org.fluxel.io.nifti;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Gzip on several cores. Blocks of a fixed size are deflated apart and flushed to a byte boundary, so they join into
 * one gzip member (some readers stop after the first) whose bytes do not depend on the thread count.
 */
public final class Gzip {
    private static final int BLOCK = 1 << 18;
    /** RFC 1952: deflate, no name, no time, fastest level, unknown system. */
    private static final byte[] HEADER = {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 4, (byte) 0xff};
    /** RFC 1951: an empty block marked as the last. */
    private static final byte[] LAST_BLOCK = {3, 0};

    private Gzip() {}

    public static void compress(Path from, Path to, int threads) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try (InputStream in = Files.newInputStream(from);
                OutputStream out = Files.newOutputStream(to)) {
            out.write(HEADER);
            CRC32 checksum = new CRC32();
            long length = 0;
            Queue<CompletableFuture<byte[]>> pending = new ArrayDeque<>();
            for (int read = BLOCK; read == BLOCK; length += read) {
                byte[] block = new byte[BLOCK];
                read = in.readNBytes(block, 0, BLOCK);
                checksum.update(block, 0, read);
                ByteBuffer input = ByteBuffer.wrap(block, 0, read);
                pending.add(CompletableFuture.supplyAsync(() -> deflate(input), pool));
                while (pending.size() > (read == BLOCK ? 2 * threads : 0)) {
                    out.write(pending.remove().join());
                }
            }
            out.write(LAST_BLOCK);
            out.write(ByteBuffer.allocate(2 * Integer.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt((int) checksum.getValue())
                    .putInt((int) length)
                    .array());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + to + ": " + e.getMessage(), e);
        } finally {
            pool.shutdownNow();
        }
    }

    private static byte[] deflate(ByteBuffer input) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
        try {
            deflater.setInput(input);
            // Deflate grows data by an eighth at worst, so one call does it all.
            byte[] deflated = new byte[BLOCK + BLOCK / 4];
            return Arrays.copyOf(deflated, deflater.deflate(deflated, 0, deflated.length, Deflater.SYNC_FLUSH));
        } finally {
            deflater.end();
        }
    }
}
