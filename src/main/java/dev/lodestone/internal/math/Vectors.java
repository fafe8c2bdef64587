package dev.lodestone.internal.math;

/** Arithmetic on three floats in a row of a flat array. Every offset is that of the x. */
public final class Vectors {
    private Vectors() {}

    public static float length(float x, float y, float z) {
        return (float) Math.sqrt((double) x * x + (double) y * y + (double) z * z);
    }

    public static float distance(float[] a, int i, float[] b, int j) {
        return length(a[i] - b[j], a[i + 1] - b[j + 1], a[i + 2] - b[j + 2]);
    }

    public static float dot(float[] a, int i, float[] b, int j) {
        return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
    }

    public static void difference(float[] points, int to, int from, float[] out, int at) {
        out[at] = points[to] - points[from];
        out[at + 1] = points[to + 1] - points[from + 1];
        out[at + 2] = points[to + 2] - points[from + 2];
    }

    public static void cross(float[] a, int i, float[] b, int j, float[] out, int at) {
        out[at] = a[i + 1] * b[j + 2] - a[i + 2] * b[j + 1];
        out[at + 1] = a[i + 2] * b[j] - a[i] * b[j + 2];
        out[at + 2] = a[i] * b[j + 1] - a[i + 1] * b[j];
    }

    public static void addScaled(float[] a, int i, float factor, float[] out, int at) {
        out[at] += a[i] * factor;
        out[at + 1] += a[i + 1] * factor;
        out[at + 2] += a[i + 2] * factor;
    }

    static void scale(float[] a, int i, float factor) {
        a[i] *= factor;
        a[i + 1] *= factor;
        a[i + 2] *= factor;
    }

    /** A close upper bound on an acute angle with this cosine, at a fraction of the cost; pi for an obtuse one. */
    public static float angleAtMost(float cosine) {
        float gap = 1 - Math.min(1, Math.abs(cosine));
        return cosine < 0 ? (float) Math.PI : (float) Math.sqrt(2 * gap) * (1 + 0.111f * gap);
    }

    /** Scales to unit length, or to zero if there is no direction, and returns the length before. */
    public static float normalize(float[] a, int i) {
        float length = length(a[i], a[i + 1], a[i + 2]);
        scale(a, i, length > Float.MIN_NORMAL ? 1 / length : 0);
        return length;
    }
}
