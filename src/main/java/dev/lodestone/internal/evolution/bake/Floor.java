package dev.lodestone.internal.evolution.bake;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.math.Spheres;
import dev.lodestone.internal.math.Vectors;

/**
 * A cluster of triangles with every collapse up to some error already applied. It is drawn from an index buffer of its
 * own, and the shader only has to apply the collapses beyond that error.
 */
public final class Floor {
    /** Absorbs the rounding in which the shader's arithmetic may differ from this one's. */
    public static final float MARGIN = 1.001f;

    /** Whether the cluster can be drawn at this level. If so, and it has any triangles, they are in this buffer. */
    public boolean usable;

    public int buffer;
    public int triangles;

    /** No triangle of this floor uses a lower-numbered vertex, however far the shader collapses it. */
    public int firstVertex = Integer.MAX_VALUE;

    /** A box around the cluster at this level and all finer ones. */
    public final float[] bounds = Boxes.empty(1);

    /**
     * The largest error among the collapses applied. Their spheres are bounded twice, as neither bound is always the
     * tighter: by one sphere, and by a box of their centres plus the largest radius.
     */
    private float error;

    private final float[] sphere = {0, 0, 0, -1};
    private final float[] centres = Boxes.empty(1);
    private float largestRadius;

    /** Whether every collapse that this floor has applied is complete in the view. */
    public boolean isCompleteIn(ErrorAllowance allowance) {
        if (error <= allowance.least) {
            return true;
        }
        float nearest = Math.max(
                Boxes.distance(centres, allowance.eye, allowance.axes) - largestRadius,
                allowance.distanceTo(sphere, 0) - sphere[3]);
        return error * MARGIN <= nearest * allowance.perDistance;
    }

    /** The largest error among the collapses applied. */
    public float error() {
        return error;
    }

    /** How far from a point the spheres of the collapses applied can reach. */
    public float reachFrom(float[] point) {
        if (error == 0) {
            return 0;
        }
        float corner = 0;
        for (int axis = 0; axis < 3; axis++) {
            float span = Math.max(point[axis] - centres[axis], centres[axis + 3] - point[axis]);
            corner += span * span;
        }
        return Math.min(
                (float) Math.sqrt(corner) + largestRadius,
                Vectors.length(sphere[0] - point[0], sphere[1] - point[1], sphere[2] - point[2]) + sphere[3]);
    }

    void apply(Evolution evolution, int vertex) {
        int at = vertex * Evolution.STEP_FLOATS;
        error = Math.max(error, evolution.error(vertex));
        largestRadius = Math.max(largestRadius, evolution.steps[at + Evolution.REACH]);
        Boxes.include(centres, 0, evolution.steps, at);
        Spheres.include(sphere, 0, evolution.steps, at);
        Boxes.include(bounds, 0, evolution.positions, evolution.target(vertex) * 3);
    }

    /** Takes on the collapses and the bounds of another floor. */
    void include(Floor other) {
        Boxes.includeBox(bounds, 0, other.bounds, 0);
        if (other.error > 0) {
            error = Math.max(error, other.error);
            largestRadius = Math.max(largestRadius, other.largestRadius);
            Boxes.includeBox(centres, 0, other.centres, 0);
            Spheres.include(sphere, 0, other.sphere, 0);
        }
    }
}
