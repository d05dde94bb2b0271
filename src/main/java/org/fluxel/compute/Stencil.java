package org.fluxel.compute;

/**
 * Which voxels each voxel sums over: its neighbours, or those of a finer or coarser grid.
 *
 * @param start voxel i has the entries from start[i] up to start[i + 1]
 * @param index each entry's voxel in the source
 * @param weights each entry's, or empty if all are 1
 */
public record Stencil(int[] start, int[] index, float[] weights) {
    public int voxels() {
        return start.length - 1;
    }
}
