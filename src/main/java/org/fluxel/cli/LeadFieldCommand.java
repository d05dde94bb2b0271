package org.fluxel.cli;

import java.nio.file.Path;
import org.fluxel.data.Listener;
import org.fluxel.job.LeadFieldJob;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "leadfield",
        description = "Compute what each sensor sees of a unit source.",
        footer = {
            "%nExamples:",
            "  fluxel leadfield test-data/demo-ave.fif --spacing 4 --out out/demo.lead",
            "  fluxel leadfield test-data/demo-ave.fif --spacing 5 --out out/demo-fwd.fif",
            "  fluxel leadfield test-data/demo-ave.fif --points points.tsv --out gain.tsv"
        })
final class LeadFieldCommand extends JobCommand {
    @Parameters(index = "0", paramLabel = "RECORDING", description = InputOptions.FORMATS)
    Path recording;

    @Option(
            names = "--points",
            paramLabel = "FILE",
            description = "For a .tsv: a table with the columns x_mm, y_mm and z_mm, in the head frame.")
    @Nullable
    Path points;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "NAME.lead for reconstruct --leadfield, NAME-fwd.fif for MNE, or NAME.tsv with --points.")
    Path out;

    @Option(names = "--overwrite", description = "Replace an earlier result.")
    boolean overwrite;

    @Mixin
    InputOptions input;

    @Mixin
    ChannelOptions channels;

    @Mixin
    HeadOptions head;

    @Mixin
    GridOptions grid;

    @Mixin
    AnatomyOptions anatomy;

    @Mixin
    ComputeOptions compute;

    @Override
    String run(Listener listener) {
        return new LeadFieldJob(
                        recording,
                        input.settings(),
                        channels.settings(),
                        head.settings(),
                        grid.settings(),
                        anatomy.settings(),
                        compute.settings(),
                        points,
                        out,
                        overwrite)
                .run(listener);
    }
}
