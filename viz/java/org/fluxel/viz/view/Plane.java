package org.fluxel.viz.view;

import org.joml.Vector3d;

/** A slice's orientation, in the order of the world axis normal to it. Left is on the left, as is the nose. */
public enum Plane {
    SAGITTAL,
    CORONAL,
    AXIAL;

    /** 0 for x, 1 for y, 2 for z. */
    public int axis() {
        return switch (this) {
            case SAGITTAL -> 0;
            case CORONAL -> 1;
            case AXIAL -> 2;
        };
    }

    Vector3d right() {
        return this == SAGITTAL ? new Vector3d(0, -1, 0) : new Vector3d(1, 0, 0);
    }

    Vector3d up() {
        return this == AXIAL ? new Vector3d(0, 1, 0) : new Vector3d(0, 0, 1);
    }
}
