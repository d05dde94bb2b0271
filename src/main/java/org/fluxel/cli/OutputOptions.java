package org.fluxel.cli;

import java.nio.file.Path;
import org.fluxel.job.OutputSettings;
import org.fluxel.model.Reduction;
import picocli.CommandLine.Option;

/** The flags that say what an image's folder holds. */
final class OutputOptions {
    @Option(names = "--reduce", paramLabel = "HOW", description = "Collapse time into one frame: peak or rms.")
    Reduction reduction = Reduction.NONE;

    @Option(names = "--vectors", description = "Also write the three components, as vectors.nii.")
    boolean vectors;

    @Option(names = "--compress", description = "Write .nii.gz files.")
    boolean compress;

    @Option(names = "--overwrite", description = "Replace an earlier result.")
    boolean overwrite;

    OutputSettings settings(Path folder) {
        return new OutputSettings(folder, overwrite, reduction, vectors, compress);
    }
}
