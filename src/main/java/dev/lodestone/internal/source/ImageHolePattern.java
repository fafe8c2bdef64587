package dev.lodestone.internal.source;

import com.jme3.math.ColorRGBA;
import com.jme3.texture.Image;
import com.jme3.texture.image.ImageRaster;
import dev.lodestone.internal.terrain.field.HolePattern;
import dev.lodestone.internal.terrain.field.Holes;

/**
 * The holes of an image that is stretched over a field as a texture would be, with its last row in the north. A cell
 * goes by the pixel under its middle, and is a hole if that is dark or transparent.
 */
public final class ImageHolePattern implements HolePattern {
    /** The pixels that are holes, north row first, so that a block of cells is answered for without a look at each. */
    private final Holes pixels;

    private final Holes field;

    /** The holes give the size of the field. */
    public ImageHolePattern(Image image, Holes field) {
        this.field = field;
        ImageRaster raster = rasterOf(image);
        boolean alphaOnly = image.getFormat() == Image.Format.Alpha8;
        ColorRGBA color = new ColorRGBA();
        pixels = Holes.none(image.getWidth() + 1, image.getHeight() + 1).with(HolePattern.cellByCell((x, z) -> {
            raster.getPixel(x, image.getHeight() - 1 - z, color);
            return color.a < 0.5f || (!alphaOnly && Math.max(color.r, Math.max(color.g, color.b)) < 0.5f);
        }));
    }

    @Override
    public Effect on(int minX, int minZ, int maxX, int maxZ) {
        int fromX = pixelOf(minX, field.columns, pixels.columns);
        int fromZ = pixelOf(minZ, field.rows, pixels.rows);
        int toX = pixelOf(maxX, field.columns, pixels.columns);
        int toZ = pixelOf(maxZ, field.rows, pixels.rows);
        if (!pixels.anyIn(fromX, fromZ, toX, toZ)) {
            return Effect.RESTORE;
        }
        return pixels.allIn(fromX, fromZ, toX, toZ) ? Effect.CUT : Effect.MIXED;
    }

    private static int pixelOf(int cell, int cells, int pixels) {
        return (int) ((2L * cell + 1) * pixels / (2L * cells));
    }

    private static ImageRaster rasterOf(Image image) {
        if (image.getWidth() < 1 || image.getHeight() < 1 || image.getData().isEmpty() || image.getData(0) == null) {
            throw new IllegalArgumentException("The mask of holes has no pixels in main memory: " + image);
        }
        try {
            return ImageRaster.create(image, 0, 0, false);
        } catch (UnsupportedOperationException e) {
            throw new IllegalArgumentException(
                    "The engine cannot read a mask of holes in the format " + image.getFormat() + "; use a PNG", e);
        }
    }
}
