package org.fluxel.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.fluxel.job.FileContents;
import picocli.CommandLine.Command;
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

    @Parameters(paramLabel = "FILE", description = "A FIF file, plain or gzipped.")
    Path file;

    @Option(names = "--json", description = "Print JSON, with every channel.")
    boolean json;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            InfoJson printer = new InfoJson(out);
            FileContents.read(file, printer::recording, printer::covariance);
        } else {
            InfoText printer = new InfoText(out);
            FileContents.read(file, printer::recording, printer::covariance);
        }
    }
}
