package org.fluxel.compute.cpu;

import org.fluxel.compute.FreeSpaceKernel;
import org.fluxel.compute.SarvasKernel;
import org.fluxel.compute.ShellKernel;
import org.fluxel.compute.Stencil;
import org.fluxel.compute.StencilLane;

/** The formulas as plain loops: the fallback, and the reference for the SIMD and CUDA kernels. */
final class FloatScalarKernels implements FloatKernels {
    @Override
    public int width() {
        return 1;
    }

    @Override
    public void sarvas(float[] table, int first, int end, float[][] points, int count, float[][] out) {
        for (int v = 0; v < count; v++) {
            float x = points[0][v];
            float y = points[1][v];
            float z = points[2][v];
            float sumX = 0;
            float sumY = 0;
            float sumZ = 0;
            for (int p = first * SarvasKernel.STRIDE; p < end * SarvasKernel.STRIDE; p += SarvasKernel.STRIDE) {
                float ax = table[p] - x;
                float ay = table[p + 1] - y;
                float az = table[p + 2] - z;
                float r = table[p + 3];
                float a = (float) Math.sqrt(ax * ax + ay * ay + az * az);
                float aDotR = ax * table[p] + ay * table[p + 1] + az * table[p + 2];
                float f = a * (r * a + aDotR);
                float c = a + 2 * r + aDotR / a;
                float nDotY = x * table[p + 4] + y * table[p + 5] + z * table[p + 6];
                float slope = ((c + a + a * a / r) * table[p + 7] - c * nDotY) / (f * f);
                sumX += table[p + 4] / f - table[p] * slope;
                sumY += table[p + 5] / f - table[p + 1] * slope;
                sumZ += table[p + 6] / f - table[p + 2] * slope;
            }
            out[0][v] = y * sumZ - z * sumY;
            out[1][v] = z * sumX - x * sumZ;
            out[2][v] = x * sumY - y * sumX;
        }
    }

    @Override
    public void freeSpace(
            FreeSpaceKernel.Quantity quantity,
            float[] table,
            int first,
            int end,
            float[][] points,
            int count,
            float[][] out) {
        float[] a = new float[3];
        for (int v = 0; v < count; v++) {
            for (float[] component : out) {
                component[v] = 0;
            }
            for (int p = first * SarvasKernel.STRIDE; p < end * SarvasKernel.STRIDE; p += SarvasKernel.STRIDE) {
                for (int axis = 0; axis < 3; axis++) {
                    a[axis] = table[p + axis] - points[axis][v];
                }
                float length = (float) Math.sqrt(a[0] * a[0] + a[1] * a[1] + a[2] * a[2]);
                for (int axis = 0; axis < 3; axis++) {
                    int next = (axis + 1) % 3;
                    int last = (axis + 2) % 3;
                    out[axis][v] += switch (quantity) {
                        case MAGNETIC_FIELD ->
                            (a[next] * table[p + 4 + last] - a[last] * table[p + 4 + next])
                                    / (length * length * length);
                        case DIPOLE_POTENTIAL -> a[axis] / (length * length * length);
                        case MONOPOLE_POTENTIAL -> 1 / length - 1 / table[p + 3];
                    };
                }
            }
        }
    }

    @Override
    public void shells(
            float[] electrodes,
            int row,
            float[] series,
            int[] termsByDepth,
            boolean monopoles,
            float[][] points,
            int count,
            float[][] out) {
        for (int v = 0; v < count; v++) {
            float s = 0;
            float q = 0;
            for (int axis = 0; axis < 3; axis++) {
                s += points[axis][v] * electrodes[3 * row + axis];
                q += points[axis][v] * points[axis][v];
            }
            int end = termsByDepth[(int) (q * ShellKernel.DEPTH_BINS)] * ShellKernel.STRIDE;
            float previous = 0;
            float current = 1;
            float alongElectrode = 0;
            float alongSource = 0;
            for (int l = 0; l < end; l += ShellKernel.STRIDE) {
                alongElectrode += series[l + 1] * current;
                alongSource += series[l + 2] * current;
                float next = series[l] * s * current - q * previous;
                previous = current;
                current = next;
            }
            for (int axis = 0; axis < 3; axis++) {
                out[axis][v] = electrodes[3 * row + axis] * alongElectrode - points[axis][v] * alongSource;
            }
            if (monopoles) {
                out[0][v] = alongElectrode - q * alongSource;
            }
        }
    }

    @Override
    public void products(float a, float[] p, float[] q, float b, float[] r, float[] s, float[] out) {
        for (int v = 0; v < out.length; v++) {
            out[v] = a * p[v] * q[v] + b * r[v] * s[v];
        }
    }

    @Override
    public void stencil(Stencil stencil, StencilLane.Factors factors, float[] source, float[] other, float[] out) {
        int width = StencilLane.ROW_BYTES / Float.BYTES;
        for (int at = 0; at < stencil.voxels() * width; at++) {
            double sum = 0;
            for (int entry = stencil.start()[at / width]; entry < stencil.start()[at / width + 1]; entry++) {
                double weight = stencil.weights().length == 0 ? 1 : stencil.weights()[entry];
                sum += weight * source[stencil.index()[entry] * width + at % width];
            }
            double own = factors.own() == 0 ? 0 : factors.own() * source[at];
            double addend = factors.addend() == 0 ? 0 : factors.addend() * other[at];
            out[at] = (float) (own + factors.around() * sum + addend);
        }
    }

    @Override
    public double dot(float[] left, float[] right, int first, int end) {
        double sum = 0;
        for (int i = first; i < end; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }
}
