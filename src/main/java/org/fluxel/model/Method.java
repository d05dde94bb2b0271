package org.fluxel.model;

/** The inverse methods. */
public enum Method {
    /** Minimum-norm current, in A·m per voxel. */
    MNE,
    /** The current over its noise level (Dale et al. 2000). */
    DSPM,
    /** The current over its modelled spread (Pascual-Marqui 2002). */
    SLORETA,
    /** Minimum norm weighted by each voxel's column norm. */
    WMN,
    /** The smoothest current: a Laplacian on top of those weights (He et al. 2002). */
    LORETA,
    /** Weights that put a point source's peak on its voxel (Pascual-Marqui 2007). */
    ELORETA
}
