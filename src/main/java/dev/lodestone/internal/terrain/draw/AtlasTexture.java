package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.Renderer;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.render.TextureWriter;
import dev.lodestone.internal.terrain.paging.PageAtlas;
import java.nio.ByteBuffer;

/**
 * An atlas on the GPU. Only what has changed is sent, through the engine alone. The texture shares the atlas's memory,
 * from which the engine sends it whole at first and after a context restart.
 */
final class AtlasTexture {
    /** Sent again and again, at whatever width a change has. */
    private final ByteBuffer staging = BufferUtils.createByteBuffer(PageAtlas.ROW_BYTES);

    private final TextureWriter writer = new TextureWriter();
    private final PageAtlas.Changes sender = this::send;
    private final PageAtlas atlas;
    private final Renderer renderer;
    private Texture2D texture;

    AtlasTexture(PageAtlas atlas, Renderer renderer) {
        this.atlas = atlas;
        this.renderer = renderer;
        texture = whole();
    }

    Texture2D texture() {
        return texture;
    }

    long gpuBytes() {
        return texture.getImage().isUpdateNeeded()
                ? 0
                : (long) texture.getImage().getHeight() * PageAtlas.ROW_BYTES;
    }

    /** It takes texture unit 0, so it must not be called while a material is being bound. */
    void flush() {
        if (texture.getImage().getHeight() != atlas.rows()) {
            dispose();
            texture = whole();
        }
        atlas.drain(sender);
    }

    void dispose() {
        GlObjects.free(texture.getImage());
    }

    private Texture2D whole() {
        return DataTextures.over(atlas.bytes(), Image.Format.RG32F, PageAtlas.WIDTH, atlas.rows());
    }

    private void send(int row, int firstTexel, int lastTexel) {
        if (texture.getImage().isUpdateNeeded()) {
            return;
        }
        int texels = lastTexel - firstTexel + 1;
        staging.put(
                0,
                atlas.bytes(),
                row * PageAtlas.ROW_BYTES + firstTexel * PageAtlas.TEXEL_BYTES,
                texels * PageAtlas.TEXEL_BYTES);

        writer.write(renderer, texture, staging, firstTexel, row, texels, 1);
    }
}
