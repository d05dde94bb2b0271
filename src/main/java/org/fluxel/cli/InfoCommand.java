package org.fluxel.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.fluxel.job.FileContents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fluxel info}. */
@Command(
        name = "info",
        description = "List what a recording or a noise covariance holds.",
        footerHeading = "%nExamples:%n",
        footer = {"  fluxel info test-data/demo-ave.fif", "  fluxel info test-data/demo-cov.fif --json"})
final class InfoCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = InputOptions.FORMATS)
    Path file;

    @Option(names = "--json", description = "Print JSON, with every channel.")
    boolean json;

    @Mixin
    InputOptions input;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        try (Console console = new Console(spec.commandLine().getErr())) {
            if (json) {
                InfoJson printer = new InfoJson(out);
                FileContents.read(file, input.settings(), console, printer::recording, printer::covariance);
            } else {
                InfoText printer = new InfoText(out);
                FileContents.read(file, input.settings(), console, printer::recording, printer::covariance);
            }
        }
    }
}
