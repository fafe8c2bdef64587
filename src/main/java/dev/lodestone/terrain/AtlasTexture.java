package dev.lodestone.terrain;

import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.paging.Atlas;
import dev.lodestone.internal.view.DataTextures;
import dev.lodestone.internal.view.GlObjects;
import java.nio.ByteBuffer;

/**
 * An atlas on the GPU. Only what has changed is sent, through the engine alone. The texture shares the atlas's memory,
 * from which the engine sends it whole at first and after a context restart.
 */
final class AtlasTexture {
    /** Sent again and again, at whatever width a change has. */
    private final ByteBuffer staging = BufferUtils.createByteBuffer(Atlas.ROW_BYTES);

    private final Image strip = new Image(Image.Format.RG32F, Atlas.WIDTH, 1, staging, ColorSpace.Linear);
    private final Texture2D spare =
            DataTextures.over(BufferUtils.createByteBuffer(Float.BYTES), Image.Format.R32F, 1, 1);
    private final Atlas.Changes sender = this::send;
    private final Atlas atlas;
    private final Renderer renderer;
    private Texture2D texture;

    AtlasTexture(Atlas atlas, Renderer renderer) {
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
                : (long) texture.getImage().getHeight() * Atlas.ROW_BYTES;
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
        return DataTextures.over(atlas.bytes(), Image.Format.RG32F, Atlas.WIDTH, atlas.rows());
    }

    private void send(int row, int firstTexel, int lastTexel) {
        if (texture.getImage().isUpdateNeeded()) {
            return;
        }
        int texels = lastTexel - firstTexel + 1;
        staging.put(
                0, atlas.bytes(), row * Atlas.ROW_BYTES + firstTexel * Atlas.TEXEL_BYTES, texels * Atlas.TEXEL_BYTES);
        strip.setWidth(texels);
        try {
            // The engine writes to whichever unit is active, and makes unit 0 so only when it has to bind there.
            renderer.setTexture(0, spare);
        } catch (TextureUnitException e) {
            throw new IllegalStateException("The renderer has no texture unit at all", e);
        }
        renderer.modifyTexture(texture, strip, firstTexel, row);
    }
}
