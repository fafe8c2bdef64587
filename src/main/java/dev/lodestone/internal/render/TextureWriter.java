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
 * Writes a rectangle of a texture through the engine alone. It takes unit 0, so it must come before a material binds.
 */
public final class TextureWriter {
    private final Texture2D other = DataTextures.over(BufferUtils.createByteBuffer(4), Image.Format.RGBA8, 1, 1);
    private final Image pixels =
            new Image(Image.Format.RGBA8, 1, 1, BufferUtils.createByteBuffer(4), ColorSpace.Linear);

    /** The data starts at the buffer's first byte. */
    public void write(Renderer renderer, Texture2D texture, ByteBuffer data, int x, int y, int width, int height) {
        try {
            // The engine makes a unit the active one only when its texture changes, and writes to the active one.
            renderer.setTexture(0, other);
        } catch (TextureUnitException e) {
            throw new RendererException("There is no texture unit 0");
        }
        pixels.setFormat(texture.getImage().getFormat());
        pixels.setWidth(width);
        pixels.setHeight(height);
        pixels.setData(0, data);
        renderer.modifyTexture(texture, pixels, x, y);
    }
}
