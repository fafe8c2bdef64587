package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.Vectors;

/** Cones of normals in flat arrays: a unit axis and a half angle. */
final class NormalCones {
    static final float HALF_SPHERE = (float) (Math.PI / 2);

    private static final int ROUNDS = 12;

    private NormalCones() {}

    /** The half angle of the smallest cone round two others. */
    static float joinedAngle(float[] cones, int a, int b) {
        float between = Vectors.angleAtMost(Vectors.dot(cones, a, cones, b));
        return Math.max((between + cones[a + 3] + cones[b + 3]) / 2, Math.max(cones[a + 3], cones[b + 3]));
    }

    /** Grows one cone round another. */
    static void join(float[] cones, int into, int other) {
        float between = Vectors.angleAtMost(Vectors.dot(cones, into, cones, other));
        float angle = joinedAngle(cones, into, other);
        float turn = between > 0 ? Math.min(1, (angle - cones[into + 3]) / between) : 0;
        for (int axis = 0; axis < 3; axis++) {
            cones[into + axis] += (cones[other + axis] - cones[into + axis]) * turn;
        }
        Vectors.normalize(cones, into);
        cones[into + 3] = angle;
    }

    /**
     * Turns an axis toward whichever normal is furthest from it, until the smallest cosine is good enough, and returns
     * that cosine. This is the direction of Maggiordomo, Moreton and Tarini, "Micro-Mesh Construction". Zero normals
     * are passed over.
     */
    static float centre(float[] axis, float[] normals, int count, float enough) {
        for (int round = 0; ; round++) {
            float least = 1;
            int worst = 0;
            for (int at = 0; at < count * 3; at += 3) {
                float cosine = Vectors.dot(axis, 0, normals, at);
                if (cosine < least && Vectors.dot(normals, at, normals, at) > 0) {
                    least = cosine;
                    worst = at;
                }
            }
            if (least >= enough || round == ROUNDS) {
                return least;
            }
            Vectors.addScaled(normals, worst, 1f / (float) (round + 3), axis, 0);
            Vectors.normalize(axis, 0);
        }
    }
}
