package org.fluxel.viz.gl;

import java.nio.charset.StandardCharsets;
import org.joml.Matrix4dc;
import org.joml.Vector3dc;
import org.lwjgl.opengl.GL33C;

/** A pair of shaders from viz/shaders. Each is compiled after common.glsl. Setters need {@link #use} first. */
public final class Program implements AutoCloseable {
    private final int id = GL33C.glCreateProgram();
    private int texturesBound;

    public Program(String vertexFile, String fragmentFile) {
        attach(GL33C.GL_VERTEX_SHADER, vertexFile);
        attach(GL33C.GL_FRAGMENT_SHADER, fragmentFile);
        GL33C.glLinkProgram(id);
        if (GL33C.glGetProgrami(id, GL33C.GL_LINK_STATUS) == 0) {
            throw new IllegalStateException(
                    "OpenGL cannot link " + fragmentFile + ": " + GL33C.glGetProgramInfoLog(id));
        }
    }

    private void attach(int stage, String file) {
        int shader = GL33C.glCreateShader(stage);
        GL33C.glShaderSource(shader, source("common.glsl"), "#line 1\n", source(file));
        GL33C.glCompileShader(shader);
        if (GL33C.glGetShaderi(shader, GL33C.GL_COMPILE_STATUS) == 0) {
            throw new IllegalStateException("OpenGL cannot compile " + file + ": " + GL33C.glGetShaderInfoLog(shader));
        }
        GL33C.glAttachShader(id, shader);
        GL33C.glDeleteShader(shader);
    }

    private static String source(String file) {
        return new String(Resources.read("/viz/shaders/" + file), StandardCharsets.UTF_8);
    }

    public Program use() {
        GL33C.glUseProgram(id);
        texturesBound = 0;
        return this;
    }

    public Program set(String name, double value) {
        GL33C.glUniform1f(location(name), (float) value);
        return this;
    }

    public Program set(String name, boolean value) {
        GL33C.glUniform1i(location(name), value ? 1 : 0);
        return this;
    }

    public Program set(String name, double x, double y) {
        GL33C.glUniform2f(location(name), (float) x, (float) y);
        return this;
    }

    public Program set(String name, Vector3dc value) {
        GL33C.glUniform3f(location(name), (float) value.x(), (float) value.y(), (float) value.z());
        return this;
    }

    public Program set(String name, Matrix4dc value) {
        GL33C.glUniformMatrix4fv(location(name), false, value.get(new float[16]));
        return this;
    }

    /** Unit 0 is left to uploads, which therefore disturb no binding. */
    public Program set(String name, Texture texture) {
        GL33C.glActiveTexture(GL33C.GL_TEXTURE0 + ++texturesBound);
        texture.bind();
        GL33C.glActiveTexture(GL33C.GL_TEXTURE0);
        GL33C.glUniform1i(location(name), texturesBound);
        return this;
    }

    private int location(String name) {
        return GL33C.glGetUniformLocation(id, name);
    }

    @Override
    public void close() {
        GL33C.glDeleteProgram(id);
    }
}
