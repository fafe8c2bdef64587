package dev.lodestone.internal.terrain.horizon;

import dev.lodestone.internal.terrain.bintree.BintreeField;

/**
 * The surface that one view draws of one terrain, which is not that of full detail. Places are in samples and within
 * the field, and heights are local. Nothing here waits for the disk or allocates.
 */
public interface DrawnGround {
    /** The version of the field that is drawn. */
    BintreeField field();

    /** A quick estimate, for finding ridges. It need not follow features smaller than the spacing. */
    float heightNear(double x, double z, double spacing);

    /** Gives a segment heights that bound the drawn surface along all of it, from the side that it asks for. */
    void bound(GroundSegment segment);

    /** A hash that changes whenever the surface or the pieces that draw it may have. */
    long version();
}
