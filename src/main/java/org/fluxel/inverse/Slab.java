package org.fluxel.inverse;

/**
 * A stretch of an image.
 *
 * @param values [frame · count + voxel]
 * @param vectors the same for x, y and z, or empty
 */
public record Slab(int firstVoxel, int count, float[] values, float[][] vectors) {}
