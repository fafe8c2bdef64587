package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.patch.baked.SamplePacking;

/**
 * The volume that a face sweeps along the directions at its corners. It maps (u, v, height) to a point and back:
 * Equations 1a and 1b of Livny, Bauman and El-Sana, and their inverse.
 */
final class Prism {
    /**
     * Each round of {@link #locate} multiplies the error by the height over the radius of curvature, which is well
     * below 1 on a patch.
     */
    private static final int ROUNDS = 3;

    /** Where the last point that was located lies: the weights of the second and third corner, and its height. */
    float u;

    float v;
    float height;

    /** The first corner and the edges from it, and the same for the directions. */
    private final float[] base = new float[9];

    private final float[] rays = new float[9];

    /** The normal, not of unit length, and the gradients of u and v. */
    private final float[] frame = new float[9];

    void set(float[] positions, int[] directions, int a, int b, int c) {
        for (int axis = 0; axis < 3; axis++) {
            base[axis] = positions[a * 3 + axis];
            base[3 + axis] = positions[b * 3 + axis] - base[axis];
            base[6 + axis] = positions[c * 3 + axis] - base[axis];
            rays[axis] = SamplePacking.along(directions[a], axis) / (float) SamplePacking.DIRECTION_UNIT;
            rays[3 + axis] =
                    SamplePacking.along(directions[b], axis) / (float) SamplePacking.DIRECTION_UNIT - rays[axis];
            rays[6 + axis] =
                    SamplePacking.along(directions[c], axis) / (float) SamplePacking.DIRECTION_UNIT - rays[axis];
        }
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            frame[axis] = cross(base, 3, base, 6, axis);
            squared += (double) frame[axis] * frame[axis];
        }
        for (int axis = 0; axis < 3; axis++) {
            frame[3 + axis] = squared > 0 ? (float) (cross(base, 6, frame, 0, axis) / squared) : 0;
            frame[6 + axis] = squared > 0 ? (float) (cross(frame, 0, base, 3, axis) / squared) : 0;
        }
    }

    /** Twice the area, along an axis. */
    float normal(int axis) {
        return frame[axis];
    }

    float direction(float atU, float atV, int axis) {
        return rays[axis] + atU * rays[3 + axis] + atV * rays[6 + axis];
    }

    float point(float atU, float atV, float atHeight, int axis) {
        return base[axis] + atU * base[3 + axis] + atV * base[6 + axis] + atHeight * direction(atU, atV, axis);
    }

    /** Writes the position of every sample of a map, whose heights count in steps. */
    void displace(int level, short[] heights, int first, float step, float[] out) {
        int n = 1 << level;
        int sample = 0;
        for (int j = 0; j <= n; j++) {
            for (int i = 0; i + j <= n; i++, sample++) {
                for (int axis = 0; axis < 3; axis++) {
                    out[sample * 3 + axis] = point((float) i / n, (float) j / n, heights[first + sample] * step, axis);
                }
            }
        }
    }

    /** Finds the ray that a point lies on, or the nearest ray of the face; false if the point is beside the face. */
    boolean locate(float[] points, int at) {
        float x = points[at] - base[0];
        float y = points[at + 1] - base[1];
        float z = points[at + 2] - base[2];
        float above = x * frame[0] + y * frame[1] + z * frame[2];
        float flatU = x * frame[3] + y * frame[4] + z * frame[5];
        float flatV = x * frame[6] + y * frame[7] + z * frame[8];
        boolean inside = clamp(flatU, flatV);
        for (int round = 0; round < ROUNDS; round++) {
            float dx = direction(u, v, 0);
            float dy = direction(u, v, 1);
            float dz = direction(u, v, 2);
            float rise = dx * frame[0] + dy * frame[1] + dz * frame[2];
            if (!(rise > 0)) {
                height = 0;
                return false;
            }
            height = above / rise;
            inside = clamp(
                    flatU - height * (dx * frame[3] + dy * frame[4] + dz * frame[5]),
                    flatV - height * (dx * frame[6] + dy * frame[7] + dz * frame[8]));
        }
        return inside;
    }

    private boolean clamp(float toU, float toV) {
        u = toU > 0 ? toU : 0;
        v = toV > 0 ? toV : 0;
        float sum = u + v;
        if (!(sum <= 1)) {
            u = sum < Float.MAX_VALUE ? u / sum : 0;
            v = 1 - u;
        }
        return toU >= 0 && toV >= 0 && sum <= 1;
    }

    private static float cross(float[] a, int i, float[] b, int j, int axis) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        return a[i + next] * b[j + last] - a[i + last] * b[j + next];
    }
}
