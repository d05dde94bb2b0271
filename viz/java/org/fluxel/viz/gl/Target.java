package org.fluxel.viz.gl;

import org.fluxel.model.InputException;
import org.lwjgl.opengl.GL33C;

/** A framebuffer with a depth buffer, whose colours can be read or used as a texture. */
public final class Target implements AutoCloseable {
    private final int id = GL33C.glGenFramebuffers();
    private final int depth = GL33C.glGenRenderbuffers();
    private final Texture colour = Texture.flat();
    private int width;
    private int height;

    /** The longest side that this OpenGL can draw. */
    public static int limit() {
        return Math.min(
                GL33C.glGetInteger(GL33C.GL_MAX_TEXTURE_SIZE), GL33C.glGetInteger(GL33C.GL_MAX_RENDERBUFFER_SIZE));
    }

    /** Binds it, at this size and cleared to transparent. */
    public void begin(int newWidth, int newHeight) {
        GL33C.glBindFramebuffer(GL33C.GL_FRAMEBUFFER, id);
        if (newWidth != width || newHeight != height) {
            resize(newWidth, newHeight);
        }
        GL33C.glViewport(0, 0, width, height);
        GL33C.glClearColor(0, 0, 0, 0);
        GL33C.glClear(GL33C.GL_COLOR_BUFFER_BIT | GL33C.GL_DEPTH_BUFFER_BIT);
    }

    private void resize(int newWidth, int newHeight) {
        if (Math.max(newWidth, newHeight) > limit()) {
            throw new InputException("This OpenGL draws at most " + limit() + " pixels a side. Use a smaller picture.");
        }
        width = newWidth;
        height = newHeight;
        colour.allocate(GL33C.GL_RGBA8, width, height);
        GL33C.glBindRenderbuffer(GL33C.GL_RENDERBUFFER, depth);
        GL33C.glRenderbufferStorage(GL33C.GL_RENDERBUFFER, GL33C.GL_DEPTH_COMPONENT24, width, height);
        GL33C.glFramebufferTexture2D(
                GL33C.GL_FRAMEBUFFER, GL33C.GL_COLOR_ATTACHMENT0, GL33C.GL_TEXTURE_2D, colour.id(), 0);
        GL33C.glFramebufferRenderbuffer(GL33C.GL_FRAMEBUFFER, GL33C.GL_DEPTH_ATTACHMENT, GL33C.GL_RENDERBUFFER, depth);
        if (GL33C.glCheckFramebufferStatus(GL33C.GL_FRAMEBUFFER) != GL33C.GL_FRAMEBUFFER_COMPLETE) {
            throw new InputException("OpenGL cannot draw " + width + "x" + height + " pixels. Use a smaller picture.");
        }
    }

    public Texture colour() {
        return colour;
    }

    /** Rows of 0xAARRGGBB, the top one first. */
    public int[][] read() {
        GL33C.glBindFramebuffer(GL33C.GL_FRAMEBUFFER, id);
        int[][] rows = new int[height][width];
        for (int y = 0; y < height; y++) {
            GL33C.glReadPixels(0, height - 1 - y, width, 1, GL33C.GL_BGRA, GL33C.GL_UNSIGNED_INT_8_8_8_8_REV, rows[y]);
        }
        return rows;
    }

    @Override
    public void close() {
        GL33C.glDeleteFramebuffers(id);
        GL33C.glDeleteRenderbuffers(depth);
        colour.close();
    }
}
