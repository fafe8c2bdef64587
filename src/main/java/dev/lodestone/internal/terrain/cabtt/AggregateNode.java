package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import org.jspecify.annotations.Nullable;

/** An aggregate's place in one tree. An inner node remembers what it takes to decide on a merge, but no geometry. */
@SuppressWarnings("NullAway.Init") // A tree uses its nodes again, so start() stands for the constructor.
final class AggregateNode {
    /** As a share of its width, what flat ground of that size would have. */
    private static final float STAND_IN_ERROR = 1 / 256f;

    BintreeTriangle triangle;
    DiamondHalf half;
    float[] box = {};

    /** Holds whatever this node's descendants draw. */
    final float[] subtreeBox = new float[Boxes.FLOATS];

    /** The {@link TreeGround#stamp} of the heights that it was measured on. */
    int stamp;

    /** Whether an edit has come since its box and its errors were taken. */
    boolean outdated;

    /** Null while the node is split. */
    @Nullable
    Aggregate aggregate;

    /** Null in a leaf, and for a half that lies outside the field. */
    @Nullable
    AggregateNode left;

    @Nullable
    AggregateNode right;

    @Nullable
    AggregateNode parent;

    private ErrorVolume volume;

    /** The middle of its box, kept here so that ordering the nodes reads nothing else. */
    private float centreX;

    private float centreZ;

    /**
     * The triangulation of the interior that it draws. The choice holds until the eye's total travel passes
     * {@code stepDue}, or the refiner begins another epoch.
     */
    private int step;

    private double stepDue;
    private int epoch;

    void start(Aggregate aggregate, TreeGround ground) {
        parent = null;
        half = aggregate.half;
        this.aggregate = aggregate;
        triangle = aggregate.triangle;
        volume = aggregate.volume;
        centreX = Boxes.centre(aggregate.box, 0, 0);
        centreZ = Boxes.centre(aggregate.box, 0, 2);
        measure(aggregate, ground);
    }

    /** Takes the box and the errors of an aggregate of this triangle. */
    void measure(Aggregate aggregate, TreeGround ground) {
        box = aggregate.box;
        volume = aggregate.volume;
        stamp = aggregate.stamp;
        outdated = false;
        stepDue = Double.NEGATIVE_INFINITY;
        float error = volume.largestError(volume.lastStep());
        System.arraycopy(box, 0, subtreeBox, 0, Boxes.FLOATS);
        // Where the field's edge cuts a triangle, heights from beyond the edge come into its descendants' corners.
        boolean cut = ground.cuts(triangle);
        subtreeBox[1] = cut ? ground.lowest() : box[1] - error;
        subtreeBox[4] = cut ? ground.highest() : box[4] + error;
        holdChildren();
    }

    /** Where errors are only estimates, as on endless ground, finer aggregates may lie outside a coarser one's box. */
    void holdChildren() {
        hold(left);
        hold(right);
        if (parent != null && (subtreeBox[1] < parent.subtreeBox[1] || subtreeBox[4] > parent.subtreeBox[4])) {
            parent.holdChildren();
        }
    }

    private void hold(@Nullable AggregateNode child) {
        if (child != null) {
            child.parent = this;
            subtreeBox[1] = Math.min(subtreeBox[1], child.subtreeBox[1]);
            subtreeBox[4] = Math.max(subtreeBox[4], child.subtreeBox[4]);
        }
    }

    /**
     * An inner node is not built again for an edit, as it may never be drawn. Its box is widened to the field's whole
     * range of heights.
     */
    void outdate(TreeGround ground) {
        stamp = ground.stamp(triangle);
        outdated = true;
        subtreeBox[1] = ground.lowest();
        subtreeBox[4] = ground.highest();
        holdChildren();
    }

    /** Whether it only stands in for endless ground that is too coarse to read, and draws nothing. */
    boolean standsIn() {
        return Float.isInfinite(volume.unmeasured);
    }

    /** From the eye to its middle, leaving out height. */
    float distanceSquared(ErrorAllowance view) {
        float x = (centreX - view.eye[0]) * view.axes[0];
        float z = (centreZ - view.eye[2]) * view.axes[2];
        return x * x + z * z;
    }

    /** The coarsest interior that is within the error in a refiner's view, or else the finest. */
    int step(AggregateRefiner refiner) {
        if (refiner.travelled > stepDue || refiner.epoch != epoch) {
            float slack = Float.POSITIVE_INFINITY;
            for (step = 0; step < volume.lastStep(); step++) {
                float clearance = volume.clearance(step, refiner.view, 1, 0);
                slack = Math.min(slack, Math.abs(clearance));
                if (clearance >= 0) {
                    break;
                }
            }
            stepDue = refiner.travelled + slack;
            epoch = refiner.epoch;
        }
        return step;
    }

    /** The most by which the interior that it draws is off. */
    float drawnError(AggregateRefiner refiner) {
        return aggregate == null ? Float.NaN : aggregate.volume.largestError(step(refiner));
    }

    /** The share of the allowed error that its finest interior uses, with what has not been measured of it. */
    float errorShare(ErrorAllowance view) {
        float least = standsIn() ? STAND_IN_ERROR * (box[3] - box[0]) : volume.unmeasured;
        return volume.share(volume.lastStep(), view, least);
    }

    /** Negative where even the finest interior is too coarse; see {@link ErrorVolume#clearance}. */
    float clearance(ErrorAllowance view, float margin) {
        return volume.clearance(volume.lastStep(), view, margin, volume.unmeasured);
    }
}
