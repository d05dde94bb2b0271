package org.fluxel.cli;

import org.fluxel.data.Listener;
import org.fluxel.job.LocateJob;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "locate",
        description = {
            "Find point sources, with no starting guess.",
            "Without --at or --window, it fits the strongest sample."
        },
        footer = {
            "%nExamples:",
            "  fluxel locate test-data/demo-ave.fif --noise-cov test-data/demo-cov.fif --out out/dipoles",
            "  fluxel locate subject-ave.fif --method rational --count 2 --window 80:100 --out out/eeg"
        })
final class LocateCommand extends JobCommand {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "prony or quadrupole for MEG, rational for EEG. Default: prony if there is MEG.")
    private LocateJob.@Nullable Method method;

    @Option(names = "--count", paramLabel = "N", description = "How many sources, up to 4, or auto. Default: auto.")
    private String count = "auto";

    @Option(names = "--no-polish", description = "Give the explicit answer, not refined on the channel data.")
    private boolean unpolished;

    @Mixin
    private SphereOptions sphere;

    @Override
    String run(Listener listener) {
        return new LocateJob(sphere.job(), method, Arguments.countOrAuto("--count", count), !unpolished).run(listener);
    }
}
