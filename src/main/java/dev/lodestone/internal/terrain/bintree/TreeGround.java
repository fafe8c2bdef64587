package dev.lodestone.internal.terrain.bintree;

import dev.lodestone.internal.terrain.field.SampleRegion;

/** One version of the ground under a tree of aggregates: a whole field, or endless ground that is read in pieces. */
public interface TreeGround {
    /** The two halves of the tree's square, whose side is at least 2 to the given power. */
    BintreeTriangle[] roots(int level);

    /** Its samples, with the terrain's own origin in their middle. */
    SampleRegion extent();

    /** The size of a cell along x, or else along z. */
    float cellSize(boolean alongX);

    /** Whether any of the ground lies under a triangle. */
    boolean isUnder(BintreeTriangle triangle);

    /** Whether any of a triangle lies beyond the ground's far edges. */
    boolean cuts(BintreeTriangle triangle);

    /** It is equal for two versions only if a triangle has the same heights and normals in both. */
    int stamp(BintreeTriangle triangle);

    /** No height that has been read is lower. */
    float lowest();

    /** No height that has been read is higher. */
    float highest();

    /** Whether a triangle's aggregate takes no samples to build, so that no frame need go by for it. */
    default boolean isAtHand(BintreeTriangle triangle) {
        return false;
    }

    /** The samples that a triangle's aggregate is built from. Any thread may ask, and may have to wait for them. */
    BintreeField fieldUnder(BintreeTriangle triangle);
}
