package org.fluxel.job;

import org.fluxel.data.SourceKind;
import org.fluxel.io.ResultFiles;
import org.fluxel.model.Method;
import org.fluxel.report.ImageReport;

/**
 * What an image's values are.
 *
 * @param unit of the stored values
 * @param shownUnit for people, in ASCII; the quantity's factor leads to it
 */
record ImageLabels(String name, String unit, String shownUnit, ImageReport.Quantity quantity) {
    private static final String NO_UNIT = "1";

    static ImageLabels of(Method method, SourceKind sources) {
        return switch (method) {
            case DSPM -> statistic("dSPM");
            case SLORETA -> statistic("sLORETA");
            case MNE -> current("Minimum norm", sources);
            case WMN -> current("Weighted minimum norm", sources);
            case LORETA -> current("LORETA", sources);
            case ELORETA -> current("eLORETA", sources);
            case MIN_ENERGY ->
                new ImageLabels(
                        "Minimum-energy",
                        "A/m2",
                        "mA/m2",
                        new ImageReport.Quantity(
                                "Current density (mA/m²)",
                                ResultFiles.shownFactor("A/m2"),
                                "This is the part of the current that MEG can see. It is strongest"
                                        + " on the ball's surface wherever the"
                                        + " source is, so it shows direction and not depth. "));
        };
    }

    private static ImageLabels statistic(String name) {
        return new ImageLabels(name, NO_UNIT, "(" + name + ")", new ImageReport.Quantity(name, 1));
    }

    private static ImageLabels current(String name, SourceKind sources) {
        return sources == SourceKind.DIPOLE
                ? new ImageLabels(
                        name, "A m", "nAm", new ImageReport.Quantity("Current (nA·m)", ResultFiles.shownFactor("A m")))
                : new ImageLabels(
                        name,
                        "A",
                        "nA",
                        new ImageReport.Quantity(
                                "Source current (nA)",
                                ResultFiles.shownFactor("A"),
                                "Sources are positive and sinks negative. "));
    }

    /** A value with its unit or name, for a message. */
    String describe(double value) {
        return Limits.plain(value * quantity.factor()) + " " + shownUnit;
    }

    boolean isStatistic() {
        return unit.equals(NO_UNIT);
    }
}
