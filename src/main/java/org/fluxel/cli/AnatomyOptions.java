package org.fluxel.cli;

import java.nio.file.Path;
import org.fluxel.job.AnatomySettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for the subject's own anatomy. */
final class AnatomyOptions {
    @Option(
            names = "--bem",
            paramLabel = "PATH",
            description = "Use boundary elements, not a sphere: a -bem.fif file, or a folder of .surf files.")
    @Nullable
    Path bem;

    @Option(
            names = "--trans",
            paramLabel = "FILE",
            description = "The -trans.fif between head and MRI. Voxels then lie on the MRI's lattice.")
    @Nullable
    Path trans;

    @Option(
            names = "--mri",
            paramLabel = "FILE",
            description = "The subject's T1, as MGZ or NIfTI. The image is put in its scanner coordinates.")
    @Nullable
    Path mri;

    @Option(
            names = "--mask",
            paramLabel = "FILE",
            description = "Keep only the voxels where this MGZ or NIfTI volume is not zero.")
    @Nullable
    Path mask;

    @Option(
            names = "--min-distance",
            paramLabel = "MM",
            description = "Keep voxels this far inside the inner skull or the brain shell. Default: 5.")
    @Nullable
    Double minDistance;

    AnatomySettings settings() {
        return new AnatomySettings(bem, trans, mri, mask, Arguments.metres(minDistance));
    }
}
