package org.fluxel.compute;

/**
 * Runs of voxels whose values are linear in those at a few nodes. Span i has the nodes from firstNode[i] up to
 * firstNode[i + 1], and its voxels likewise.
 *
 * @param firstWeight where each span's matrix of nodes × voxels starts among the weights; like spans share one
 */
public record Spans(int[] firstNode, int[] firstVoxel, int[] firstWeight, double[] weights) {
    /** Spans in a session's memory. */
    public interface Table {}
}
