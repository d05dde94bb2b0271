package org.fluxel.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fluxel.data.Listener;
import org.fluxel.job.batch.Batch;
import org.fluxel.job.batch.Row;
import org.fluxel.job.batch.Slurm;
import org.fluxel.job.batch.StudyTable;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IExitCodeGenerator;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "batch",
        description = {
            "Image every row of a study's table, here or on Slurm.",
            "Its columns are recording, name, and any flags of reconstruct. A rerun skips finished rows."
        },
        footer = {
            "%nExamples:",
            "  fluxel batch study.tsv --out out/study",
            "  fluxel batch study.tsv --out out/study --slurm --partition gpu --gpus 1 --sbatch=--account=lab"
        })
final class BatchCommand extends JobCommand implements IExitCodeGenerator {
    @Parameters(
            index = "0",
            paramLabel = "STUDY",
            description = "A .tsv or .csv table. Its paths are relative to its own folder.")
    private Path study;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "For each row's result folder, and peaks.tsv.")
    private Path out;

    @Option(names = "--overwrite", description = "Make finished rows again.")
    private boolean overwrite;

    @Option(names = "--threads", paramLabel = "N", description = "For each row. Default: all cores, or 1 with --slurm.")
    private @Nullable Integer threads;

    @Option(names = "--slurm", description = "Submit the rows as a job array, and return.")
    private boolean slurm;

    @Option(names = "--partition", paramLabel = "NAME", description = "Slurm's partition.")
    private @Nullable String partition;

    @Option(
            names = "--gpus",
            paramLabel = "[TYPE:]N",
            description = "GPUs for each row, as sbatch takes them. One is used.")
    private @Nullable String gpus;

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            description = "A further option for sbatch, such as --sbatch=--mem=4G. Repeat it for more.")
    private List<String> further = new ArrayList<>();

    private int failures;

    @Override
    String run(Listener listener) {
        if (!slurm && (partition != null || gpus != null || !further.isEmpty())) {
            throw new InputException("--partition, --gpus and --sbatch belong to --slurm. Add it, or leave them out.");
        }
        if (threads != null && threads < 1) {
            throw new InputException("--threads must be 1 or more.");
        }
        Row.Parser parser = arguments -> ReconstructCommand.parse(
                threads == null
                        ? arguments
                        : Stream.concat(arguments.stream(), Stream.of("--threads=" + threads))
                                .toList());
        Batch batch = new Batch(
                new StudyTable(study, ReconstructCommand.columns(), ReconstructCommand::parse).read(listener),
                out.toAbsolutePath().normalize(),
                parser,
                listener);
        Batch.Outcome outcome = !slurm
                ? batch.runHere(overwrite)
                : new Slurm(
                                launcher(),
                                Objects.requireNonNullElse(threads, 1),
                                Stream.concat(
                                                Stream.ofNullable(partition).map("--partition="::concat),
                                                further.stream())
                                        .toList(),
                                Stream.ofNullable(gpus).map("--gpus="::concat).toList())
                        .submit(batch, overwrite);
        failures = outcome.failures();
        return outcome.text();
    }

    /** The launcher sizes the heap to a job's memory, so only it will do. */
    private static List<String> launcher() {
        String launcher = System.getProperty("fluxel.launcher");
        if (launcher == null) {
            throw new InputException("--slurm needs Fluxel to be started by bin/fluxel.");
        }
        return List.of(launcher);
    }

    @Override
    public int getExitCode() {
        return failures == 0 ? 0 : 1;
    }
}
