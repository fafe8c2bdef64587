package dev.lodestone.internal.crowd.select;

import dev.lodestone.internal.crowd.store.CrowdCell;

/** What one pass cannot see, in the space of a crowd's Node. */
public interface CopyCulling {
    /** Whether a box is out of view or hidden. */
    boolean excludesBox(float[] box);

    /** Whether a sphere is out of view. It is the quick test, for every copy near the eye. */
    boolean excludesSphere(float x, float y, float z, float radius);

    /** Whether a copy is out of view or hidden, by a tighter and slower test. */
    boolean excludesCopy(CrowdCell cell, int copy);
}
