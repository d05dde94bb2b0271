package org.fluxel.compute.cpu;

import org.fluxel.compute.FreeSpaceKernel;
import org.fluxel.compute.Stencil;
import org.fluxel.compute.StencilLane;

/**
 * One row of a {@link FieldKernel} at {@code count} points, a multiple of the width. Points and results are held as
 * [component][point].
 */
public interface FloatKernels {
    /** The points taken at a time. */
    int width();

    /** For the coil points from {@code first} up to {@code end}. */
    void sarvas(float[] table, int first, int end, float[][] points, int count, float[][] out);

    /** For the table's points from {@code first} up to {@code end}. */
    void freeSpace(
            FreeSpaceKernel.Quantity quantity,
            float[] table,
            int first,
            int end,
            float[][] points,
            int count,
            float[][] out);

    /** For the electrode at {@code row}. */
    void shells(
            float[] electrodes,
            int row,
            float[] series,
            int[] termsByDepth,
            boolean monopoles,
            float[][] points,
            int count,
            float[][] out);

    /** out = a·p·q + b·r·s over all of out, which may be one of the inputs: a step of the harmonics' recurrence. */
    void products(float a, float[] p, float[] q, float b, float[] r, float[] s, float[] out);

    /** {@link StencilLane#apply}. */
    void stencil(Stencil stencil, StencilLane.Factors factors, float[] source, float[] other, float[] out);

    /** Over whole rows of a bundle. */
    double dot(float[] left, float[] right, int first, int end);
}
