import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fluxel.data.Listener;
import org.fluxel.viz.gl.Context;
import org.fluxel.viz.gl.Target;
import org.fluxel.viz.render.Renderer;
import org.fluxel.viz.scene.Scene;
import org.fluxel.viz.scene.SceneReader;
import org.fluxel.viz.view.ViewState;
import org.lwjgl.opengl.GL33C;

/** Takes RESULT [MRI]. Prints the OpenGL renderer, then median seconds a frame: at rest, in a drag and in play. */
final class FrameTimes {
    private static final int WIDTH = 1280;
    private static final int HEIGHT = 800;
    private static final int FRAMES = 9;

    public static void main(String[] arguments) {
        Path mri = arguments.length > 1 ? Path.of(arguments[1]) : null;
        try (Scene scene = SceneReader.read(List.of(Path.of(arguments[0])), mri, Listener.SILENT);
                Context context = Context.hidden();
                Target target = new Target();
                Renderer renderer = new Renderer(scene, Listener.SILENT)) {
            ViewState state = scene.initialState();
            Runnable draw = () -> {
                target.begin(WIDTH, HEIGHT);
                renderer.draw(state, WIDTH, HEIGHT, 1);
                GL33C.glFinish();
            };
            System.out.println(GL33C.glGetString(GL33C.GL_RENDERER));
            System.out.println(median(() -> state.camera.orbit(5, 0), draw));
            state.dragging = true;
            System.out.println(median(() -> state.camera.orbit(5, 0), draw));
            state.dragging = false;
            state.playing = true;
            System.out.println(median(() -> state.frame = (state.frame + 1) % state.frames(), draw));
        }
    }

    private static double median(Runnable change, Runnable draw) {
        double[] seconds = new double[FRAMES];
        for (int i = 0; i < FRAMES; i++) {
            change.run();
            long start = System.nanoTime();
            draw.run();
            seconds[i] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[FRAMES / 2];
    }
}
