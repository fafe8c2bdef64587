package dev.lodestone.testing;

import com.jme3.light.DirectionalLight;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;

/**
 * How far a lit picture is from the one at full detail. Their difference is blurred over 3 by 3 pixels, and a pixel is
 * <i>off</i> if that exceeds 16 of 255 in a channel. Only the pixels that both pictures cover count.
 */
public record LitDifference(long offPixels, long coveredPixels) {
    /** To start a sum with. */
    public static final LitDifference NONE = new LitDifference(0, 0);

    private static final int MOST_DIFFERENCE = 16;
    private static final int BLURRED_PIXELS = 9;

    /** Adds the one white light under which the measure is defined. */
    public static void light(Spatial scene) {
        scene.addLight(new DirectionalLight(new Vector3f(-0.7f, -0.5f, -0.5f).normalizeLocal()));
    }

    /** Compares two pictures of one size. */
    public static LitDifference between(Picture picture, Picture reference) {
        long off = 0;
        long covered = 0;
        for (int y = 0; y < picture.height(); y++) {
            for (int x = 0; x < picture.width(); x++) {
                if (bothCover(picture, reference, x, y)) {
                    covered++;
                    off += isOff(picture, reference, x, y) ? 1 : 0;
                }
            }
        }
        return new LitDifference(off, covered);
    }

    /** Pools the pixels of two comparisons. */
    public LitDifference plus(LitDifference other) {
        return new LitDifference(offPixels + other.offPixels, coveredPixels + other.coveredPixels);
    }

    /** Returns the share of pixels that are off, from 0 to 1. */
    public double offShare() {
        if (coveredPixels == 0) {
            throw new IllegalStateException("The pictures have no pixel in common, so comparing them shows nothing");
        }
        return (double) offPixels / coveredPixels;
    }

    private static boolean isOff(Picture picture, Picture reference, int x, int y) {
        for (int shift = 0; shift < 24; shift += 8) {
            int sum = 0;
            for (int row = Math.max(0, y - 1); row <= Math.min(picture.height() - 1, y + 1); row++) {
                for (int column = Math.max(0, x - 1); column <= Math.min(picture.width() - 1, x + 1); column++) {
                    if (bothCover(picture, reference, column, row)) {
                        sum += (picture.argb(column, row) >> shift & 0xff)
                                - (reference.argb(column, row) >> shift & 0xff);
                    }
                }
            }
            if (Math.abs(sum) > MOST_DIFFERENCE * BLURRED_PIXELS) {
                return true;
            }
        }
        return false;
    }

    private static boolean bothCover(Picture picture, Picture reference, int x, int y) {
        return picture.argb(x, y) != 0 && reference.argb(x, y) != 0;
    }
}
