package org.fluxel.viz.gl;

import java.nio.ByteBuffer;
import org.fluxel.model.InputException;
import org.lwjgl.opengl.GL33C;

/** A texture that is interpolated linearly and repeats its edges. */
public final class Texture implements AutoCloseable {
    private final int id = GL33C.glGenTextures();
    private final int kind;

    private Texture(int kind) {
        this.kind = kind;
        bind();
        GL33C.glTexParameteri(kind, GL33C.GL_TEXTURE_MIN_FILTER, GL33C.GL_LINEAR);
        for (int axis : new int[] {GL33C.GL_TEXTURE_WRAP_S, GL33C.GL_TEXTURE_WRAP_T, GL33C.GL_TEXTURE_WRAP_R}) {
            GL33C.glTexParameteri(kind, axis, GL33C.GL_CLAMP_TO_EDGE);
        }
    }

    public static Texture flat() {
        return new Texture(GL33C.GL_TEXTURE_2D);
    }

    public static Texture solid() {
        return new Texture(GL33C.GL_TEXTURE_3D);
    }

    /** One row of colours 0xRRGGBB. */
    public static Texture ofColours(int[] colours) {
        Texture row = flat();
        GL33C.glTexImage2D(
                row.kind,
                0,
                GL33C.GL_RGB8,
                colours.length,
                1,
                0,
                GL33C.GL_BGRA,
                GL33C.GL_UNSIGNED_INT_8_8_8_8_REV,
                colours);
        return row;
    }

    /** Fills a solid texture, x fastest. */
    public void fill(int[] size, float[] values) {
        if ((long) size[0] * size[1] * size[2] != values.length) {
            throw new IllegalArgumentException("OpenGL would read beyond the values.");
        }
        bind();
        GL33C.glTexImage3D(kind, 0, GL33C.GL_R32F, size[0], size[1], size[2], 0, GL33C.GL_RED, GL33C.GL_FLOAT, values);
        requireMemory();
    }

    /** Gives a flat texture a size and no content. */
    void allocate(int format, int width, int height) {
        bind();
        GL33C.glTexImage2D(kind, 0, format, width, height, 0, GL33C.GL_RGBA, GL33C.GL_UNSIGNED_BYTE, (ByteBuffer) null);
        requireMemory();
    }

    private static void requireMemory() {
        int error = GL33C.glGetError();
        if (error == GL33C.GL_OUT_OF_MEMORY) {
            throw new InputException("OpenGL is out of memory. Use a smaller picture, or a coarser image or MRI.");
        }
        if (error != GL33C.GL_NO_ERROR) {
            throw new IllegalStateException("OpenGL reports the error 0x" + Integer.toHexString(error) + ".");
        }
    }

    int id() {
        return id;
    }

    void bind() {
        GL33C.glBindTexture(kind, id);
    }

    @Override
    public void close() {
        GL33C.glDeleteTextures(id);
    }
}
