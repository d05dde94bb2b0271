package org.fluxel.testing;

import org.fluxel.data.Listener;

/** Keeps what a job says. */
public final class Heard implements Listener {
    private final StringBuilder text = new StringBuilder();

    @Override
    public void note(String message) {
        text.append(message).append('\n');
    }

    @Override
    public void warn(String message) {
        note("warning: " + message);
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
