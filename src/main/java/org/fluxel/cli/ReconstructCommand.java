package org.fluxel.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.fluxel.data.Listener;
import org.fluxel.job.ReconstructJob;
import org.fluxel.job.batch.StudyTable;
import org.fluxel.model.InputException;
import org.fluxel.model.Peak;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "reconstruct",
        description = "Image the currents behind a recording.",
        footer = {
            "%nExamples:",
            "  fluxel reconstruct test-data/demo-ave.fif --out out/first",
            "  fluxel reconstruct subject.edf --event T1 --bandpass 1:40 --out out/eeg",
            "  fluxel reconstruct subject-ave.fif --noise-cov subject-cov.fif --condition \"Right visual\" \\",
            "      --window 50:150 --spacing 1 --out out/visual",
            "  fluxel reconstruct subject-ave.fif --noise-cov subject-cov.fif --bem subject-bem.fif \\",
            "      --trans subject-trans.fif --mri T1.mgz --out out/anatomy"
        })
final class ReconstructCommand extends JobCommand {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The result folder.")
    Path out;

    @Option(
            names = "--leadfield",
            paramLabel = "FILE",
            description = "Take the head and the grid from a NAME.lead, or from a volume NAME-fwd.fif of MNE.")
    @Nullable
    Path leadField;

    @Mixin
    RecordingOptions recording;

    @Mixin
    ChannelOptions channels;

    @Mixin
    HeadOptions head;

    @Mixin
    GridOptions grid;

    @Mixin
    AnatomyOptions anatomy;

    @Mixin
    InverseOptions inverse;

    @Mixin
    OutputOptions output;

    @Mixin
    ComputeOptions compute;

    @Override
    String run(Listener listener) {
        return describe(job().run(listener));
    }

    private static CommandLine alone() {
        return Main.configured(new CommandLine(new ReconstructCommand()));
    }

    /** The job of a study's row. */
    static ReconstructJob parse(List<String> arguments) {
        CommandLine line = alone();
        try {
            line.parseArgs(arguments.toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
        return line.<ReconstructCommand>getCommand().job();
    }

    /** The flags that a study's columns can stand for. */
    static Map<String, StudyTable.Kind> columns() {
        Map<String, StudyTable.Kind> kinds = new HashMap<>();
        alone().getCommandSpec()
                .optionsMap()
                .forEach((name, option) -> kinds.put(
                        name,
                        option.type() == Path.class
                                ? StudyTable.Kind.PATH
                                : option.arity().max() == 0 ? StudyTable.Kind.SWITCH : StudyTable.Kind.TEXT));
        kinds.keySet().removeAll(List.of("--out", "--overwrite", "--threads"));
        return kinds;
    }

    private ReconstructJob job() {
        return new ReconstructJob(
                recording.settings(),
                channels.settings(),
                head.settings(),
                grid.settings(),
                anatomy.settings(),
                leadField,
                inverse.settings(),
                compute.settings(),
                output.settings(out));
    }

    static String describe(List<ReconstructJob.Outcome> outcomes) {
        return outcomes.stream().map(ReconstructCommand::describe).collect(Collectors.joining(System.lineSeparator()));
    }

    private static String describe(ReconstructJob.Outcome outcome) {
        Peak peak = outcome.peak();
        return String.format(
                Locale.ROOT,
                "Imaged %,d voxels. Peak: %s at (%.1f, %.1f, %.1f) mm in the %s frame,"
                        + " %.1f ms.%nThe result is in %s; open %s.",
                outcome.voxels(),
                outcome.peakText(),
                peak.xMm(),
                peak.yMm(),
                peak.zMm(),
                peak.frame(),
                peak.timeMs(),
                outcome.folder(),
                outcome.folder().resolve("report.html"));
    }
}
