package dev.lodestone.internal.evolution.bake;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.math.Spheres;

/** What is known about a cluster once every collapse up to some error has been applied to it. */
public final class Floor {
    /** Absorbs the rounding in which the shader's arithmetic may differ from this one's. */
    private static final float MARGIN = 1.001f;

    /** Whether the cluster can be drawn at this level. If so, and it has any triangles, they are in this buffer. */
    public boolean usable;

    public int buffer;
    public int triangles;

    /** No triangle of this floor uses an earlier vertex, nor can it come to. */
    public int firstVertex = Integer.MAX_VALUE;

    /** Holds the cluster in every state up to this level. */
    public final float[] bounds = Boxes.empty(1);

    /** The largest error among the collapses applied, and two bounds on their spheres; each is the tighter at times. */
    private float error;

    private final float[] sphere = {0, 0, 0, -1};
    private final float[] centres = Boxes.empty(1);
    private float reach;

    /** Whether every collapse that this floor has applied is complete in the view. */
    public boolean suits(ErrorAllowance detail) {
        if (error <= detail.least) {
            return true;
        }
        float nearest = Math.max(
                Boxes.distance(centres, detail.eye, detail.axes) - reach, detail.distanceTo(sphere, 0) - sphere[3]);
        return error * MARGIN <= nearest * detail.perDistance;
    }

    void apply(Evolution evolution, int vertex) {
        int at = vertex * Evolution.STEP_FLOATS;
        error = Math.max(error, evolution.error(vertex));
        reach = Math.max(reach, evolution.steps[at + Evolution.REACH]);
        Boxes.include(centres, 0, evolution.steps, at);
        Spheres.include(sphere, 0, evolution.steps, at);
        Boxes.include(bounds, 0, evolution.positions, evolution.target(vertex) * 3);
    }

    /** Takes on the collapses and the bounds of another floor. */
    void include(Floor other) {
        Boxes.includeBox(bounds, 0, other.bounds, 0);
        if (other.error > 0) {
            error = Math.max(error, other.error);
            reach = Math.max(reach, other.reach);
            Boxes.includeBox(centres, 0, other.centres, 0);
            Spheres.include(sphere, 0, other.sphere, 0);
        }
    }
}
