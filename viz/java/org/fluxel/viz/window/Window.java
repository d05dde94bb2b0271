package org.fluxel.viz.window;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxel.data.Listener;
import org.fluxel.io.StagedOutput;
import org.fluxel.model.InputException;
import org.fluxel.viz.gl.Context;
import org.fluxel.viz.render.Renderer;
import org.fluxel.viz.render.Snapshots;
import org.fluxel.viz.scene.Scene;
import org.fluxel.viz.view.Control;
import org.fluxel.viz.view.Layout;
import org.fluxel.viz.view.ViewState;
import org.joml.Vector2d;
import org.lwjgl.glfw.Callbacks;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.opengl.GL33C;

/** The interactive window. It draws only when something has changed. */
public final class Window {
    private static final int SMALLEST_WIDTH = 640;
    private static final int SMALLEST_HEIGHT = 400;

    private final long handle;
    private final Scene scene;
    private final ViewState state;
    private final Renderer renderer;
    private final Controller controller;
    private final Listener listener;
    private final Vector2d pointer = new Vector2d();
    /** Input waits here, so that a failure does not unwind through GLFW. */
    private final Queue<Runnable> pending = new ArrayDeque<>();

    private int width;
    private int height;
    private double pixelsPerUnit = 1;
    private double scale = 1;

    private Window(long handle, Scene scene, ViewState state, Renderer renderer, Listener listener) {
        this.handle = handle;
        this.scene = scene;
        this.state = state;
        this.renderer = renderer;
        this.controller = new Controller(scene, state);
        this.listener = listener;
    }

    /** Returns when the user closes it. */
    public static void show(Context context, Scene scene, ViewState state, Renderer renderer, Listener listener) {
        Window window = new Window(context.handle(), scene, state, renderer, listener);
        window.listen();
        try {
            window.run();
        } finally {
            Callbacks.glfwFreeCallbacks(context.handle());
        }
    }

    private void listen() {
        GLFW.glfwSetWindowSizeLimits(handle, SMALLEST_WIDTH, SMALLEST_HEIGHT, GLFW.GLFW_DONT_CARE, GLFW.GLFW_DONT_CARE);
        GLFW.glfwSetWindowRefreshCallback(handle, window -> pending.add(() -> {}));
        GLFW.glfwSetFramebufferSizeCallback(handle, (window, newWidth, newHeight) -> pending.add(this::measure));
        GLFW.glfwSetWindowContentScaleCallback(handle, (window, across, down) -> pending.add(this::measure));
        GLFW.glfwSetCursorPosCallback(handle, (window, x, y) -> {
            Vector2d at = new Vector2d(pointer.set(x, y).mul(pixelsPerUnit));
            if (IntStream.range(0, 3).anyMatch(button -> GLFW.glfwGetMouseButton(handle, button) == GLFW.GLFW_PRESS)) {
                pending.add(() -> controller.move(at.x, at.y));
            }
        });
        GLFW.glfwSetMouseButtonCallback(handle, (window, button, action, modifiers) -> {
            Vector2d at = new Vector2d(pointer);
            boolean pans = button != GLFW.GLFW_MOUSE_BUTTON_LEFT || (modifiers & GLFW.GLFW_MOD_SHIFT) != 0;
            pending.add(
                    action == GLFW.GLFW_PRESS
                            ? () -> controller.press(at.x, at.y, pans, layout())
                            : controller::release);
        });
        GLFW.glfwSetScrollCallback(
                handle,
                (window, across, notches) ->
                        pending.add(() -> controller.scroll(pointer.x, pointer.y, notches, layout())));
        GLFW.glfwSetCharCallback(
                handle, (window, character) -> pending.add(() -> type(Character.toLowerCase(character))));
        GLFW.glfwSetKeyCallback(handle, (window, key, code, action, modifiers) -> {
            if (action != GLFW.GLFW_RELEASE) {
                pending.add(() -> press(key));
            }
        });
    }

    private void run() {
        GLFW.glfwSwapInterval(1);
        pending.add(this::measure);
        double nextFrame = 0;
        while (!GLFW.glfwWindowShouldClose(handle)) {
            if (state.playing && GLFW.glfwGetTime() >= nextFrame) {
                nextFrame = GLFW.glfwGetTime() + 1.0 / Snapshots.FRAMES_PER_SECOND;
                pending.add(() -> controller.nudge(Control.TIME, 1));
            }
            if (!pending.isEmpty()) {
                while (!pending.isEmpty()) {
                    pending.remove().run();
                }
                draw();
            }
            GLFW.glfwWaitEventsTimeout(state.playing ? Math.max(1e-3, nextFrame - GLFW.glfwGetTime()) : 1);
        }
    }

    private void draw() {
        if (width > 0 && height > 0) {
            GL33C.glBindFramebuffer(GL33C.GL_FRAMEBUFFER, 0);
            renderer.draw(state, width, height, scale);
            GLFW.glfwSwapBuffers(handle);
            GLFW.glfwSetWindowTitle(handle, "Fluxel: " + scene.title() + "  ·  " + renderer.readOut(state));
        }
    }

    /** The pointer is in window units, which are pixels on X11 and Windows but points on macOS and Wayland. */
    private void measure() {
        int[] across = new int[1];
        int[] down = new int[1];
        GLFW.glfwGetFramebufferSize(handle, across, down);
        width = across[0];
        height = down[0];
        GLFW.glfwGetWindowSize(handle, across, down);
        pixelsPerUnit = across[0] > 0 ? (double) width / across[0] : 1;
        float[] content = new float[1];
        GLFW.glfwGetWindowContentScale(handle, content, new float[1]);
        scale = Math.max(1, content[0]);
    }

    private Layout layout() {
        return new Layout(state, width, height, scale);
    }

    /** Letters come as characters, so that they follow the keyboard's layout. */
    private void type(int character) {
        Stream.of(Control.values())
                .filter(control -> !control.isSlider() && control.key() == character)
                .forEach(controller::use);
        switch (character) {
            case '[', ']' -> controller.nudge(Control.OPACITY, character == ']' ? 1 : -1);
            case 'w' -> save();
            case 'q' -> GLFW.glfwSetWindowShouldClose(handle, true);
            default -> {}
        }
    }

    private void press(int key) {
        switch (key) {
            case GLFW.GLFW_KEY_LEFT, GLFW.GLFW_KEY_RIGHT ->
                controller.nudge(Control.TIME, key == GLFW.GLFW_KEY_RIGHT ? 1 : -1);
            case GLFW.GLFW_KEY_DOWN, GLFW.GLFW_KEY_UP ->
                controller.nudge(Control.THRESHOLD, key == GLFW.GLFW_KEY_UP ? 1 : -1);
            case GLFW.GLFW_KEY_ESCAPE -> state.helpShown = false;
            default -> {}
        }
    }

    /** At twice the window's size in points, under a name that is free. */
    private void save() {
        Path file = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> Path.of("fluxel-view-" + number + ".png"))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        try (StagedOutput staged = StagedOutput.file(file, false)) {
            Snapshots.write(
                    staged.path(), renderer, state, 1, (int) (2 * width / scale), (int) (2 * height / scale), listener);
            staged.commit();
            listener.note("Saved " + file + ".");
        } catch (InputException | UncheckedIOException e) {
            listener.warn(String.valueOf(e.getMessage()));
        }
    }
}
