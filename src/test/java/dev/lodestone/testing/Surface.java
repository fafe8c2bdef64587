package dev.lodestone.testing;

import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What one view showed: each pixel's world position and facing, and the triangles behind them. */
public final class Surface {
    /** A step in depth, in pixel sizes, beyond which two neighbours lie on either side of an edge. */
    static final double STEEP = 4;

    private final int width;
    private final int height;
    private final PixelScale scale;
    private final float[] rgba;
    private final DrawnTriangles triangles;

    Surface(Camera camera, float[] rgba, DrawnTriangles triangles) {
        width = camera.getWidth();
        height = camera.getHeight();
        scale = new PixelScale(camera);
        this.rgba = rgba;
        this.triangles = triangles;
    }

    /** Returns the triangles drawn. */
    public DrawnTriangles triangles() {
        return triangles;
    }

    /** Returns the number of pixels that show surface. */
    public int drawnPixels() {
        return (int) pixels().filter(this::isDrawn).count();
    }

    /**
     * Returns the number of pixels that are surface here and background in the reference, or the
     * reverse, and lie further than the given number of pixels from the reference's outline.
     */
    public int pixelsOffOutline(Surface reference, int reach) {
        return (int) pixels().filter(pixel -> isDrawn(pixel) != reference.isDrawn(pixel) && !isAtFrame(pixel, reach))
                .filter(pixel -> !reference.anyNear(pixel, reach, near -> reference.isDrawn(near) == isDrawn(pixel)))
                .count();
    }

    IntStream pixels() {
        return IntStream.range(0, width * height);
    }

    PixelScale scale() {
        return scale;
    }

    boolean isDrawn(int pixel) {
        return rgba[4 * pixel + 3] != 0;
    }

    boolean isFront(int pixel) {
        return rgba[4 * pixel + 3] > 0;
    }

    boolean isUnderside(int pixel) {
        return rgba[4 * pixel + 3] < 0;
    }

    Vector3f point(int pixel) {
        return new Vector3f(rgba[4 * pixel], rgba[4 * pixel + 1], rgba[4 * pixel + 2]);
    }

    /** Tells whether the front surface ends here: at background, an underside or a step in depth. */
    boolean isOutline(int pixel) {
        if (!isFront(pixel)) {
            return true;
        }
        double depth = scale.depth(point(pixel));
        double step = STEEP * scale.pixelSize(point(pixel));
        return anyNear(pixel, 1, near -> isDrawn(near) && Math.abs(scale.depth(point(near)) - depth) > step);
    }

    /** At the frame of the picture there is no telling whether an outline runs just outside it. */
    boolean isAtFrame(int pixel, int reach) {
        int x = pixel % width;
        int y = pixel / width;
        return Math.min(x, y) < reach || x >= width - reach || y >= height - reach;
    }

    boolean anyNear(int pixel, int reach, IntPredicate test) {
        int x = pixel % width;
        int y = pixel / width;
        for (int row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++) {
            for (int col = Math.max(0, x - reach); col <= Math.min(width - 1, x + reach); col++) {
                if (test.test(row * width + col)) {
                    return true;
                }
            }
        }
        return false;
    }
}
