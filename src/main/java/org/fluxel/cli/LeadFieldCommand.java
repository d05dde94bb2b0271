package org.fluxel.cli;

import java.nio.file.Path;
import org.fluxel.data.Listener;
import org.fluxel.job.LeadFieldJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "leadfield",
        description = "Compute what each sensor sees of a unit dipole.",
        footer = {"%nExample:", "  fluxel leadfield test-data/demo-ave.fif --points points.tsv --out gain.tsv"})
final class LeadFieldCommand extends JobCommand {
    @Parameters(index = "0", paramLabel = "RECORDING", description = "A FIF file with the sensors.")
    Path recording;

    @Option(
            names = "--points",
            required = true,
            paramLabel = "FILE",
            description = "A table with the columns x_mm, y_mm and z_mm, in the head frame.")
    Path points;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The .tsv table to write.")
    Path out;

    @Option(names = "--overwrite", description = "Replace an earlier result.")
    boolean overwrite;

    @Mixin
    ChannelOptions channels;

    @Mixin
    HeadOptions head;

    @Mixin
    ComputeOptions compute;

    @Override
    String run(Listener listener) {
        return new LeadFieldJob(
                        recording, channels.settings(), head.settings(), compute.settings(), points, out, overwrite)
                .run(listener);
    }
}
