package dev.lodestone.testing;

import com.jme3.math.Vector3f;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Exact distances to a set of triangles, through a tree of boxes. It shares no code with the
 * library, whose own measurements it checks.
 */
public final class TriangleBvh {
    private static final int LEAF_SIZE = 4;

    private final float[] corners;
    private final int[] order;

    /** Per node, the least and then the greatest x, y and z. Node n has children 2n and 2n + 1. */
    private final float[] boxes;

    /** Takes nine floats a triangle. */
    public TriangleBvh(float[] corners) {
        this.corners = corners;
        order = IntStream.range(0, corners.length / 9).toArray();
        boxes = new float[6 * 4 * Integer.highestOneBit(order.length / LEAF_SIZE + 1)];
        build(1, 0, order.length);
    }

    /** Returns the distance to the nearest triangle, or infinity if there is none. */
    public double distance(Vector3f point) {
        return Math.sqrt(nearest(point, 1, 0, order.length, Double.POSITIVE_INFINITY));
    }

    private double nearest(Vector3f point, int node, int from, int to, double bestSquared) {
        double best = bestSquared;
        if (to - from <= LEAF_SIZE) {
            for (int i = from; i < to; i++) {
                best = Math.min(best, triangleSquared(point, 9 * order[i]));
            }
            return best;
        }
        int middle = (from + to) >>> 1;
        double left = boxSquared(point, 2 * node);
        double right = boxSquared(point, 2 * node + 1);
        boolean leftFirst = left <= right;
        if (leftFirst && left < best) {
            best = nearest(point, 2 * node, from, middle, best);
        }
        if (right < best) {
            best = nearest(point, 2 * node + 1, middle, to, best);
        }
        if (!leftFirst && left < best) {
            best = nearest(point, 2 * node, from, middle, best);
        }
        return best;
    }

    private double boxSquared(Vector3f point, int node) {
        int at = 6 * node;
        double x = gap(point.x, boxes[at], boxes[at + 3]);
        double y = gap(point.y, boxes[at + 1], boxes[at + 4]);
        double z = gap(point.z, boxes[at + 2], boxes[at + 5]);
        return x * x + y * y + z * z;
    }

    private static double gap(double value, double least, double greatest) {
        return value < least ? least - value : value > greatest ? value - greatest : 0;
    }

    private double triangleSquared(Vector3f point, int at) {
        Offset a = offset(point, at);
        Offset b = offset(point, at + 3);
        Offset c = offset(point, at + 6);
        Offset normal = b.minus(a).cross(c.minus(a));
        if (a.cross(b).dot(normal) > 0
                && b.cross(c).dot(normal) > 0
                && c.cross(a).dot(normal) > 0) {
            return a.dot(normal) * a.dot(normal) / normal.dot(normal);
        }
        return Math.min(edgeSquared(a, b), Math.min(edgeSquared(b, c), edgeSquared(c, a)));
    }

    private static double edgeSquared(Offset from, Offset to) {
        Offset edge = to.minus(from);
        double along = -from.dot(edge);
        if (along <= 0) {
            return from.dot(from);
        }
        if (along >= edge.dot(edge)) {
            return to.dot(to);
        }
        Offset area = from.cross(edge);
        return area.dot(area) / edge.dot(edge);
    }

    private Offset offset(Vector3f point, int at) {
        return new Offset(
                (double) corners[at] - point.x, (double) corners[at + 1] - point.y, (double) corners[at + 2] - point.z);
    }

    private void build(int node, int from, int to) {
        int box = 6 * node;
        Arrays.fill(boxes, box, box + 3, Float.POSITIVE_INFINITY);
        Arrays.fill(boxes, box + 3, box + 6, Float.NEGATIVE_INFINITY);
        for (int i = from; i < to; i++) {
            for (int k = 0; k < 9; k++) {
                float value = corners[9 * order[i] + k];
                boxes[box + k % 3] = Math.min(boxes[box + k % 3], value);
                boxes[box + 3 + k % 3] = Math.max(boxes[box + 3 + k % 3], value);
            }
        }
        if (to - from > LEAF_SIZE) {
            int middle = (from + to) >>> 1;
            splitAt(middle, from, to - 1, longestAxis(box));
            build(2 * node, from, middle);
            build(2 * node + 1, middle, to);
        }
    }

    private int longestAxis(int box) {
        float x = boxes[box + 3] - boxes[box];
        float y = boxes[box + 4] - boxes[box + 1];
        float z = boxes[box + 5] - boxes[box + 2];
        return x >= y && x >= z ? 0 : y >= z ? 1 : 2;
    }

    /** Hoare's selection: no triangle before the middle ends up further along than one after it. */
    private void splitAt(int middle, int first, int last, int axis) {
        int low = first;
        int high = last;
        while (low < high) {
            float pivot = key(middle, axis);
            int i = low;
            int j = high;
            while (i <= j) {
                while (key(i, axis) < pivot) {
                    i++;
                }
                while (key(j, axis) > pivot) {
                    j--;
                }
                if (i <= j) {
                    int held = order[i];
                    order[i++] = order[j];
                    order[j--] = held;
                }
            }
            low = j < middle ? i : low;
            high = middle < i ? j : high;
        }
    }

    private float key(int slot, int axis) {
        int at = 9 * order[slot] + axis;
        return corners[at] + corners[at + 3] + corners[at + 6];
    }

    /** A corner relative to the query point, in doubles so that slivers keep their normals. */
    private record Offset(double x, double y, double z) {
        Offset minus(Offset o) {
            return new Offset(x - o.x, y - o.y, z - o.z);
        }

        Offset cross(Offset o) {
            return new Offset(y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x);
        }

        double dot(Offset o) {
            return x * o.x + y * o.y + z * o.z;
        }
    }
}
