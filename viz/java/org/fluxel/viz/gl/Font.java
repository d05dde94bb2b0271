package org.fluxel.viz.gl;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.lwjgl.opengl.GL33C;
import org.lwjgl.stb.STBTTFontinfo;
import org.lwjgl.stb.STBTruetype;
import org.lwjgl.system.MemoryUtil;

/** Roboto, rasterised on demand at the very size and phase at which it is drawn, into one texture. */
final class Font implements AutoCloseable {
    static final int ATLAS_SIDE = 2048;
    /** Positions within a pixel, which keep the spacing of small text even. */
    static final int PHASES = 4;

    /** Its place in the atlas, and its top left corner relative to the pen. */
    record Glyph(int atlasX, int atlasY, int width, int height, int left, int top) {}

    private record Key(int character, int size, int phase) {}

    private final ByteBuffer file;
    private final STBTTFontinfo info = STBTTFontinfo.malloc();
    private final Texture atlas = Texture.flat();
    private final Map<Key, Glyph> glyphs = new HashMap<>();
    private final Runnable beforeReuse;
    private int shelfX;
    private int shelfY;
    private int shelfHeight;

    /** The action must draw all glyphs handed out so far: the atlas is full and will be overwritten. */
    Font(Runnable beforeReuse) {
        this.beforeReuse = beforeReuse;
        byte[] bytes = Resources.read("/com/formdev/flatlaf/fonts/roboto/Roboto-Regular.ttf");
        file = MemoryUtil.memAlloc(bytes.length).put(bytes).flip();
        if (!STBTruetype.stbtt_InitFont(info, file)) {
            throw new IllegalStateException("The viewer's font is damaged.");
        }
        atlas.allocate(GL33C.GL_R8, ATLAS_SIDE, ATLAS_SIDE);
    }

    Texture atlas() {
        return atlas;
    }

    double advance(int character, int size) {
        int[] advance = new int[1];
        STBTruetype.stbtt_GetCodepointHMetrics(info, character, advance, new int[1]);
        return advance[0] * STBTruetype.stbtt_ScaleForMappingEmToPixels(info, (float) size);
    }

    Glyph glyph(int character, int size, int phase) {
        Key key = new Key(character, size, phase);
        Glyph glyph = glyphs.get(key);
        if (glyph == null) {
            glyph = rasterise(key);
            glyphs.put(key, glyph);
        }
        return glyph;
    }

    private Glyph rasterise(Key key) {
        float scale = STBTruetype.stbtt_ScaleForMappingEmToPixels(info, (float) key.size());
        int[] width = new int[1];
        int[] height = new int[1];
        int[] left = new int[1];
        int[] top = new int[1];
        ByteBuffer bitmap = STBTruetype.stbtt_GetCodepointBitmapSubpixel(
                info, scale, scale, key.phase() / (float) PHASES, 0, key.character(), width, height, left, top);
        if (bitmap == null) {
            return new Glyph(0, 0, 0, 0, 0, 0);
        }
        makeRoom(width[0], height[0]);
        Glyph glyph = new Glyph(shelfX, shelfY, width[0], height[0], left[0], top[0]);
        atlas.bind();
        GL33C.glPixelStorei(GL33C.GL_UNPACK_ALIGNMENT, 1);
        GL33C.glTexSubImage2D(
                GL33C.GL_TEXTURE_2D,
                0,
                shelfX,
                shelfY,
                width[0],
                height[0],
                GL33C.GL_RED,
                GL33C.GL_UNSIGNED_BYTE,
                bitmap);
        STBTruetype.stbtt_FreeBitmap(bitmap);
        shelfX += width[0];
        shelfHeight = Math.max(shelfHeight, height[0]);
        return glyph;
    }

    private void makeRoom(int width, int height) {
        if (shelfX + width > ATLAS_SIDE) {
            shelfX = 0;
            shelfY += shelfHeight;
            shelfHeight = 0;
        }
        if (shelfY + height > ATLAS_SIDE) {
            beforeReuse.run();
            glyphs.clear();
            shelfX = 0;
            shelfY = 0;
            shelfHeight = 0;
        }
    }

    @Override
    public void close() {
        atlas.close();
        info.free();
        MemoryUtil.memFree(file);
    }
}
