package org.fluxel.compute.cpu;

/**
 * One row of a {@link FieldKernel} at {@code count} points, a multiple of the width. Points and results are held as
 * [component][point].
 */
public interface FloatKernels {
    /** The points taken at a time. */
    int width();

    /** For the coil points from {@code first} up to {@code end}. */
    void sarvas(float[] table, int first, int end, float[][] points, int count, float[][] out);

    /** For the electrode at {@code row}. */
    void shells(
            float[] electrodes,
            int row,
            float[] series,
            int[] termsByDepth,
            float[][] points,
            int count,
            float[][] out);
}
