package org.fluxel.viz;

import java.nio.file.Path;
import org.fluxel.data.Listener;
import org.fluxel.io.StagedOutput;
import org.fluxel.viz.gl.Context;
import org.fluxel.viz.render.Renderer;
import org.fluxel.viz.render.Snapshots;
import org.fluxel.viz.scene.Scene;
import org.fluxel.viz.view.ViewState;
import org.fluxel.viz.window.Window;

/** Opens a scene in a window, or draws it into a file. Sizes are in pixels, or for a window in points. */
public record Viewer(Scene scene, ViewState state, int width, int height) {
    public static boolean hasDisplay() {
        return Context.hasDisplay();
    }

    public void show(Listener listener) {
        try (Context context = Context.window(width, height);
                Renderer renderer = new Renderer(scene, listener)) {
            listener.note("Press H in the window for help, and Q to quit.");
            Window.show(context, scene, state, renderer, listener);
        }
    }

    /** A movie has every frame. */
    public void write(Path file, boolean movie, boolean overwrite, Listener listener) {
        state.frame = movie ? 0 : state.frame;
        Context context = Context.hidden();
        try (context;
                StagedOutput staged = StagedOutput.file(file, overwrite);
                Renderer renderer = new Renderer(scene, listener)) {
            Snapshots.write(staged.path(), renderer, state, movie ? state.frames() : 1, width, height, listener);
            staged.commit();
        }
    }
}
