package org.fluxel.cli;

import java.nio.file.Path;
import org.fluxel.job.SphereJob;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that {@code locate} and {@code map} share. */
final class SphereOptions {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The result folder.")
    private Path out;

    @Option(names = "--overwrite", description = "Replace an earlier result.")
    private boolean overwrite;

    @Mixin
    private RecordingOptions recording;

    @Mixin
    private ChannelOptions channels;

    @Mixin
    private HeadOptions head;

    @Mixin
    private ComputeOptions compute;

    SphereJob job() {
        return new SphereJob(
                recording.settings(), channels.settings(), head.settings(), compute.settings(), out, overwrite);
    }
}
