package dev.lodestone.internal.terrain.bintree;

/**
 * Frustum culling down a tree of boxes. A set of planes is a bit mask; a plane that a box is wholly inside need not be
 * tested for its children.
 */
public final class FrustumPlanes {
    private static final int COUNT = 6;

    /** The set that a root is tested against. */
    public static final int ALL = (1 << COUNT) - 1;

    private FrustumPlanes() {}

    /**
     * Tests a box against a set of a frustum's planes, beginning with a given one.
     *
     * @return the set of those that it crosses; or, if it is outside one, the complement of that plane's number
     */
    public static int crossedBy(float[] box, float[] frustum, int among, int first) {
        int crossed = 0;
        for (int i = 0; i < COUNT; i++) {
            int plane = (first + i) % COUNT;
            if ((among >> plane & 1) != 0) {
                float furthest = frustum[plane * 4 + 3];
                float nearest = furthest;
                for (int axis = 0; axis < 3; axis++) {
                    float normal = frustum[plane * 4 + axis];
                    furthest += normal * box[normal > 0 ? axis + 3 : axis];
                    nearest += normal * box[normal > 0 ? axis : axis + 3];
                }
                if (furthest < 0) {
                    return ~plane;
                }
                crossed |= nearest < 0 ? 1 << plane : 0;
            }
        }
        return crossed;
    }
}
