package org.fluxel.model;

/** The kinds of channel that an image can be made from. */
public enum SensorType {
    /** MEG channels in teslas: magnetometers and axial gradiometers. */
    MAG,
    /** MEG channels in teslas per metre: planar gradiometers. */
    GRAD,
    /** Scalp electrodes, in volts. */
    EEG
}
