package org.fluxel.inverse;

import java.nio.file.Path;
import org.fluxel.compute.Scalar;
import org.fluxel.model.Method;
import org.jspecify.annotations.Nullable;

/**
 * An inverse method with its settings.
 *
 * @param depth the exponent of depth weighting, for the methods that take one
 * @param scalar null for floats unless the filter would enlarge their rounding
 */
public record Recipe(
        Method method,
        double depth,
        Regularisation regularisation,
        @Nullable Scalar scalar,
        Workspace workspace) {
    /**
     * Room for LORETA's fields over the whole grid, and for costly tiles.
     *
     * @param bytes of memory to use before spilling
     * @param folder for what is spilled
     */
    public record Workspace(long bytes, Path folder, int threads) {
        /** For the other methods. */
        public static final Workspace NONE = new Workspace(0, Path.of(""), 1);
    }

    /** Whether conditions can share their passes: eLORETA's prior follows its filter, which a rule fits to the data. */
    public boolean sharesPasses() {
        return method != Method.ELORETA || regularisation.rule() == null;
    }
}
