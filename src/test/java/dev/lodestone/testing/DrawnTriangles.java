package dev.lodestone.testing;

import static dev.lodestone.testing.TriangleCapture.FLOATS_PER_TRIANGLE;

import com.jme3.math.Vector3f;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The triangles of one view as the vertex shader placed them, in world space. A triangle is live if
 * its corners are three different points.
 */
public final class DrawnTriangles {
    private static final int FLOATS_PER_CORNER = 4;

    private final float[] corners;
    private TriangleBvh bvh;

    DrawnTriangles(float[] corners) {
        this.corners = corners;
    }

    /** Returns the number of triangles, live or not. */
    public int submitted() {
        return corners.length / FLOATS_PER_TRIANGLE;
    }

    /** Returns the number of live triangles. */
    public int live() {
        return (int) liveTriangles().count();
    }

    /** Returns the live triangles in a form that ignores the drawing order and the first corner. */
    public Map<List<Vector3f>, Integer> liveTriangleCounts() {
        Map<List<Vector3f>, Integer> counts = new HashMap<>();
        for (int triangle : liveTriangles().toArray()) {
            List<Vector3f> points = new ArrayList<>(points(triangle));
            Collections.rotate(points, -points.indexOf(Collections.min(points, DrawnTriangles::compare)));
            counts.merge(points, 1, Integer::sum);
        }
        return counts;
    }

    /**
     * Returns the number of edges that no triangle runs along the other way, with corners matched bit
     * for bit. It is 0 for a watertight surface, so it finds cracks too thin or hidden to see.
     */
    public int openEdges() {
        Map<List<Vector3f>, Integer> balance = new HashMap<>();
        for (int triangle : liveTriangles().toArray()) {
            List<Vector3f> points = points(triangle);
            for (int i = 0; i < 3; i++) {
                Vector3f from = points.get(i);
                Vector3f to = points.get((i + 1) % 3);
                boolean forward = compare(from, to) < 0;
                balance.merge(forward ? List.of(from, to) : List.of(to, from), forward ? 1 : -1, Integer::sum);
            }
        }
        return balance.values().stream().mapToInt(Math::abs).sum();
    }

    /**
     * Returns each vertex's position by {@code gl_VertexID}, with null for one not submitted. Numbers
     * are per mesh, so this is for a scene of one Geometry.
     */
    public Vector3f[] vertices() {
        int count = 0;
        for (int at = 0; at < corners.length; at += FLOATS_PER_CORNER) {
            count = Math.max(count, (int) corners[at + 3] + 1);
        }
        Vector3f[] vertices = new Vector3f[count];
        for (int at = 0; at < corners.length; at += FLOATS_PER_CORNER) {
            int vertex = (int) corners[at + 3];
            if (vertices[vertex] == null) {
                vertices[vertex] = point(at);
            }
        }
        return vertices;
    }

    /** Returns a corner, numbered three to a triangle in drawing order. */
    public Vector3f corner(int corner) {
        return point(corner * FLOATS_PER_CORNER);
    }

    /** Only live triangles count, since a collapsed one covers no pixel. */
    TriangleBvh bvh() {
        if (bvh == null) {
            int[] live = liveTriangles().toArray();
            float[] packed = new float[9 * live.length];
            for (int corner = 0; corner < 3 * live.length; corner++) {
                int from = live[corner / 3] * FLOATS_PER_TRIANGLE + corner % 3 * FLOATS_PER_CORNER;
                System.arraycopy(corners, from, packed, 3 * corner, 3);
            }
            bvh = new TriangleBvh(packed);
        }
        return bvh;
    }

    boolean isSameAs(DrawnTriangles other) {
        return Arrays.equals(corners, other.corners);
    }

    private IntStream liveTriangles() {
        return IntStream.range(0, submitted()).filter(this::isLive);
    }

    private boolean isLive(int triangle) {
        int a = triangle * FLOATS_PER_TRIANGLE;
        int b = a + FLOATS_PER_CORNER;
        int c = b + FLOATS_PER_CORNER;
        return !coincide(a, b) && !coincide(b, c) && !coincide(c, a);
    }

    private boolean coincide(int a, int b) {
        return corners[a] == corners[b] && corners[a + 1] == corners[b + 1] && corners[a + 2] == corners[b + 2];
    }

    private List<Vector3f> points(int triangle) {
        int at = triangle * FLOATS_PER_TRIANGLE;
        return List.of(point(at), point(at + FLOATS_PER_CORNER), point(at + 2 * FLOATS_PER_CORNER));
    }

    /** Adding zero turns -0 into +0, which {@link Vector3f#equals} would tell apart. */
    private Vector3f point(int at) {
        return new Vector3f(corners[at] + 0f, corners[at + 1] + 0f, corners[at + 2] + 0f);
    }

    private static int compare(Vector3f a, Vector3f b) {
        int order = Float.compare(a.x, b.x);
        order = order != 0 ? order : Float.compare(a.y, b.y);
        return order != 0 ? order : Float.compare(a.z, b.z);
    }
}
