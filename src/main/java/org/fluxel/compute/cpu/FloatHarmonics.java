package org.fluxel.compute.cpu;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.fluxel.compute.Session;
import org.fluxel.math.SolidHarmonics;

/**
 * {@link HarmonicKernel} on the host. Each step of the recurrence takes a whole row of points, which stays in cache.
 */
record FloatHarmonics(FloatKernels kernels, int degree, float[] steps) implements Session.Field {
    /** For points as [axis][point], padded from {@code count} to the kernels' width. */
    void evaluate(float[][] points, int count, int padded, FloatBuffer out) {
        float[] squared = new float[padded];
        kernels.products(1, points[0], points[0], 1, points[1], points[1], squared);
        for (int v = 0; v < padded; v++) {
            squared[v] += points[2][v] * points[2][v];
        }
        float[] cosine = new float[padded];
        float[] sine = new float[padded];
        float[][] spare = new float[2][padded];
        Arrays.fill(cosine, (float) SolidHarmonics.DEGREE_ZERO);
        climb(0, cosine, points[2], squared, spare, count, out);
        for (int m = 1; m <= degree; m++) {
            float a = steps[2 * SolidHarmonics.index(m, m)];
            System.arraycopy(cosine, 0, spare[0], 0, padded);
            kernels.products(a, points[0], cosine, -a, points[1], sine, cosine);
            kernels.products(a, points[0], sine, a, points[1], spare[0], sine);
            climb(m, cosine, points[2], squared, spare, count, out);
            climb(-m, sine, points[2], squared, spare, count, out);
        }
    }

    /** All degrees of one order, from its lowest. */
    private void climb(int m, float[] lowest, float[] z, float[] squared, float[][] spare, int count, FloatBuffer out) {
        float[] current = lowest;
        float[] lagging = lowest;
        out.put(SolidHarmonics.index(Math.abs(m), m) * count, current, 0, count);
        for (int l = Math.abs(m) + 1; l <= degree; l++) {
            int step = 2 * SolidHarmonics.index(l, Math.abs(m));
            float[] next = spare[l % 2];
            kernels.products(steps[step], z, current, steps[step + 1], squared, lagging, next);
            out.put(SolidHarmonics.index(l, m) * count, next, 0, count);
            lagging = current;
            current = next;
        }
    }
}
