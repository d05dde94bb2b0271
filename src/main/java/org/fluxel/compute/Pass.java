package org.fluxel.compute;

/** One sweep over all voxels, written once for every back end. It yields an {@code R} for each part. */
public interface Pass<R> {
    /** The pass with its constants in a session. */
    interface Plan<R> {
        Worker<R> worker(Lane lane, int tileVoxels);
    }

    /** The pass on one lane: for each part, {@code begin}, its tiles in order, then {@code end}. */
    interface Worker<R> {
        default void begin(int firstVoxel, int count) {}

        void tile(int firstVoxel, int count);

        R end();
    }

    /** For the progress display. */
    String name();

    int voxels();

    /** How many numbers a worker allocates for each voxel of a tile. */
    int valuesPerVoxel();

    /** The most voxels whose result the host should hold as one. */
    default int largestPart() {
        return Integer.MAX_VALUE;
    }

    Plan<R> prepare(Session session);
}
