package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.field.HeightSamples;

/**
 * The heights of an aggregate's uniform triangulation, as a grid that starts at the apex and runs along the two legs.
 * An aggregate of a world or of endless ground keeps them, since the render thread must not wait for samples.
 */
final class HeightLattice implements HeightSamples {
    /** Along each leg. */
    final int segments;

    /** The largest distance between this and the full-detail surface. */
    final float error;

    private final float[] heights;

    HeightLattice(BintreeField ground, BintreeTriangle t, int level) {
        segments = 1 << level;
        error = largestError(ground, t, 2 * level);
        heights = new float[(segments + 1) * (segments + 2) / 2];
        for (int j = 0; j <= segments; j++) {
            for (int i = 0; i + j <= segments; i++) {
                heights[index(i, j)] = ground.height(
                        t.apexX() + ((t.leftX() - t.apexX()) >> level) * i + ((t.rightX() - t.apexX()) >> level) * j,
                        t.apexZ() + ((t.leftZ() - t.apexZ()) >> level) * i + ((t.rightZ() - t.apexZ()) >> level) * j);
            }
        }
    }

    /** Just beyond the hypotenuse, it continues the plane of the cell's half that is there. */
    @Override
    public float height(int i, int j) {
        return i + j <= segments ? heights[index(i, j)] : height(i - 1, j) + height(i, j - 1) - height(i - 1, j - 1);
    }

    private static int index(int i, int j) {
        return (i + j) * (i + j + 1) / 2 + j;
    }

    private static float largestError(BintreeField ground, BintreeTriangle t, int splits) {
        return splits == 0
                ? ground.error(t)
                : Math.max(
                        largestError(ground, t.leftChild(), splits - 1),
                        largestError(ground, t.rightChild(), splits - 1));
    }
}
