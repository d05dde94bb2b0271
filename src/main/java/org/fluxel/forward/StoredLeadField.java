package org.fluxel.forward;

import java.util.function.Supplier;
import org.fluxel.compute.Session;
import org.fluxel.compute.Singles;
import org.fluxel.compute.Tile;
import org.fluxel.data.GainReader;
import org.fluxel.math.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * A lead field that is read rather than computed.
 *
 * @param readers gives each lane its own
 */
public record StoredLeadField(
        int voxels,
        int components,
        double[] rowScales,
        Supplier<GainReader> readers,
        @Nullable Matrix knownGram) implements LeadField {
    /** From memory: a row for each channel, laid out as a tile. */
    public static StoredLeadField of(Matrix tile, int components, double[] rowScales) {
        int voxels = tile.columns() / components;
        GainReader reader = (first, count, values) -> {
            for (int i = 0; i < tile.rows() * components * count; i++) {
                values[i] = (float) tile.values()[i / count * voxels + first + i % count];
            }
        };
        return new StoredLeadField(voxels, components, rowScales, () -> reader, null);
    }

    @Override
    public int valuesPerVoxel() {
        return components * channels();
    }

    @Override
    public Plan prepare(Session session) {
        return (lane, tileVoxels) -> {
            GainReader reader = readers.get();
            Tile space = lane.allocate(channels(), components * tileVoxels);
            float[] values = new float[space.size()];
            return (first, count) -> {
                Tile gain = space.shaped(channels(), components * count);
                reader.read(first, count, values);
                lane.write(new Singles(values), gain);
                return gain;
            };
        };
    }
}
