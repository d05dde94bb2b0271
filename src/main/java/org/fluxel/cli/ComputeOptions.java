package org.fluxel.cli;

import org.fluxel.job.ComputeSettings;
import picocli.CommandLine.Option;

/** The flags that say where and how to compute. */
final class ComputeOptions {
    @Option(names = "--backend", paramLabel = "NAME", description = "auto or cpu. Default: auto.")
    ComputeSettings.Processor backend = ComputeSettings.Processor.AUTO;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. Results do not depend on it.")
    int threads = ComputeSettings.defaults().threads();

    @Option(
            names = "--precision",
            paramLabel = "NAME",
            description = "auto, single or double. Default: auto, which is single where that is safe.")
    ComputeSettings.Precision precision = ComputeSettings.Precision.AUTO;

    ComputeSettings settings() {
        return new ComputeSettings(backend, threads, precision);
    }
}
