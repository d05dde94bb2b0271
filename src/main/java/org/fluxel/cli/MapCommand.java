package org.fluxel.cli;

import org.fluxel.data.Listener;
import org.fluxel.job.MapJob;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "map",
        description = {
            "Map the magnetic field on a nearer sphere, or the potential on the cortex.",
            "Without --at or --window, it maps the strongest sample."
        },
        footer = {
            "%nExamples:",
            "  fluxel map test-data/demo-ave.fif --noise-cov test-data/demo-cov.fif --to-radius 85 --out out/meg",
            "  fluxel map test-data/demo-ave.fif --sensors eeg --at 100 --out out/cortex"
        })
final class MapCommand extends JobCommand {
    @Option(
            names = "--to-radius",
            paramLabel = "MM",
            description = "The map's distance from the centre; it must enclose the sources. Default: the cortex.")
    private @Nullable Double radius;

    @Option(
            names = "--kernel",
            paramLabel = "NAME",
            description =
                    "For MEG: harmonic, the true continuation, or poisson, which only smooths. Default: harmonic.")
    private MapJob.Kernel kernel = MapJob.Kernel.HARMONIC;

    @Option(
            names = "--frequency",
            paramLabel = "HZ",
            description = "For MEG: use the Helmholtz form at this frequency. Default: 0.")
    private double frequency;

    @Mixin
    private SphereOptions sphere;

    @Mixin
    private RegularisationOptions regularisation;

    @Override
    String run(Listener listener) {
        return new MapJob(sphere.job(), Arguments.metres(radius), kernel, frequency, regularisation.settings())
                .run(listener);
    }
}
