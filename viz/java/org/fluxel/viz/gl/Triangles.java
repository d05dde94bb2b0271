package org.fluxel.viz.gl;

import java.util.stream.IntStream;
import org.lwjgl.opengl.GL33C;

/** A vertex buffer of interleaved float attributes, three vertices to a triangle. */
public final class Triangles implements AutoCloseable {
    private final int array = GL33C.glGenVertexArrays();
    private final int buffer = GL33C.glGenBuffers();
    private final int stride;
    private int vertices;

    /** Takes the number of floats in each attribute. */
    public Triangles(int... attributes) {
        stride = IntStream.of(attributes).sum();
        GL33C.glBindVertexArray(array);
        GL33C.glBindBuffer(GL33C.GL_ARRAY_BUFFER, buffer);
        long offset = 0;
        for (int i = 0; i < attributes.length; i++) {
            GL33C.glEnableVertexAttribArray(i);
            GL33C.glVertexAttribPointer(
                    i, attributes[i], GL33C.GL_FLOAT, false, stride * Float.BYTES, offset * Float.BYTES);
            offset += attributes[i];
        }
    }

    /** One triangle that covers the viewport, for cover.vert. */
    public static Triangles cover() {
        Triangles cover = new Triangles(2);
        cover.fill(new float[] {-1, -1, 3, -1, -1, 3});
        return cover;
    }

    public void fill(float[] values) {
        GL33C.glBindBuffer(GL33C.GL_ARRAY_BUFFER, buffer);
        GL33C.glBufferData(GL33C.GL_ARRAY_BUFFER, values, GL33C.GL_DYNAMIC_DRAW);
        vertices = values.length / stride;
    }

    public void draw() {
        GL33C.glBindVertexArray(array);
        GL33C.glDrawArrays(GL33C.GL_TRIANGLES, 0, vertices);
    }

    @Override
    public void close() {
        GL33C.glDeleteBuffers(buffer);
        GL33C.glDeleteVertexArrays(array);
    }
}
