package dev.lodestone.internal.terrain.horizon;

import dev.lodestone.internal.terrain.bintree.GroundExtent;

/**
 * The surface that one view draws of one terrain, which is not that of full detail. Places are in samples and within
 * the field, and heights are local. Nothing here waits for the disk.
 */
public interface DrawnGround {
    /** It stays the same, and may be allocated. */
    GroundExtent extent();

    /** About the greatest height. */
    float highest();

    /** How far it is, in local units and leaving out height, from a local place to ground that is not drawn. */
    default float drawnAround(float localX, float localZ) {
        return Float.POSITIVE_INFINITY;
    }

    /** A quick estimate, for finding ridges. It need not follow features smaller than the spacing. */
    float heightNear(double x, double z, double spacing);

    /** Gives a segment heights that bound the drawn surface along all of it, from the side that it asks for. */
    void bound(GroundSegment segment);

    /** A hash that changes whenever the surface or the pieces that draw it may have. */
    long version();
}
