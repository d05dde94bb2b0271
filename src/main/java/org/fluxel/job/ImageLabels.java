package org.fluxel.job;

import org.fluxel.data.SourceKind;
import org.fluxel.model.Method;

/**
 * What an image's values are.
 *
 * @param unit of the stored values
 * @param displayFactor from the stored values to those of {@code display}
 */
record ImageLabels(String name, String unit, String display, double displayFactor) {
    private static final String NO_UNIT = "1";

    static ImageLabels of(Method method, SourceKind sources) {
        String name = switch (method) {
            case MNE -> "Minimum norm";
            case DSPM -> "dSPM";
            case SLORETA -> "sLORETA";
            case WMN -> "Weighted minimum norm";
            case LORETA -> "LORETA";
            case ELORETA -> "eLORETA";
        };
        if (method == Method.DSPM || method == Method.SLORETA) {
            return new ImageLabels(name, NO_UNIT, name, 1);
        }
        return sources == SourceKind.DIPOLE
                ? new ImageLabels(name, "A m", "Current (nA·m)", 1e9)
                : new ImageLabels(name, "A", "Source current (nA)", 1e9);
    }

    /** A value with its unit or name, for a message. */
    String describe(double value) {
        String number = Limits.plain(value * displayFactor);
        return isStatistic() ? name + " " + number : number + " n" + unit.replace(' ', '-');
    }

    boolean isStatistic() {
        return unit.equals(NO_UNIT);
    }
}
