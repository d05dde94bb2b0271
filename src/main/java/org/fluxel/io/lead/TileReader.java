package org.fluxel.io.lead;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.fluxel.data.GainReader;

/** Serves any stretch of voxels from whole tiles, each checked as it is read. */
final class TileReader implements GainReader {
    private final Path path;
    private final FileChannel file;
    private final Layout layout;
    private final int[] channels;
    private final ByteBuffer tile;
    private int loaded = -1;

    TileReader(Path path, FileChannel file, Layout layout, int[] channels) {
        this.path = path;
        this.file = file;
        this.layout = layout;
        this.channels = channels;
        this.tile = Layout.buffer(layout.tileBytes());
    }

    @Override
    public void read(int firstVoxel, int count, float[] values) {
        int components = layout.header().sources().components();
        FloatBuffer stored = tile.asFloatBuffer();
        int done = 0;
        while (done < count) {
            load((firstVoxel + done) / Layout.TILE_VOXELS);
            int within = (firstVoxel + done) % Layout.TILE_VOXELS;
            int length = Math.min(count - done, Layout.TILE_VOXELS - within);
            for (int line = 0; line < channels.length * components; line++) {
                int storedLine = channels[line / components] * components + line % components;
                stored.get(storedLine * Layout.TILE_VOXELS + within, values, line * count + done, length);
            }
            done += length;
        }
    }

    private void load(int number) {
        if (number == loaded) {
            return;
        }
        loaded = -1;
        try {
            if (!layout.read(file, number, tile)) {
                throw LeadStore.damaged(path, "tile " + number + " fails its checksum");
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + path + ": " + e.getMessage(), e);
        }
        loaded = number;
    }
}
