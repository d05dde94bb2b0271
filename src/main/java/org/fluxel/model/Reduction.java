package org.fluxel.model;

/** How the time window becomes the image's frames. */
public enum Reduction {
    /** One frame a sample. */
    NONE,
    /** One frame of each voxel's largest value. */
    PEAK,
    /** One frame of each voxel's root mean square. */
    RMS
}
