package org.fluxel.viz.gl;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.fluxel.viz.view.Rect;
import org.joml.Vector2dc;
import org.lwjgl.opengl.GL33C;

/**
 * Smooth lines, boxes and text. Positions are pixels from the top left; thicknesses, radii and text sizes are points.
 * Colours are 0xAARRGGBB. Nothing appears before {@link #flush}.
 */
public final class Canvas implements AutoCloseable {
    /** Which part of a text lies at the given x. */
    public static final double START = 0;

    public static final double MIDDLE = 0.5;
    public static final double END = 1;

    private static final int FLOATS_PER_QUAD = 6 * 11;
    private static final int BATCH = 4096;
    private static final int[] CORNERS = {-1, -1, 1, -1, 1, 1, -1, -1, 1, 1, -1, 1};
    /** In place of a corner radius. */
    private static final float GLYPH = -1;
    /** Half the height of a capital, over the font's size. */
    private static final double HALF_CAPITAL = 0.355;

    private final Program program = new Program("canvas.vert", "canvas.frag");
    private final Triangles triangles = new Triangles(2, 2, 3, 4);
    private final Font font = new Font(this::flush);
    private final FloatBuffer pending = FloatBuffer.allocate(BATCH * FLOATS_PER_QUAD);
    private int width;
    private int height;
    private double scale = 1;

    public void begin(int newWidth, int newHeight, double newScale) {
        width = newWidth;
        height = newHeight;
        scale = newScale;
    }

    public double pixels(double points) {
        return points * scale;
    }

    /** Draws what is pending, and confines what follows, of any program, to a rectangle. */
    public void confine(Rect area) {
        flush();
        GL33C.glEnable(GL33C.GL_SCISSOR_TEST);
        GL33C.glScissor(area.x(), height - area.bottom(), area.width(), area.height());
    }

    public void release() {
        flush();
        GL33C.glDisable(GL33C.GL_SCISSOR_TEST);
    }

    /** Draws what is pending, and gives a rectangle to another program. */
    public void yieldViewport(Rect area) {
        flush();
        GL33C.glViewport(area.x(), height - area.bottom(), area.width(), area.height());
    }

    public void box(Rect area, double radius, int colour) {
        shape(area.centreX(), area.centreY(), 1, 0, area.width() / 2.0, area.height() / 2.0, pixels(radius), colour);
    }

    public void disc(double x, double y, double radius, int colour) {
        shape(x, y, 1, 0, pixels(radius), pixels(radius), pixels(radius), colour);
    }

    public void line(Vector2dc from, Vector2dc to, double thickness, int colour) {
        line(from.x(), from.y(), to.x(), to.y(), thickness, colour);
    }

    /** Its ends are round if it is opaque; translucent ones would show where they overlap. */
    public void line(double fromX, double fromY, double toX, double toY, double thickness, int colour) {
        double length = Math.hypot(toX - fromX, toY - fromY);
        if (length > 0) {
            double half = pixels(thickness) / 2;
            double cap = colour >>> 24 == 0xff ? half : 0;
            shape(
                    (fromX + toX) / 2,
                    (fromY + toY) / 2,
                    (toX - fromX) / length,
                    (toY - fromY) / length,
                    length / 2 + cap,
                    half,
                    cap,
                    colour);
        }
    }

    private void shape(
            double x, double y, double cos, double sin, double halfX, double halfY, double radius, int colour) {
        for (int i = 0; i < CORNERS.length; i += 2) {
            double u = CORNERS[i] * (halfX + 1);
            double v = CORNERS[i + 1] * (halfY + 1);
            vertex(colour, x + u * cos - v * sin, y + u * sin + v * cos, u, v, halfX, halfY, radius);
        }
    }

    public double textWidth(String text, double size) {
        return text.codePoints()
                .mapToDouble(character -> font.advance(character, fontPixels(size)))
                .sum();
    }

    private int fontPixels(double size) {
        return (int) Math.max(1, Math.min(Font.ATLAS_SIDE / 4, Math.round(pixels(size))));
    }

    /** The middle of the capitals lies at y. */
    public void text(String text, double x, double y, double anchor, double size, int colour) {
        int em = fontPixels(size);
        double pen = x - anchor * textWidth(text, size);
        double baseline = Math.rint(y + HALF_CAPITAL * em);
        for (int character : text.codePoints().toArray()) {
            Font.Glyph glyph = font.glyph(character, em, (int) ((pen - Math.floor(pen)) * Font.PHASES));
            for (int i = 0; i < CORNERS.length; i += 2) {
                int u = CORNERS[i] > 0 ? glyph.width() : 0;
                int v = CORNERS[i + 1] > 0 ? glyph.height() : 0;
                vertex(
                        colour,
                        Math.floor(pen) + glyph.left() + u,
                        baseline + glyph.top() + v,
                        glyph.atlasX() + u,
                        glyph.atlasY() + v,
                        0,
                        0,
                        GLYPH);
            }
            pen += font.advance(character, em);
        }
    }

    private void vertex(int colour, double... geometry) {
        for (double value : geometry) {
            pending.put((float) value);
        }
        for (int shift : new int[] {16, 8, 0, 24}) {
            pending.put(((colour >>> shift) & 0xff) / 255f);
        }
        if (!pending.hasRemaining()) {
            flush();
        }
    }

    public void flush() {
        if (pending.position() > 0) {
            GL33C.glViewport(0, 0, width, height);
            program.use().set("size", width, height).set("atlas", font.atlas());
            triangles.fill(Arrays.copyOf(pending.array(), pending.position()));
            triangles.draw();
            pending.clear();
        }
    }

    @Override
    public void close() {
        font.close();
        triangles.close();
        program.close();
    }
}
