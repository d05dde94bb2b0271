package org.fluxel.viz.render;

import java.nio.file.Path;
import org.fluxel.data.Listener;
import org.fluxel.io.png.PngWriter;
import org.fluxel.viz.gl.Target;
import org.fluxel.viz.view.ViewState;

/** Draws into PNG files, without the controls. */
public final class Snapshots {
    public static final int FRAMES_PER_SECOND = 10;
    /** Pictures are laid out as if at most this many points wide and high, so a larger one is only sharper. */
    private static final double WIDTH_IN_POINTS = 1100;

    private static final double HEIGHT_IN_POINTS = 690;

    private Snapshots() {}

    static double scale(int width, int height) {
        return Math.max(0.75, Math.min(width / WIDTH_IN_POINTS, height / HEIGHT_IN_POINTS));
    }

    /** Writes so many frames, from the state's own on. More than one make an animated PNG. */
    public static void write(
            Path file, Renderer renderer, ViewState state, int frames, int width, int height, Listener listener) {
        boolean controls = state.controlsShown;
        int first = state.frame;
        state.controlsShown = false;
        try (Target target = new Target()) {
            PngWriter.write(file, frames, FRAMES_PER_SECOND, frame -> {
                state.frame = first + frame;
                target.begin(width, height);
                renderer.draw(state, width, height, scale(width, height));
                listener.progress("Drawing", frame + 1L, frames);
                return target.read();
            });
        } finally {
            state.controlsShown = controls;
        }
    }
}
