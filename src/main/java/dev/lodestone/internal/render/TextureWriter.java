package dev.lodestone.internal.render;

import com.jme3.renderer.Renderer;
import com.jme3.renderer.RendererException;
import com.jme3.renderer.TextureUnitException;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import java.nio.ByteBuffer;

/**
 * Sends data to textures through the engine alone. It takes unit 0, so it must come before a material binds, and leaves
 * an ordinary texture there, since a material's unset samplers must not find one of integers.
 */
public final class TextureWriter {
    private final Texture2D ordinary = DataTextures.over(BufferUtils.createByteBuffer(4), Image.Format.RGBA8, 1, 1);
    private final Image pixels =
            new Image(Image.Format.RGBA8, 1, 1, BufferUtils.createByteBuffer(4), ColorSpace.Linear);

    /** Sends all of a texture. */
    public void upload(Renderer renderer, Texture2D texture) {
        bind(renderer, texture);
        bind(renderer, ordinary);
    }

    /** Writes a rectangle. The data starts at the buffer's first byte. */
    public void write(Renderer renderer, Texture2D texture, ByteBuffer data, int x, int y, int width, int height) {
        // The engine writes to the active unit, and makes a unit the active one only when its texture changes.
        bind(renderer, ordinary);
        pixels.setFormat(texture.getImage().getFormat());
        pixels.setWidth(width);
        pixels.setHeight(height);
        pixels.setData(0, data);
        renderer.modifyTexture(texture, pixels, x, y);
        bind(renderer, ordinary);
    }

    private static void bind(Renderer renderer, Texture2D texture) {
        try {
            renderer.setTexture(0, texture);
        } catch (TextureUnitException e) {
            throw new RendererException("There is no texture unit 0");
        }
    }
}
