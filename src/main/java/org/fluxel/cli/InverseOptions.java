package org.fluxel.cli;

import org.fluxel.job.InverseSettings;
import org.fluxel.model.Method;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The inverse method's flags. */
final class InverseOptions {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "mne, dspm, sloreta, wmn, loreta, eloreta or min-energy. Default: dspm.")
    Method method = Method.DSPM;

    @Option(
            names = "--degree",
            paramLabel = "N",
            description = "The highest harmonic of min-energy, up to 100, or auto. Default: auto.")
    String degree = "auto";

    @Option(
            names = "--depth",
            paramLabel = "P",
            description = "Depth weighting for mne, dspm and sloreta, from 0 (none) to 1. Default: 0.8.")
    @Nullable
    Double depth;

    @Mixin
    private RegularisationOptions regularisation;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "Memory for LORETA's fields, such as 500M or 8G; the rest spills to disk. It also bounds"
                    + " the boundary-element tiles that are kept. Default: 2G, or half the heap if that is less.")
    @Nullable
    String memory;

    @Option(names = "--exact", description = "Evaluate every voxel. Default: fine grids are interpolated, and checked.")
    private boolean exact;

    InverseSettings settings() {
        return new InverseSettings(
                method,
                depth,
                regularisation.settings(),
                memory == null ? InverseSettings.DEFAULT_MEMORY : Arguments.bytes("--memory", memory),
                Arguments.countOrAuto("--degree", degree),
                exact);
    }
}
