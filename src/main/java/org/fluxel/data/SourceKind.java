package org.fluxel.data;

/** What each voxel holds. */
public enum SourceKind {
    /** A current dipole of free orientation, in A·m. */
    DIPOLE(3),
    /** A source or sink of current, in A: the equivalent current sources of He et al. 2002. */
    MONOPOLE(1);

    private final int components;

    SourceKind(int components) {
        this.components = components;
    }

    /** From a kernel's potential, with lengths in some unit, to volts in a medium of 1 S/m. */
    public double potentialScale(double unit) {
        return 1 / (4 * Math.PI * (this == DIPOLE ? unit * unit : unit));
    }

    public int components() {
        return components;
    }
}
