package org.fluxel.testing;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.fluxel.cli.Main;

/** Runs {@code fluxel} in this JVM; each argument is its string form. */
public final class Cli {
    private Cli() {}

    public static Outcome run(Object... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Outcome(status, out.toString(), err.toString());
    }
}
