package dev.lodestone.internal.crowd.scatter;

import dev.lodestone.internal.terrain.field.SampleRegion;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One channel of an image, copied so that any thread may read it. Row 0 is at v = 0, as in a texture. */
public record MaskImage(int width, int height, byte[] values) {
    /** Also true if both are null. */
    static boolean areOneSize(@Nullable MaskImage one, @Nullable MaskImage other) {
        return (one == null || other == null)
                ? (one == null && other == null)
                : (one.width == other.width && one.height == other.height);
    }

    public boolean hasTexelsOf(MaskImage other) {
        return areOneSize(this, other) && Arrays.equals(values, other.values);
    }

    /** From 0 to 1, filtered as the GPU filters a texture that is clamped at its edges. */
    float sample(double u, double v) {
        double x = Math.max(0, Math.min(width - 1, u * width - 0.5));
        double y = Math.max(0, Math.min(height - 1, v * height - 0.5));
        int left = (int) x;
        int right = Math.min(width - 1, left + 1);
        int low = (int) y;
        int high = Math.min(height - 1, low + 1);
        double below = at(left, low) + (x - left) * (at(right, low) - at(left, low));
        double above = at(left, high) + (x - left) * (at(right, high) - at(left, high));
        return (float) ((below + (y - low) * (above - below)) / 255);
    }

    /** A rectangle of the texels that differ from those of an image of the same size; null if none does. */
    @Nullable
    SampleRegion differences(MaskImage other) {
        int minX = width;
        int minY = height;
        int maxX = -1;
        int maxY = -1;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                if (at(x, y) != other.at(x, y)) {
                    minX = Math.min(minX, x);
                    maxX = Math.max(maxX, x);
                    minY = Math.min(minY, y);
                    maxY = y;
                }
            }
        }
        return maxX < 0 ? null : new SampleRegion(minX, minY, maxX, maxY);
    }

    private int at(int x, int y) {
        return Byte.toUnsignedInt(values[y * width + x]);
    }
}
