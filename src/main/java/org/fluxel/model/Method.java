package org.fluxel.model;

/** The inverse methods. */
public enum Method {
    /** Minimum-norm current, in A·m per voxel. */
    MNE,
    /** The current over its noise level (Dale et al. 2000). */
    DSPM,
    /** The current over its modelled spread (Pascual-Marqui 2002). */
    SLORETA
}
