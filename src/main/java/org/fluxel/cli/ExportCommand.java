package org.fluxel.cli;

import java.nio.file.Path;
import org.fluxel.data.Listener;
import org.fluxel.job.ExportJob;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Write a recording's samples as a table, in SI units and unprocessed.",
        footer = {"%nExample:", "  fluxel export test-data/demo-ave.fif --out out/demo.tsv"})
final class ExportCommand extends JobCommand {
    @Parameters(index = "0", paramLabel = "RECORDING", description = InputOptions.FORMATS)
    Path file;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The .tsv table to write.")
    Path out;

    @Option(names = "--condition", paramLabel = "NAME", description = "Which average. Default: the first.")
    @Nullable
    String condition;

    @Option(names = "--overwrite", description = "Replace an earlier result.")
    boolean overwrite;

    @Mixin
    InputOptions input;

    @Override
    String run(Listener listener) {
        return new ExportJob(file, input.settings(), condition, out, overwrite).run(listener);
    }
}
