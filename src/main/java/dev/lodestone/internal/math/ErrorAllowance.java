package dev.lodestone.internal.math;

/**
 * The pixel error of one view, as a length in one instance's model space that grows with distance from the eye. A
 * collapse is complete when its error is within what is allowed at the nearest point of its bounding sphere.
 * {@code Evolution.glsllib} applies the same rule.
 */
public final class ErrorAllowance {
    /**
     * At full silhouette weight, a surface that faces the eye is allowed 1 plus this many times the error of the
     * outline.
     */
    public static final float SILHOUETTE_GAIN = 7;

    /** No view allows more, so that nothing overflows on the way to the shader. */
    public static final float MOST_ERROR = 1e30f;

    public final float[] eye = new float[3];

    /** The instance's scale along each axis, over the largest of the three. */
    public final float[] axes = {1, 1, 1};

    /** How fast the allowed error grows with distance; 0 when it is the same everywhere. */
    public float perDistance;

    /** The error allowed at any distance. */
    public float least;

    /** For endless terrain: how far from the eye, leaving out height, there is any need of detail. */
    public float reach = Float.POSITIVE_INFINITY;

    /** A collapse starts to morph when its error is within this share above the allowed one. */
    public float morphRange;

    /** The silhouette weight times {@link #SILHOUETTE_GAIN}. */
    public float silhouette;

    /**
     * The factor by which morphing can take the error past the allowed one. A collapse starts to morph while its error
     * is still too large, but has then gone only part of the way, so alone it adds at most a quarter of the morph
     * range. The rest is room for morphs that overlap.
     */
    public float overshoot() {
        return 1 + morphRange / 2 + morphRange * morphRange / 8;
    }

    public float allowedAt(float distance) {
        return Math.max(least, distance * perDistance);
    }

    /** The distance from the eye to the point whose x is at {@code points[at]}. */
    public float distanceTo(float[] points, int at) {
        float x = (points[at] - eye[0]) * axes[0];
        float y = (points[at + 1] - eye[1]) * axes[1];
        float z = (points[at + 2] - eye[2]) * axes[2];
        return (float) Math.sqrt(x * x + y * y + z * z);
    }

    /** How far a box lies beyond the reach times a margin; negative within it. */
    public float beyondReach(float[] box, float margin) {
        return reach == Float.POSITIVE_INFINITY
                ? Float.NEGATIVE_INFINITY
                : Vectors.length(Boxes.gap(box, 0, 0, eye[0]) * axes[0], 0, Boxes.gap(box, 0, 2, eye[2]) * axes[2])
                        - reach * margin;
    }

    public void set(ErrorAllowance other) {
        System.arraycopy(other.eye, 0, eye, 0, 3);
        System.arraycopy(other.axes, 0, axes, 0, 3);
        perDistance = other.perDistance;
        least = other.least;
        reach = other.reach;
        morphRange = other.morphRange;
        silhouette = other.silhouette;
    }

    /**
     * The largest share by which the allowed error differs from another view's, anywhere at least {@code nearest} from
     * this eye. Infinite when their morph ranges or silhouette weights differ.
     */
    public float driftFrom(ErrorAllowance other, float nearest) {
        if (morphRange != other.morphRange || silhouette != other.silhouette) {
            return Float.POSITIVE_INFINITY;
        }
        float drift = Math.max(change(least, other.least), change(perDistance, other.perDistance));
        drift += change(reach, other.reach);
        for (int axis = 0; axis < 3; axis++) {
            drift += change(axes[axis], other.axes[axis]);
        }
        float moved = distanceTo(other.eye, 0);
        if (moved > 0 && (perDistance > 0 || silhouette > 0)) {
            float closest = perDistance > 0 ? Math.max(nearest, least / perDistance) : Math.max(nearest, 0);
            drift += moved * (1 + silhouette) / closest;
        }
        return drift;
    }

    private static float change(float a, float b) {
        return a == b ? 0 : Math.abs(a - b) / Math.min(a, b);
    }
}
