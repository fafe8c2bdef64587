package dev.lodestone.internal.simplify;

/** Spheres in flat arrays: a centre and a radius. */
public final class Spheres {
    private Spheres() {}

    /** Grows the sphere at {@code at} just enough to hold another. A negative radius marks an empty sphere. */
    public static void include(float[] spheres, int at, float[] others, int other) {
        float radius = spheres[at + 3];
        float otherRadius = others[other + 3];
        float distance = Vectors.distance(spheres, at, others, other);
        if (radius < 0 || distance + radius <= otherRadius) {
            System.arraycopy(others, other, spheres, at, 4);
        } else if (distance + otherRadius > radius) {
            float grown = (distance + radius + otherRadius) / 2;
            float shift = (grown - radius) / distance;
            for (int axis = 0; axis < 3; axis++) {
                spheres[at + axis] += (others[other + axis] - spheres[at + axis]) * shift;
            }
            spheres[at + 3] = grown;
        }
    }
}
