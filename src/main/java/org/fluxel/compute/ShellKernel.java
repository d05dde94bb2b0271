package org.fluxel.compute;

import java.util.Arrays;
import org.fluxel.data.SourceKind;

/**
 * Potentials on a unit sphere of concentric shells, as a Legendre series. For a source at y and an electrode e, let
 * s = y·e, q = |y|², E₀ = 0, E₁ = 1 and E(l+1) = a(l)·s·E(l) − q·E(l−1). E(l) is a multiple of |y|^(l−1) P′(l), a
 * polynomial in y, so the centre is no special case. With A = Σ α(l)E(l) and B = Σ β(l)E(l), a row is e·A − y·B
 * for dipoles and A − q·B for monopoles.
 *
 * @param electrodes unit vectors, three numbers each
 * @param series {@link #STRIDE} numbers for each degree from 1: a, α and β
 */
public record ShellKernel(double[] electrodes, double[] series, boolean monopoles) implements FieldKernel {
    public static final int STRIDE = 3;

    /** The entries of {@link #termsByDepth}. */
    public static final int DEPTH_BINS = 256;

    /** For the shells' transfer factors T(l), which must reach one degree past those to be summed. */
    public static ShellKernel of(SourceKind sources, double[] electrodes, double[] transfer) {
        boolean monopoles = sources == SourceKind.MONOPOLE;
        int degrees = transfer.length - 2;
        double[] series = new double[degrees * STRIDE];
        // |y|^(l−1) P′(l) = k(l)·E(l), with k chosen to spare the recurrence its second coefficient.
        double previous = 1;
        double k = 1;
        for (int l = 1; l <= degrees; l++) {
            double next = previous * (l + 1) / l;
            series[(l - 1) * STRIDE] = (2.0 * l + 1) / l * k / next;
            // A monopole's P(l) is (P′(l+1) − P′(l−1)) / (2l + 1), and it has no degree 0.
            series[(l - 1) * STRIDE + 1] = k * (!monopoles ? transfer[l] : l == 1 ? 0 : transfer[l - 1] / (2 * l - 1));
            series[(l - 1) * STRIDE + 2] = k * transfer[l + 1] / (monopoles ? 2 * l + 3 : 1);
            previous = k;
            k = next;
        }
        return new ShellKernel(electrodes, series, monopoles);
    }

    /** The degrees after which the remainder, about l²·f^(l−1) at eccentricity f, is below the tolerance. */
    public static int termsFor(double eccentricity, double tolerance) {
        double decay = -Math.log(eccentricity);
        double terms = 2;
        for (int step = 0; step < 4; step++) {
            terms = 2 + (2 * Math.log(terms) - Math.log(tolerance)) / decay;
        }
        return (int) Math.ceil(terms);
    }

    /** How many degrees to sum for a source with |y|² below (index + 1) / {@link #DEPTH_BINS}: deep ones need few. */
    public int[] termsByDepth(Scalar scalar) {
        int[] terms = new int[DEPTH_BINS];
        Arrays.fill(terms, series.length / STRIDE);
        for (int bin = 0; bin < DEPTH_BINS - 1; bin++) {
            terms[bin] = Math.min(terms[bin], termsFor(Math.sqrt((bin + 1.0) / DEPTH_BINS), scalar.tolerance()));
        }
        return terms;
    }

    @Override
    public int rows() {
        return electrodes.length / 3;
    }

    @Override
    public int components() {
        return monopoles ? 1 : 3;
    }
}
