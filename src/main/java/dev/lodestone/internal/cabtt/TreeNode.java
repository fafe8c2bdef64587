package dev.lodestone.internal.cabtt;

import dev.lodestone.internal.bintree.Ground;
import dev.lodestone.internal.bintree.Triangle;
import dev.lodestone.internal.evolve.Detail;
import org.jspecify.annotations.Nullable;

/** An aggregate's place in one tree. An inner node remembers what it takes to decide on a merge, but no geometry. */
final class TreeNode {
    final Triangle triangle;
    float[] box = {};

    /** Holds whatever this node's descendants draw. */
    float[] subtreeBox = {};

    /** Of the ground under it. */
    int stamp;

    /** Whether an edit has come since its box and its errors were taken. */
    boolean outdated;

    /** Null while the node is split. */
    @Nullable
    Aggregate aggregate;

    /** Null in a leaf, and for a half that lies outside the field. */
    @Nullable
    TreeNode left;

    @Nullable
    TreeNode right;

    private ErrorVolume volume;

    TreeNode(Aggregate aggregate, Ground ground) {
        this.aggregate = aggregate;
        triangle = aggregate.triangle;
        volume = aggregate.volume;
        measure(aggregate, ground);
    }

    /** Takes the box and the errors of an aggregate of this triangle. */
    void measure(Aggregate aggregate, Ground ground) {
        box = aggregate.box;
        volume = aggregate.volume;
        stamp = aggregate.key.stamp();
        outdated = false;
        float error = volume.largestError(volume.lastStep());
        subtreeBox = box.clone();
        // Where the field's edge cuts a triangle, heights from beyond the edge come into its descendants' corners.
        boolean cut = triangle.maxX() > ground.lastX || triangle.maxZ() > ground.lastZ;
        subtreeBox[1] = cut ? ground.grid.min() : box[1] - error;
        subtreeBox[4] = cut ? ground.grid.max() : box[4] + error;
    }

    /** An inner node is not built again for an edit, as it may never be drawn. Its box just takes in any height. */
    void outdate(Ground ground) {
        stamp = ground.stamp(triangle);
        outdated = true;
        subtreeBox[1] = ground.grid.min();
        subtreeBox[4] = ground.grid.max();
    }

    /** Negative where even the finest interior is too coarse; see {@link ErrorVolume#clearance}. */
    float clearance(Detail view, float margin) {
        return volume.clearance(volume.lastStep(), view, margin);
    }
}
