package org.fluxel.data;

/** The frames in which an image can lie. */
public enum Space {
    HEAD,
    /** Stands in for the head frame when a recording has no head position. */
    DEVICE
}
