package dev.lodestone.internal.patch.bake;

/**
 * How to bake.
 *
 * @param tileLevel a tile has 2 to this power of segments along an edge
 * @param residual the error that the finest level may have, as a share of the bounding radius
 */
public record PatchOptions(int tileLevel, float residual, Filter filter) {
    /** How a ray's neighbourhood becomes one height: the three samplers of Livny, Bauman and El-Sana. */
    public enum Filter {
        NAIVE,
        SIMPLIFIED,
        INTERPOLATED
    }
}
