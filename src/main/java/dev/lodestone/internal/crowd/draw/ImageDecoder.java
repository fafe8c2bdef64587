package dev.lodestone.internal.crowd.draw;

import com.jme3.math.ColorRGBA;
import com.jme3.texture.Image;
import com.jme3.texture.image.ImageRaster;
import dev.lodestone.internal.crowd.impostor.MipChain;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Reads the levels of one of the engine's images, on any thread. */
final class ImageDecoder {
    private static final int OPAQUE = 0xff000000;

    private ImageDecoder() {}

    /** Throws an UnsupportedOperationException for an image that has no data, or one of a format that is not known. */
    static List<MipChain.Level> levelsOf(Image image, boolean all) {
        ByteBuffer data = image.getData(0);
        if (data == null) {
            throw new UnsupportedOperationException("it has no data outside the GPU");
        }
        int[] sizes = image.hasMipmaps() ? image.getMipMapSizes() : new int[] {data.capacity()};
        List<MipChain.Level> levels = new ArrayList<>();
        int offset = 0;
        for (int level = 0; level < (all ? sizes.length : 1); offset += sizes[level++]) {
            // A view of its own, since the renderer moves the position of the image's buffer.
            ByteBuffer bytes =
                    data.duplicate().clear().slice(offset, sizes[level]).order(data.order());
            int width = Math.max(1, image.getWidth() >> level);
            int height = Math.max(1, image.getHeight() >> level);
            int[] texels =
                    switch (image.getFormat()) {
                        case DXT1, DXT1A, DXT3, DXT5 ->
                            decodeBlocks(bytes.order(ByteOrder.LITTLE_ENDIAN), image.getFormat(), width, height);
                        default -> decode(new Image(image.getFormat(), width, height, bytes, image.getColorSpace()));
                    };
            levels.add(new MipChain.Level(width, height, texels));
        }
        return levels;
    }

    private static int[] decode(Image level) {
        ImageRaster raster = ImageRaster.create(level);
        ColorRGBA color = new ColorRGBA();
        int[] texels = new int[level.getWidth() * level.getHeight()];
        for (int at = 0; at < texels.length; at++) {
            raster.getPixel(at % level.getWidth(), at / level.getWidth(), color);
            texels[at] = byteOf(color.r) | byteOf(color.g) << 8 | byteOf(color.b) << 16 | byteOf(color.a) << 24;
        }
        return texels;
    }

    /** S3 texture compression: each block of 4 x 4 texels has two colours, and each texel a place between them. */
    private static int[] decodeBlocks(ByteBuffer bytes, Image.Format format, int width, int height) {
        boolean hasAlphaBlock = format == Image.Format.DXT3 || format == Image.Format.DXT5;
        int[] texels = new int[width * height];
        for (int at = 0; at < texels.length; at++) {
            int x = at % width;
            int y = at / width;
            int block = (y / 4 * ((width + 3) / 4) + x / 4) * (hasAlphaBlock ? 16 : 8);
            int index = y % 4 * 4 + x % 4;
            int color = colorIn(bytes.getLong(block + (hasAlphaBlock ? 8 : 0)), index, hasAlphaBlock);
            texels[at] = switch (format) {
                case DXT1 -> color | OPAQUE;
                case DXT3 -> (color & ~OPAQUE) | ((int) ((bytes.getLong(block) >>> (4 * index)) & 15) * 17) << 24;
                case DXT5 -> (color & ~OPAQUE) | alphaIn(bytes.getLong(block), index) << 24;
                default -> color;
            };
        }
        return texels;
    }

    private static int colorIn(long block, int index, boolean alwaysFour) {
        int first = (int) block & 0xffff;
        int second = (int) block >>> 16;
        int code = (int) (block >>> (32 + 2 * index) & 3);
        boolean four = alwaysFour || first > second;
        if (code == 3 && !four) {
            return 0;
        }
        float along = code < 2 ? (float) code : four ? (code - 1) / 3f : 0.5f;
        return byteOf(between(first >> 11, second >> 11, along) / 31)
                | byteOf(between(first >> 5 & 63, second >> 5 & 63, along) / 63) << 8
                | byteOf(between(first & 31, second & 31, along) / 31) << 16
                | OPAQUE;
    }

    private static int alphaIn(long block, int index) {
        int first = (int) block & 255;
        int second = (int) block >> 8 & 255;
        int code = (int) (block >>> (16 + 3 * index) & 7);
        if (first <= second && code >= 6) {
            return (code - 6) * 255;
        }
        return Math.round(between(first, second, code < 2 ? (float) code : (code - 1) / (first > second ? 7f : 5f)));
    }

    private static float between(int first, int second, float along) {
        return first + (second - first) * along;
    }

    private static int byteOf(float share) {
        return Math.max(0, Math.min(255, Math.round(share * 255)));
    }
}
