package org.fluxel.cli;

import org.fluxel.data.Listener;
import org.fluxel.data.SourceKind;
import org.fluxel.job.BenchJob;
import org.fluxel.job.GridSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.IExitCodeGenerator;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "bench",
        description = "Time each stage on the CPU and the GPU, and check that they agree.",
        footer = {"%nExample:", "  fluxel bench --spacing 1"})
final class BenchCommand extends JobCommand implements IExitCodeGenerator {
    @Option(names = "--spacing", paramLabel = "MM", description = "The voxel size. Default: 2.")
    double spacing = 2;

    @Mixin
    ComputeOptions compute;

    private boolean agreed = true;

    @Override
    String run(Listener listener) {
        BenchJob.Outcome outcome =
                BenchJob.run(new GridSettings(spacing / 1000, null, SourceKind.DIPOLE), compute.settings(), listener);
        agreed = outcome.agreed();
        return outcome.text();
    }

    @Override
    public int getExitCode() {
        return agreed ? 0 : 1;
    }
}
