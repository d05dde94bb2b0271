package org.fluxel.forward;

import org.fluxel.compute.Lane;
import org.fluxel.compute.Session;
import org.fluxel.compute.Tile;
import org.fluxel.math.Matrix;
import org.jspecify.annotations.Nullable;

/** A channel-by-source matrix that exists only one tile at a time. Moments are along the image's axes. */
public interface LeadField {
    /** The lead field with its tables in a session. */
    interface Plan {
        Tiles on(Lane lane, int tileVoxels);
    }

    /** The lead field on one lane. */
    interface Tiles {
        /** The caller may overwrite the tile, which is valid until the next call. */
        Tile get(int firstVoxel, int count);
    }

    int voxels();

    /** Columns for each voxel. */
    int components();

    /** For each channel, what turns a tile's row into SI units. Tiles are of order one: squared teslas underflow. */
    double[] rowScales();

    default int channels() {
        return rowScales().length;
    }

    /** How many numbers {@link Plan#on} allocates for each voxel of a tile. */
    int valuesPerVoxel();

    Plan prepare(Session session);

    /** G·Gᵀ in SI units, if it has been summed before from single-precision tiles. */
    default @Nullable Matrix knownGram() {
        return null;
    }

    /** Whether a tile takes far longer to compute than to copy. */
    default boolean isCostly() {
        return false;
    }

    default LeadField range(int first, int count) {
        return new VoxelRange(this, first, count);
    }

    /** A lead field made from another, whose shape it keeps unless it says otherwise. */
    interface Derived extends LeadField {
        LeadField plain();

        @Override
        default int voxels() {
            return plain().voxels();
        }

        @Override
        default int components() {
            return plain().components();
        }

        @Override
        default double[] rowScales() {
            return plain().rowScales();
        }

        @Override
        default int valuesPerVoxel() {
            return plain().valuesPerVoxel();
        }
    }
}
