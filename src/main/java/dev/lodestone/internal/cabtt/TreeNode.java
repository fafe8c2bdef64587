package dev.lodestone.internal.cabtt;

import dev.lodestone.internal.bintree.Ground;
import dev.lodestone.internal.bintree.Triangle;
import dev.lodestone.internal.evolve.Detail;
import org.jspecify.annotations.Nullable;

/** An aggregate's place in one tree. An inner node remembers what it takes to decide on a merge, but no geometry. */
final class TreeNode {
    final Triangle triangle;
    final float[] box;

    /** Holds whatever this node's descendants draw. */
    final float[] subtreeBox;

    /** Null while the node is split. */
    @Nullable
    Aggregate aggregate;

    /** Null in a leaf, and for a half that lies outside the field. */
    @Nullable
    TreeNode left;

    @Nullable
    TreeNode right;

    private final ErrorVolume volume;

    TreeNode(Aggregate aggregate, Ground ground) {
        this.aggregate = aggregate;
        triangle = aggregate.triangle;
        box = aggregate.box;
        volume = aggregate.volume;
        float error = volume.largestError(volume.lastStep());
        subtreeBox = box.clone();
        // Where the field's edge cuts a triangle, heights from beyond the edge come into its descendants' corners.
        boolean cut = triangle.maxX() > ground.lastX || triangle.maxZ() > ground.lastZ;
        subtreeBox[1] = cut ? ground.grid.min() : box[1] - error;
        subtreeBox[4] = cut ? ground.grid.max() : box[4] + error;
    }

    /** Negative where even the finest interior is too coarse; see {@link ErrorVolume#clearance}. */
    float clearance(Detail view, float margin) {
        return volume.clearance(volume.lastStep(), view, margin);
    }
}
