package org.fluxel.compute;

import java.nio.DoubleBuffer;
import java.util.List;

/**
 * MEG lead fields in a spherical conductor about the origin (Sarvas 1987), without μ0/4π. For a source at y, a row is
 * y × Σ (n/F − r (n·∇F)/F²) over the row's coil points r with weighted normals n, where a = r − y,
 * F = |a| (|r||a| + a·r), ∇F = (c + |a| + |a|²/|r|) r − c y and c = |a| + 2|r| + a·r/|a|.
 *
 * @param firstPoint row i has the points from firstPoint[i] up to firstPoint[i + 1]
 * @param points {@link #STRIDE} numbers each: r, |r|, n, and n·r
 */
public record SarvasKernel(int[] firstPoint, double[] points) implements FieldKernel {
    public static final int STRIDE = 8;

    /** From each row's points, each given as r followed by n. */
    public static SarvasKernel of(List<List<double[]>> rows) {
        int[] firstPoint = new int[rows.size() + 1];
        for (int row = 0; row < rows.size(); row++) {
            firstPoint[row + 1] = firstPoint[row] + rows.get(row).size();
        }
        DoubleBuffer table = DoubleBuffer.allocate(firstPoint[rows.size()] * STRIDE);
        for (List<double[]> row : rows) {
            for (double[] p : row) {
                table.put(p, 0, 3).put(Math.sqrt(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]));
                table.put(p, 3, 3).put(p[0] * p[3] + p[1] * p[4] + p[2] * p[5]);
            }
        }
        return new SarvasKernel(firstPoint, table.array());
    }

    @Override
    public int rows() {
        return firstPoint.length - 1;
    }

    @Override
    public int components() {
        return 3;
    }
}
