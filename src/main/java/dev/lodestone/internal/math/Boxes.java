package dev.lodestone.internal.math;

/** Axis-aligned boxes in flat arrays: six floats each, the low corner and then the high one. */
public final class Boxes {
    public static final int FLOATS = 6;

    private Boxes() {}

    public static float[] empty(int count) {
        float[] boxes = new float[count * FLOATS];
        clear(boxes);
        return boxes;
    }

    public static void clear(float[] boxes) {
        for (int i = 0; i < boxes.length; i++) {
            boxes[i] = i % FLOATS < 3 ? Float.POSITIVE_INFINITY : Float.NEGATIVE_INFINITY;
        }
    }

    /** The box around all the points. */
    public static float[] around(float[] points) {
        float[] box = empty(1);
        for (int at = 0; at < points.length; at += 3) {
            include(box, 0, points, at);
        }
        return box;
    }

    /** Grows a box to hold the point whose x is at {@code points[at]}. */
    public static void include(float[] boxes, int box, float[] points, int at) {
        for (int axis = 0; axis < 3; axis++) {
            float value = points[at + axis];
            int low = box * FLOATS + axis;
            if (value < boxes[low]) {
                boxes[low] = value;
            }
            if (value > boxes[low + 3]) {
                boxes[low + 3] = value;
            }
        }
    }

    /** Grows a box to hold another, which may be empty. */
    public static void includeBox(float[] boxes, int box, float[] others, int other) {
        if (side(others, other, 0) >= 0) {
            include(boxes, box, others, other * FLOATS);
            include(boxes, box, others, other * FLOATS + 3);
        }
    }

    public static float side(float[] boxes, int box, int axis) {
        return boxes[box * FLOATS + 3 + axis] - boxes[box * FLOATS + axis];
    }

    public static float centre(float[] boxes, int box, int axis) {
        return (boxes[box * FLOATS + 3 + axis] + boxes[box * FLOATS + axis]) / 2;
    }

    public static float diagonal(float[] boxes, int box) {
        return Vectors.length(side(boxes, box, 0), side(boxes, box, 1), side(boxes, box, 2));
    }

    /** Whether a box lies wholly behind one of some planes, which have four floats each and are positive in front. */
    public static boolean isOutside(float[] box, float[] planes) {
        for (int plane = 0; plane < planes.length; plane += 4) {
            float furthest = planes[plane + 3];
            for (int axis = 0; axis < 3; axis++) {
                furthest += planes[plane + axis] * box[planes[plane + axis] > 0 ? axis + 3 : axis];
            }
            if (furthest < 0) {
                return true;
            }
        }
        return false;
    }

    /** The distance from a point to a box, with each axis scaled. */
    public static float distance(float[] box, float[] point, float[] scales) {
        return Vectors.length(
                gap(box, 0, 0, point[0]) * scales[0],
                gap(box, 0, 1, point[1]) * scales[1],
                gap(box, 0, 2, point[2]) * scales[2]);
    }

    /** How far a coordinate lies outside a box along one axis; 0 inside. */
    public static float gap(float[] boxes, int box, int axis, float value) {
        float below = boxes[box * FLOATS + axis] - value;
        float above = value - boxes[box * FLOATS + 3 + axis];
        return Math.max(0, Math.max(below, above));
    }

    /** Of the first box. */
    public static int longestAxis(float[] box) {
        int axis = side(box, 0, 0) > side(box, 0, 1) ? 0 : 1;
        return side(box, 0, axis) > side(box, 0, 2) ? axis : 2;
    }
}
