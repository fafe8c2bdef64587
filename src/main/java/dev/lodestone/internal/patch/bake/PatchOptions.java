package dev.lodestone.internal.patch.bake;

/**
 * How to bake.
 *
 * @param tileLevel see {@code Tile}
 * @param residual the error that the finest level may have, as a share of the bounding radius
 */
public record PatchOptions(int tileLevel, float residual, Filter filter) {
    /** The paper's three samplers. */
    public enum Filter {
        NAIVE,
        SIMPLIFIED,
        INTERPOLATED
    }
}
