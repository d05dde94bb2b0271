package org.fluxel.data;

/**
 * The lead field of consecutive voxels on its way to a file, with each channel in units of its own scale.
 *
 * @param values begin with [channel][component][voxel]
 */
public record GainBlock(int firstVoxel, int count, float[] values) {}
