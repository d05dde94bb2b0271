package org.fluxel.cli;

import org.fluxel.data.Listener;
import org.fluxel.job.DevicesJob;
import picocli.CommandLine.Command;

@Command(
        name = "devices",
        description = "List the CPU, CUDA libraries and GPUs, and say what to install.",
        footer = {"%nExample:", "  fluxel devices"})
final class DevicesCommand extends JobCommand {
    @Override
    String run(Listener listener) {
        return DevicesJob.run(listener);
    }
}
