package org.fluxel.inverse;

import org.fluxel.data.SelectionRule;
import org.fluxel.math.Matrix;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * How a filter is chosen. With neither {@code keep} nor {@code rule}, λ decides; TSVD then keeps the eigenvalues above
 * λ².
 *
 * @param truncated TSVD rather than Tikhonov
 */
public record Regularisation(
        boolean truncated,
        double lambda,
        @Nullable Integer keep,
        @Nullable SelectionRule rule) {
    public static Regularisation tikhonov(double lambda) {
        return new Regularisation(false, lambda, null, null);
    }

    /** For whitened data, given as the spectrum's components × samples. */
    Filter choose(Spectrum spectrum, Matrix components) {
        if (rule != null) {
            return new ParameterSearch(spectrum, components).choose(rule, truncated);
        }
        if (keep != null && keep > spectrum.usable()) {
            throw new InputException("--keep " + keep + " is more than the " + spectrum.usable()
                    + " components that this grid's lead field has. Keep fewer.");
        }
        return truncated
                ? Filter.truncated(spectrum, keep != null ? keep : spectrum.above(lambda * lambda))
                : Filter.tikhonov(spectrum, lambda);
    }
}
