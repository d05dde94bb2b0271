package org.fluxel.cli;

import org.fluxel.job.ComputeSettings;
import picocli.CommandLine.Option;

/** The flags that say where and how to compute. */
final class ComputeOptions {
    @Option(
            names = "--backend",
            paramLabel = "BACKEND",
            description = "auto, cpu or cuda. Default: auto, which is the GPU if one works.")
    ComputeSettings.Processor backend = ComputeSettings.Processor.AUTO;

    @Option(names = "--device", paramLabel = "N", description = "The GPU, as 'fluxel devices' numbers it. Default: 0.")
    int device;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. Results do not depend on it.")
    int threads = ComputeSettings.defaults().threads();

    @Option(
            names = "--precision",
            paramLabel = "PRECISION",
            description = "auto, single or double. Default: auto, which is single where that is safe.")
    ComputeSettings.Precision precision = ComputeSettings.Precision.AUTO;

    ComputeSettings settings() {
        return new ComputeSettings(backend, device, threads, precision);
    }
}
