package org.fluxel.cli;

import java.nio.file.Path;
import org.fluxel.job.HeadSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The head model's flags. */
final class HeadOptions {
    @Option(
            names = "--origin",
            paramLabel = "X,Y,Z",
            description = "The sphere's centre in mm, head frame. Default: fitted to the digitised head.")
    @Nullable
    String origin;

    @Option(names = "--head-radius", paramLabel = "MM", description = "The scalp's radius. Default: fitted.")
    @Nullable
    Double radius;

    @Option(
            names = "--shells",
            paramLabel = "R,...",
            description = "Relative radii, brain first. Default: 0.90,0.92,0.97,1.")
    @Nullable
    String shells;

    @Option(
            names = "--conductivities",
            paramLabel = "S,...",
            description = "In S/m, brain first. Default: 0.33,1,0.004,0.33.")
    @Nullable
    String conductivities;

    @Option(
            names = "--coil-def",
            paramLabel = "FILE",
            description = "Further MEG coil types, in MNE's coil_def.dat format.")
    @Nullable
    Path coilDefinitions;

    HeadSettings settings() {
        return new HeadSettings(
                origin == null ? null : Arguments.point("--origin", origin),
                Arguments.metres(radius),
                shells == null ? null : Arguments.numbers("--shells", shells),
                conductivities == null ? null : Arguments.numbers("--conductivities", conductivities),
                coilDefinitions);
    }
}
