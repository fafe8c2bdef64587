package dev.lodestone.internal.crowd;

import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.texture.Image;
import com.jme3.texture.Image.Format;
import com.jme3.texture.image.ImageRaster;
import dev.lodestone.internal.crowd.scatter.MaskImage;
import java.nio.ByteBuffer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies one channel out of an image, as it is stored, whatever the image's colour space. */
final class MaskTexels {
    /** For the formats of a byte a channel: the bytes of a texel, and which of them is red, green, blue and alpha. */
    private static final Map<Format, int[]> LAYOUTS = Map.of(
            Format.RGBA8, new int[] {4, 0, 1, 2, 3},
            Format.ABGR8, new int[] {4, 3, 2, 1, 0},
            Format.BGRA8, new int[] {4, 2, 1, 0, 3},
            Format.ARGB8, new int[] {4, 1, 2, 3, 0},
            Format.RGB8, new int[] {3, 0, 1, 2, -1},
            Format.BGR8, new int[] {3, 2, 1, 0, -1},
            Format.Luminance8, new int[] {1, 0, 0, 0, -1},
            Format.Luminance8Alpha8, new int[] {2, 0, 0, 0, 1},
            Format.Alpha8, new int[] {1, -1, -1, -1, 0});

    private MaskTexels() {}

    /** Throws an IllegalArgumentException that says why an image cannot be read. */
    static MaskImage read(Image image, int channel) {
        ByteBuffer data = image.getData() == null || image.getData().isEmpty() ? null : image.getData(0);
        Format format = image.getFormat();
        long count = (long) image.getWidth() * image.getHeight();
        int[] layout = LAYOUTS.get(format);
        if (format.isCompressed()) {
            throw unsupported(format, null);
        }
        if (data == null || count <= 0 || data.capacity() < count * format.getBitsPerPixel() / Byte.SIZE) {
            throw new IllegalArgumentException("its texels are not in memory");
        }
        if (layout != null && layout[1 + channel] < 0) {
            throw new IllegalArgumentException("its format " + format + " lacks the maskChannel; choose another");
        }
        byte[] values = new byte[(int) count];
        if (layout == null) {
            decode(image, channel, values);
        } else {
            ByteBuffer whole = data.duplicate().clear();
            for (int i = 0; i < values.length; i++) {
                values[i] = whole.get(i * layout[0] + layout[1 + channel]);
            }
        }
        return new MaskImage(image.getWidth(), image.getHeight(), values);
    }

    private static IllegalArgumentException unsupported(Format format, @Nullable Exception cause) {
        return new IllegalArgumentException("its format is " + format + "; use a plain one, as that of a PNG", cause);
    }

    private static void decode(Image image, int channel, byte[] values) {
        ImageRaster raster;
        try {
            raster = ImageRaster.create(image, 0);
        } catch (UnsupportedOperationException e) {
            throw unsupported(image.getFormat(), e);
        }
        ColorRGBA texel = new ColorRGBA();
        float[] channels = new float[4];
        for (int i = 0; i < values.length; i++) {
            raster.getPixel(i % image.getWidth(), i / image.getWidth(), texel).toArray(channels);
            values[i] = (byte) Math.round(255 * FastMath.saturate(channels[channel]));
        }
    }
}
