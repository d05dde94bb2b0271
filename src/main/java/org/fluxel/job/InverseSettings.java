package org.fluxel.job;

import java.util.Objects;
import org.fluxel.harmonic.MinimumEnergy;
import org.fluxel.model.InputException;
import org.fluxel.model.Method;
import org.jspecify.annotations.Nullable;

/**
 * The inverse method.
 *
 * @param depth the exponent of depth weighting, 0 for none; null for the default
 * @param memory bytes for LORETA's fields, beyond which they spill to disk, and for costly tiles
 * @param degree the highest harmonic of the minimum-energy current; null to choose it
 * @param exact evaluate every voxel, and interpolate none
 */
public record InverseSettings(
        Method method,
        @Nullable Double depth,
        RegularisationSettings regularisation,
        long memory,
        @Nullable Integer degree,
        boolean exact) {
    public static final long DEFAULT_MEMORY =
            Math.min(2_000_000_000, Runtime.getRuntime().maxMemory() / 2);

    private static final double DEFAULT_DEPTH = 0.8;

    public InverseSettings {
        if (degree != null) {
            Limits.between("--degree", degree, 1, MinimumEnergy.HIGHEST_DEGREE);
            if (method != Method.MIN_ENERGY) {
                throw new InputException("--degree belongs to --method min-energy. Leave it out.");
            }
        }
        if (depth != null) {
            Limits.between("--depth", depth, 0, 1);
            if (depth > 0 && !takesDepth(method)) {
                throw new InputException("--method " + method + " has weights of its own. Leave out --depth.");
            }
        }
    }

    private static boolean takesDepth(Method method) {
        return method == Method.MNE || method == Method.DSPM || method == Method.SLORETA;
    }

    /** Null for a method with weights of its own. */
    @Nullable
    Double usedDepth() {
        return takesDepth(method) ? Objects.requireNonNullElse(depth, DEFAULT_DEPTH) : null;
    }
}
