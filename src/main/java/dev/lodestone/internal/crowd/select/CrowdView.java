package dev.lodestone.internal.crowd.select;

import dev.lodestone.internal.crowd.store.CrowdCell;

/**
 * The camera that chooses the detail of a crowd, in the space of its Node. Lengths are those of the world over the
 * Node's largest scale.
 *
 * <p>A copy's <i>remoteness</i> is the size of a pixel at its origin over its radius: one over its radius on screen.
 * {@code CrowdCopies.glsllib} works it out in the same way.
 */
public final class CrowdView {
    public final float[] eye = new float[3];

    /** The Node's scale along each axis, over the largest of the three. */
    public final float[] axes = {1, 1, 1};

    /** The size of a pixel at unit distance, which is 0 under a parallel projection; and its least size. */
    public float pixelPerDistance;

    public float leastPixel;

    /** No copy is drawn further from the eye. */
    public float range = Float.POSITIVE_INFINITY;

    /** The radius of the model round its centre, and how far it reaches from its origin. */
    public float radius;

    public float reach;

    public float pixelAt(float distance) {
        return Math.max(leastPixel, distance * pixelPerDistance);
    }

    public float remoteness(float distance, float scale) {
        return pixelAt(distance) / (scale * radius);
    }

    float squaredDistanceTo(float x, float y, float z) {
        float alongX = (x - eye[0]) * axes[0];
        float alongY = (y - eye[1]) * axes[1];
        float alongZ = (z - eye[2]) * axes[2];
        return alongX * alongX + alongY * alongY + alongZ * alongZ;
    }

    /** No copy of the cell is more remote. */
    float greatestRemoteness(CrowdCell cell) {
        float[] box = cell.box;
        float squared = squaredDistanceTo(
                eye[0] - box[0] > box[3] - eye[0] ? box[0] : box[3],
                eye[1] - box[1] > box[4] - eye[1] ? box[1] : box[4],
                eye[2] - box[2] > box[5] - eye[2] ? box[2] : box[5]);
        return remoteness((float) Math.sqrt(squared), cell.smallestScale);
    }
}
