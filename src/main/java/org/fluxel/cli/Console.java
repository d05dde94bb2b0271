package org.fluxel.cli;

import java.io.PrintWriter;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.fluxel.data.Listener;
import org.jspecify.annotations.Nullable;

/** A job's notes, warnings and, on a terminal, progress bars, all on standard error. */
final class Console implements Listener, AutoCloseable {
    private static final int BAR_WIDTH = 79;

    private final PrintWriter err;
    private final boolean terminal = isTerminal();
    private @Nullable ProgressBar bar;

    Console(PrintWriter err) {
        this.err = err;
    }

    /** From Java 22 to 24 there is a console object even when output is redirected. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean isTerminal() {
        Object console = System.console();
        try {
            return console != null
                    && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    @Override
    public void note(String message) {
        print(message);
    }

    @Override
    public void warn(String message) {
        print("warning: " + message);
    }

    private synchronized void print(String line) {
        close();
        err.println(line);
    }

    @Override
    public synchronized void progress(String stage, long done, long total) {
        // Work that is over in one step needs no bar.
        if (!terminal || (bar == null && done == total)) {
            return;
        }
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName(stage)
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new ConsoleProgressBarConsumer(System.err, BAR_WIDTH))
                    .clearDisplayOnFinish()
                    .build();
        }
        bar.stepTo(done);
        if (done == total) {
            close();
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }
}
