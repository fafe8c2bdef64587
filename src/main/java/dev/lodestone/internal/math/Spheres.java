package dev.lodestone.internal.math;

/** Spheres in flat arrays: a centre and a radius. */
public final class Spheres {
    private Spheres() {}

    /** Grows the sphere at {@code at} just enough to hold another. A negative radius marks an empty sphere. */
    public static void include(float[] spheres, int at, float[] others, int other) {
        include(spheres, at, others[other], others[other + 1], others[other + 2], others[other + 3]);
    }

    public static void include(float[] spheres, int at, float x, float y, float z, float otherRadius) {
        float radius = spheres[at + 3];
        float dx = x - spheres[at];
        float dy = y - spheres[at + 1];
        float dz = z - spheres[at + 2];
        float distance = Vectors.length(dx, dy, dz);
        if (radius < 0) {
            spheres[at] = x;
            spheres[at + 1] = y;
            spheres[at + 2] = z;
            spheres[at + 3] = otherRadius;
            return;
        }
        // Whether either holds the other already cannot be predicted, so one formula serves all three cases.
        float grown = Math.max(Math.max(radius, otherRadius), (distance + radius + otherRadius) / 2);
        float shift = Math.min(1, (grown - radius) / (distance + Float.MIN_NORMAL));
        spheres[at] += dx * shift;
        spheres[at + 1] += dy * shift;
        spheres[at + 2] += dz * shift;
        spheres[at + 3] = grown;
    }
}
