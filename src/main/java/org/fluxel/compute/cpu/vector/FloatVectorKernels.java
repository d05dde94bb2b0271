package org.fluxel.compute.cpu.vector;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.fluxel.compute.FreeSpaceKernel;
import org.fluxel.compute.SarvasKernel;
import org.fluxel.compute.ShellKernel;
import org.fluxel.compute.Stencil;
import org.fluxel.compute.StencilLane;
import org.fluxel.compute.cpu.FloatKernels;

/** One point a SIMD lane. Each kernel is one method, because a vector that crosses a call may be boxed. */
public final class FloatVectorKernels implements FloatKernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

    /** A store is compiled to SIMD only if the vector's class is known, which early profiles may not yet show. */
    private static final Class<? extends FloatVector> EXACT =
            SPECIES.vectorType().asSubclass(FloatVector.class);

    private static final int ROW = StencilLane.ROW_BYTES / Float.BYTES;
    private static final VectorSpecies<Float> ROW_SPECIES = SPECIES.length() > ROW ? FloatVector.SPECIES_512 : SPECIES;

    /** Voxels a call: few enough that the JIT compiles the method early. */
    private static final int STRETCH = 64;

    public FloatVectorKernels() {}

    @Override
    public int width() {
        return SPECIES.length();
    }

    @Override
    public void sarvas(float[] table, int first, int end, float[][] points, int count, float[][] out) {
        for (int v = 0; v < count; v += SPECIES.length()) {
            sarvasAt(table, first, end, points, v, out);
        }
    }

    private static void sarvasAt(float[] table, int first, int end, float[][] points, int v, float[][] out) {
        FloatVector x = FloatVector.fromArray(SPECIES, points[0], v);
        FloatVector y = FloatVector.fromArray(SPECIES, points[1], v);
        FloatVector z = FloatVector.fromArray(SPECIES, points[2], v);
        FloatVector one = FloatVector.broadcast(SPECIES, 1);
        FloatVector sumX = FloatVector.zero(SPECIES);
        FloatVector sumY = sumX;
        FloatVector sumZ = sumX;
        for (int p = first * SarvasKernel.STRIDE; p < end * SarvasKernel.STRIDE; p += SarvasKernel.STRIDE) {
            FloatVector rx = FloatVector.broadcast(SPECIES, table[p]);
            FloatVector ry = FloatVector.broadcast(SPECIES, table[p + 1]);
            FloatVector rz = FloatVector.broadcast(SPECIES, table[p + 2]);
            FloatVector r = FloatVector.broadcast(SPECIES, table[p + 3]);
            FloatVector nx = FloatVector.broadcast(SPECIES, table[p + 4]);
            FloatVector ny = FloatVector.broadcast(SPECIES, table[p + 5]);
            FloatVector nz = FloatVector.broadcast(SPECIES, table[p + 6]);
            FloatVector ax = rx.sub(x);
            FloatVector ay = ry.sub(y);
            FloatVector az = rz.sub(z);
            FloatVector aSquared = ax.fma(ax, ay.fma(ay, az.mul(az)));
            FloatVector aDotR = ax.fma(rx, ay.fma(ry, az.mul(rz)));
            FloatVector a = aSquared.sqrt();
            FloatVector fOverA = r.fma(a, aDotR);
            // The only division: 1/|a| follows from it.
            FloatVector inverseF = one.lanewise(VectorOperators.DIV, a.mul(fOverA));
            FloatVector c = aDotR.fma(inverseF.mul(fOverA), a.add(r).add(r));
            FloatVector nDotA = ax.fma(nx, ay.fma(ny, az.mul(nz)));
            // −n·∇F / F², with n·∇F = c (n·a) + (|a| + |a|²/|r|) (n·r).
            FloatVector radial = aSquared.fma(FloatVector.broadcast(SPECIES, 1 / table[p + 3]), a)
                    .mul(table[p + 7]);
            FloatVector slope = c.fma(nDotA, radial).mul(inverseF.mul(inverseF).neg());
            sumX = rx.fma(slope, nx.fma(inverseF, sumX));
            sumY = ry.fma(slope, ny.fma(inverseF, sumY));
            sumZ = rz.fma(slope, nz.fma(inverseF, sumZ));
        }
        EXACT.cast(y.mul(sumZ).sub(z.mul(sumY))).intoArray(out[0], v);
        EXACT.cast(z.mul(sumX).sub(x.mul(sumZ))).intoArray(out[1], v);
        EXACT.cast(x.mul(sumY).sub(y.mul(sumX))).intoArray(out[2], v);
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
        for (float[] component : out) {
            Arrays.fill(component, 0, count, 0);
        }
        for (int p = first * SarvasKernel.STRIDE; p < end * SarvasKernel.STRIDE; p += SarvasKernel.STRIDE) {
            addFreeSpace(quantity, table, p, points, count, out);
        }
    }

    /** One point of the table against all sources, since a potential's row has only one. */
    private static void addFreeSpace(
            FreeSpaceKernel.Quantity quantity, float[] table, int p, float[][] points, int count, float[][] out) {
        for (int v = 0; v < count; v += SPECIES.length()) {
            // From the point to the source, which is −a.
            FloatVector x = FloatVector.fromArray(SPECIES, points[0], v).sub(table[p]);
            FloatVector y = FloatVector.fromArray(SPECIES, points[1], v).sub(table[p + 1]);
            FloatVector z = FloatVector.fromArray(SPECIES, points[2], v).sub(table[p + 2]);
            FloatVector squared = x.fma(x, y.fma(y, z.mul(z)));
            FloatVector factor =
                    FloatVector.broadcast(SPECIES, -1).lanewise(VectorOperators.DIV, squared.mul(squared.sqrt()));
            FloatVector sumX = FloatVector.fromArray(SPECIES, out[0], v);
            FloatVector sumY = FloatVector.fromArray(SPECIES, out[1], v);
            FloatVector sumZ = FloatVector.fromArray(SPECIES, out[2], v);
            if (quantity == FreeSpaceKernel.Quantity.MAGNETIC_FIELD) {
                EXACT.cast(y.mul(table[p + 6]).sub(z.mul(table[p + 5])).fma(factor, sumX))
                        .intoArray(out[0], v);
                EXACT.cast(z.mul(table[p + 4]).sub(x.mul(table[p + 6])).fma(factor, sumY))
                        .intoArray(out[1], v);
                EXACT.cast(x.mul(table[p + 5]).sub(y.mul(table[p + 4])).fma(factor, sumZ))
                        .intoArray(out[2], v);
            } else if (quantity == FreeSpaceKernel.Quantity.DIPOLE_POTENTIAL) {
                EXACT.cast(x.fma(factor, sumX)).intoArray(out[0], v);
                EXACT.cast(y.fma(factor, sumY)).intoArray(out[1], v);
                EXACT.cast(z.fma(factor, sumZ)).intoArray(out[2], v);
            } else {
                EXACT.cast(sumX.sub(squared.mul(factor)).sub(1 / table[p + 3])).intoArray(out[0], v);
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
        for (int v = 0; v < count; v += SPECIES.length()) {
            shellsAt(electrodes, 3 * row, series, termsByDepth, monopoles, points, v, out);
        }
    }

    private static void shellsAt(
            float[] electrodes,
            int e,
            float[] series,
            int[] termsByDepth,
            boolean monopoles,
            float[][] points,
            int v,
            float[][] out) {
        FloatVector x = FloatVector.fromArray(SPECIES, points[0], v);
        FloatVector y = FloatVector.fromArray(SPECIES, points[1], v);
        FloatVector z = FloatVector.fromArray(SPECIES, points[2], v);
        FloatVector s = x.mul(electrodes[e]).add(y.mul(electrodes[e + 1])).add(z.mul(electrodes[e + 2]));
        FloatVector q = x.fma(x, y.fma(y, z.mul(z)));
        int end =
                termsByDepth[(int) (q.reduceLanes(VectorOperators.MAX) * ShellKernel.DEPTH_BINS)] * ShellKernel.STRIDE;
        FloatVector minusQ = q.neg();
        FloatVector lagging = FloatVector.zero(SPECIES);
        FloatVector current = FloatVector.broadcast(SPECIES, 1);
        FloatVector alongElectrode = lagging;
        FloatVector alongSource = lagging;
        for (int l = 0; l < end; l += ShellKernel.STRIDE) {
            alongElectrode = current.fma(FloatVector.broadcast(SPECIES, series[l + 1]), alongElectrode);
            alongSource = current.fma(FloatVector.broadcast(SPECIES, series[l + 2]), alongSource);
            FloatVector next = current.fma(s.mul(series[l]), lagging);
            lagging = current.mul(minusQ);
            current = next;
        }
        if (monopoles) {
            EXACT.cast(minusQ.fma(alongSource, alongElectrode)).intoArray(out[0], v);
            return;
        }
        EXACT.cast(alongElectrode.mul(electrodes[e]).sub(x.mul(alongSource))).intoArray(out[0], v);
        EXACT.cast(alongElectrode.mul(electrodes[e + 1]).sub(y.mul(alongSource)))
                .intoArray(out[1], v);
        EXACT.cast(alongElectrode.mul(electrodes[e + 2]).sub(z.mul(alongSource)))
                .intoArray(out[2], v);
    }

    @Override
    public void products(float a, float[] p, float[] q, float b, float[] r, float[] s, float[] out) {
        for (int v = 0; v < out.length; v += SPECIES.length()) {
            FloatVector second = FloatVector.fromArray(SPECIES, r, v).mul(b).mul(FloatVector.fromArray(SPECIES, s, v));
            FloatVector.fromArray(SPECIES, p, v)
                    .mul(a)
                    .fma(FloatVector.fromArray(SPECIES, q, v), second)
                    .intoArray(out, v);
        }
    }

    @Override
    public void stencil(Stencil stencil, StencilLane.Factors factors, float[] source, float[] other, float[] out) {
        for (int first = 0; first < stencil.voxels(); first += STRETCH) {
            stencilAt(stencil, factors, first, source, other, out);
        }
    }

    private static void stencilAt(
            Stencil stencil, StencilLane.Factors factors, int first, float[] source, float[] other, float[] out) {
        int[] start = stencil.start();
        int[] index = stencil.index();
        float own = (float) factors.own();
        float around = (float) factors.around();
        float addend = (float) factors.addend();
        for (int voxel = first, end = Math.min(first + STRETCH, stencil.voxels()); voxel < end; voxel++) {
            for (int column = 0; column < ROW; column += ROW_SPECIES.length()) {
                FloatVector sum = FloatVector.zero(ROW_SPECIES);
                int e = start[voxel];
                if (stencil.weights().length == 0 && start[voxel + 1] - e == 6) {
                    // Nearly every voxel has its six neighbours, and so short a loop costs more than its body.
                    sum = FloatVector.fromArray(ROW_SPECIES, source, index[e] * ROW + column)
                            .add(FloatVector.fromArray(ROW_SPECIES, source, index[e + 1] * ROW + column))
                            .add(FloatVector.fromArray(ROW_SPECIES, source, index[e + 2] * ROW + column))
                            .add(FloatVector.fromArray(ROW_SPECIES, source, index[e + 3] * ROW + column))
                            .add(FloatVector.fromArray(ROW_SPECIES, source, index[e + 4] * ROW + column))
                            .add(FloatVector.fromArray(ROW_SPECIES, source, index[e + 5] * ROW + column));
                    e += 6;
                }
                for (; e < start[voxel + 1]; e++) {
                    float weight = stencil.weights().length == 0 ? 1 : stencil.weights()[e];
                    sum = FloatVector.fromArray(ROW_SPECIES, source, index[e] * ROW + column)
                            .mul(weight)
                            .add(sum);
                }
                int at = voxel * ROW + column;
                sum = sum.mul(around);
                if (own != 0) {
                    sum = FloatVector.fromArray(ROW_SPECIES, source, at)
                            .mul(own)
                            .add(sum);
                }
                if (addend != 0) {
                    sum = FloatVector.fromArray(ROW_SPECIES, other, at)
                            .mul(addend)
                            .add(sum);
                }
                sum.intoArray(out, at);
            }
        }
    }

    @Override
    public double dot(float[] left, float[] right, int first, int end) {
        FloatVector sums = FloatVector.zero(ROW_SPECIES);
        for (int i = first; i < end; i += ROW_SPECIES.length()) {
            sums = FloatVector.fromArray(ROW_SPECIES, left, i).fma(FloatVector.fromArray(ROW_SPECIES, right, i), sums);
        }
        // The order of reduceLanes changes once the JIT has compiled it, and the result with it.
        float[] lanes = new float[ROW_SPECIES.length()];
        sums.intoArray(lanes, 0);
        double sum = 0;
        for (float lane : lanes) {
            sum += lane;
        }
        return sum;
    }
}
