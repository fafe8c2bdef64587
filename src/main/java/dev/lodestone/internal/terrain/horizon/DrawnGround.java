package dev.lodestone.internal.terrain.horizon;

import dev.lodestone.internal.terrain.bintree.TreeGround;
import dev.lodestone.internal.terrain.field.Grid;
import org.jspecify.annotations.Nullable;

/**
 * The surface that one view draws of one terrain, which is not that of full detail. Places are in samples and within
 * the field, and heights are local. Nothing here waits for the disk or allocates.
 */
public interface DrawnGround {
    /** The version of the ground that is drawn. */
    TreeGround field();

    /** False while some of it that could be in view is not drawn at all, so that rays may get under the rest. */
    default boolean isWhole() {
        return true;
    }

    /** The samples, if all of them may be read at any time. */
    @Nullable
    Grid residentGrid();

    /** A quick estimate, for finding ridges where there is no resident grid.  */
    float heightNear(double x, double z);

    /** Gives a segment heights that bound the drawn surface along all of it, from the side that it asks for. */
    void bound(GroundSegment segment);

    /** A hash that changes whenever the surface or the pieces that draw it may have. */
    long version();
}
