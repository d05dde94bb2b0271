package org.fluxel.cli;

import org.fluxel.data.Listener;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that runs a job with progress on standard error, then prints its outcome. */
abstract class JobCommand implements Runnable {
    @Spec
    CommandSpec spec;

    /** Returns the text for standard output. */
    abstract String run(Listener listener);

    @Override
    public final void run() {
        String outcome;
        try (Console console = new Console(spec.commandLine().getErr())) {
            outcome = run(console);
        }
        if (!outcome.isEmpty()) {
            spec.commandLine().getOut().println(outcome);
        }
    }
}
