package org.fluxel.forward;

import java.util.List;
import org.fluxel.data.ShellModel;

/** How concentric shells pass each degree of a source's potential to the scalp (He et al. 2002). */
public final class ShellTransfer {
    private ShellTransfer() {}

    /** T(l) at index l, from 1 to {@code degrees}: the scalp potential over that of an unbounded brain. */
    public static double[] toScalp(ShellModel head, int degrees) {
        return factors(head, degrees)[0];
    }

    /** Γ(l), the same for the potential on the brain's surface. */
    public static double[] toCortex(ShellModel head, int degrees) {
        return factors(head, degrees)[1];
    }

    private static double[][] factors(ShellModel head, int degrees) {
        double[] cortex = new double[degrees + 1];
        List<Double> radii = head.relativeRadii();
        List<Double> conductivities = head.conductivities();
        double[] transfer = new double[degrees + 1];
        for (int l = 1; l <= degrees; l++) {
            // The growing solution over the decaying one, carried inwards; as a ratio it cannot overflow.
            double ratio = (l + 1.0) / l;
            transfer[l] = (2.0 * l + 1) / l;
            for (int shell = radii.size() - 2; shell >= 0; shell--) {
                double outside = ratio * Math.pow(radii.get(shell) / radii.get(shell + 1), 2 * l + 1);
                double flux = conductivities.get(shell + 1)
                        / conductivities.get(shell)
                        * (l * outside - l - 1)
                        / (outside + 1);
                ratio = (l + 1 + flux) / (l - flux);
                transfer[l] *= (1 + ratio) / (1 + outside);
            }
            cortex[l] = 1 + ratio;
        }
        return new double[][] {transfer, cortex};
    }
}
