package org.fluxel.data;

/** Rules that choose the regularisation from the data. */
public enum SelectionRule {
    /** Leave a residual as large as the noise. */
    DISCREPANCY,
    /** Generalised cross-validation. */
    GCV,
    /** The corner of solution norm against residual. */
    LCURVE
}
