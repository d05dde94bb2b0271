package org.fluxel.data;

/** Reads chosen channels of a lead field from a file, on one thread. */
public interface GainReader {
    /** Fills the start of {@code values} as a {@link GainBlock} has them. */
    void read(int firstVoxel, int count, float[] values);
}
