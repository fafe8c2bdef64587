package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import org.jspecify.annotations.Nullable;

/**
 * A triangle and those that a split of it brings in. They are made with its aggregate, on a worker, so that the render
 * thread need not allocate them. Any that lies outside the ground is null.
 *
 * @param partner the other half of its diamond, whose own partner is left null
 */
record DiamondHalf(
        BintreeTriangle triangle,
        @Nullable BintreeTriangle left,
        @Nullable BintreeTriangle right,
        @Nullable DiamondHalf partner) {
    static DiamondHalf of(TreeGround ground, BintreeTriangle triangle) {
        BintreeTriangle across = triangle.partner();
        return of(ground, triangle, ground.isUnder(across) ? of(ground, across, null) : null);
    }

    private static DiamondHalf of(TreeGround ground, BintreeTriangle triangle, @Nullable DiamondHalf partner) {
        BintreeTriangle left = triangle.leftChild();
        BintreeTriangle right = triangle.rightChild();
        return new DiamondHalf(
                triangle, ground.isUnder(left) ? left : null, ground.isUnder(right) ? right : null, partner);
    }
}
