package dev.lodestone.internal.cabtt;

import dev.lodestone.internal.evolve.Detail;
import dev.lodestone.internal.simplify.Boxes;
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

    private final float error;

    TreeNode(Aggregate aggregate, Ground ground) {
        this.aggregate = aggregate;
        triangle = aggregate.triangle;
        box = aggregate.box;
        error = aggregate.error;
        subtreeBox = box.clone();
        // Where the field's edge cuts a triangle, heights from beyond the edge come into its descendants' corners.
        boolean cut = triangle.maxX() > ground.lastX || triangle.maxZ() > ground.lastZ;
        subtreeBox[1] = cut ? ground.grid.min() : box[1] - error;
        subtreeBox[4] = cut ? ground.grid.max() : box[4] + error;
    }

    /**
     * How far the eye is outside the aggregate's error volume; negative inside, where the aggregate is too coarse.
     *
     * <p>Each triangle is too coarse within a sphere whose radius follows from its error. The volume is the largest of
     * those spheres swept over the aggregate's box, so it contains them all, like the paper's one sphere, and is
     * tighter. Error and box are kept apart, so nothing depends on the pixel error or the field of view.
     *
     * @param margin 1, or a little more to ask whether the eye is well clear
     */
    float clearance(Detail view, float margin) {
        float seen = error * view.axes[1] * margin;
        if (seen <= view.least) {
            return Float.POSITIVE_INFINITY;
        }
        return Boxes.distance(box, view.eye, view.axes) - seen / view.perDistance;
    }
}
