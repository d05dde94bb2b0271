package org.fluxel.job;

import org.fluxel.model.Method;

/**
 * What an image's values are.
 *
 * @param unit of the stored values
 * @param displayFactor from the stored values to those of {@code display}
 */
record ImageLabels(String name, String unit, String display, double displayFactor) {
    static ImageLabels of(Method method) {
        return switch (method) {
            case MNE -> new ImageLabels("minimum norm", "A m", "Current (nA·m)", 1e9);
            case DSPM -> new ImageLabels("dSPM", "1", "dSPM", 1);
            case SLORETA -> new ImageLabels("sLORETA", "1", "sLORETA", 1);
        };
    }
}
