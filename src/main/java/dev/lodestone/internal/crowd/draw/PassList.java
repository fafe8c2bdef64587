package dev.lodestone.internal.crowd.draw;

import com.jme3.renderer.Renderer;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.render.TextureWriter;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;

/**
 * What one pass draws, in a texture of four floats a texel: the copies that are meshes, then the blocks of impostors.
 */
final class PassList {
    /** {@code CrowdCopies.glsllib} relies on it. */
    static final int WIDTH = 1024;

    private static final int ROW_BYTES = WIDTH * 4 * Float.BYTES;

    /** Textures are used in turn, since writing to one that the GPU is still reading would wait for it. */
    private final Texture2D[] textures = new Texture2D[GlObjects.FRAMES_IN_FLIGHT];

    private ByteBuffer bytes = BufferUtils.createByteBuffer(ROW_BYTES);
    private FloatBuffer floats = bytes.asFloatBuffer();
    private int turn;
    private int texels;
    private boolean sent;

    PassList() {
        createTextures();
    }

    long gpuBytes() {
        return (long) bytes.capacity() * textures.length;
    }

    void set(float[] values, int texelCount) {
        texels = texelCount;
        if (rows() * ROW_BYTES > bytes.capacity()) {
            bytes = BufferUtils.createByteBuffer((rows() + rows() / 4) * ROW_BYTES);
            floats = bytes.asFloatBuffer();
            release();
            createTextures();
        }
        floats.put(0, values, 0, texels * 4);
        turn = sent ? (turn + 1) % textures.length : turn;
        sent = false;
    }

    /** Sends what has been set, and returns the texture to draw from. It takes texture unit 0. */
    Texture2D flush(Renderer renderer, TextureWriter writer) {
        Texture2D texture = textures[turn];
        // It is new, or its context has been lost.
        if (texture.getImage().isUpdateNeeded()) {
            writer.upload(renderer, texture);
            sent = false;
        }
        if (!sent && texels > 0) {
            writer.write(renderer, texture, bytes, 0, 0, Math.min(texels, WIDTH), rows());
        }
        sent = true;
        return texture;
    }

    void release() {
        for (Texture2D texture : textures) {
            GlObjects.free(texture.getImage());
        }
    }

    private int rows() {
        return (texels + WIDTH - 1) / WIDTH;
    }

    private void createTextures() {
        Arrays.setAll(
                textures, unused -> DataTextures.empty(Image.Format.RGBA32F, WIDTH, bytes.capacity() / ROW_BYTES));
    }
}
