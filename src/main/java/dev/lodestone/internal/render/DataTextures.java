package dev.lodestone.internal.render;

import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import java.nio.ByteBuffer;

/** Textures that hold numbers, for shaders to fetch one texel at a time. */
public final class DataTextures {
    private DataTextures() {}

    /** The texture shares the memory of the direct buffer. */
    public static Texture2D over(ByteBuffer data, Image.Format format, int width, int height) {
        ByteBuffer view = data.duplicate().order(data.order()).clear();
        return of(new Image(format, width, height, view, ColorSpace.Linear));
    }

    /** Its content is undefined until it is written to, and again after a context restart. */
    public static Texture2D empty(Image.Format format, int width, int height) {
        return of(new Image(format, width, height, (ByteBuffer) null, ColorSpace.Linear));
    }

    private static Texture2D of(Image image) {
        Texture2D texture = new Texture2D(image);
        texture.setMinFilter(Texture.MinFilter.NearestNoMipMaps);
        texture.setMagFilter(Texture.MagFilter.Nearest);
        texture.setAnisotropicFilter(1);
        return texture;
    }
}
