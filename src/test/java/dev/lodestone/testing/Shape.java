package dev.lodestone.testing;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingSphere;
import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.mesh.IndexBuffer;
import com.jme3.util.BufferUtils;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Immutable indexed triangles, and the steps that turn them into test meshes. */
public final class Shape {
    private final Vector3f[] points;
    private final int[] indices;

    /** Takes over the arrays: three indices a triangle, counter-clockwise from outside. */
    public Shape(Vector3f[] points, int... indices) {
        this.points = points;
        this.indices = indices;
    }

    /** Copies the positions and triangles of a mesh. */
    public static Shape of(Mesh mesh) {
        IndexBuffer list = mesh.getIndicesAsList();
        return new Shape(
                BufferUtils.getVector3Array(mesh.getFloatBuffer(Type.Position)),
                IntStream.range(0, list.size()).map(list::get).toArray());
    }

    /** Returns the number of triangles. */
    public int triangleCount() {
        return indices.length / 3;
    }

    /** Returns a copy of the indices. */
    public int[] indices() {
        return indices.clone();
    }

    /** Returns the smallest sphere about the centre of the bounding box that holds every point. */
    public BoundingSphere boundingSphere() {
        BoundingBox box = new BoundingBox();
        box.computeFromPoints(BufferUtils.createFloatBuffer(points));
        double radius = Arrays.stream(points)
                .mapToDouble(box.getCenter()::distance)
                .max()
                .orElseThrow();
        return new BoundingSphere((float) radius, box.getCenter());
    }

    /** Moves every point. The function may change its argument. */
    public Shape moved(UnaryOperator<Vector3f> move) {
        return new Shape(Arrays.stream(points).map(p -> move.apply(p.clone())).toArray(Vector3f[]::new), indices);
    }

    /** Keeps the points and replaces the triangles. */
    public Shape withIndices(int... newIndices) {
        return new Shape(points, newIndices);
    }

    /** Keeps the triangles whose number passes the test, and every point. */
    public Shape keeping(IntPredicate triangle) {
        return withIndices(IntStream.range(0, indices.length)
                .filter(corner -> triangle.test(corner / 3))
                .map(corner -> indices[corner])
                .toArray());
    }

    /** Returns the centre of a triangle. */
    public Vector3f centre(int triangle) {
        return corner(triangle, 0)
                .add(corner(triangle, 1))
                .add(corner(triangle, 2))
                .divideLocal(3);
    }

    /** Joins two shapes, with this one's points first and none shared. */
    public Shape plus(Shape other) {
        Vector3f[] all = Arrays.copyOf(points, points.length + other.points.length);
        System.arraycopy(other.points, 0, all, points.length, other.points.length);
        IntStream shifted = Arrays.stream(other.indices).map(index -> index + points.length);
        return new Shape(all, IntStream.concat(Arrays.stream(indices), shifted).toArray());
    }

    /** Merges equal points and drops unused ones. */
    public Shape welded() {
        Map<Vector3f, Integer> numbers = new LinkedHashMap<>();
        int[] merged = Arrays.stream(indices)
                .map(index -> numbers.computeIfAbsent(points[index], unused -> numbers.size()))
                .toArray();
        return new Shape(numbers.keySet().toArray(Vector3f[]::new), merged);
    }

    /** Splits each triangle in four at the middles of its edges. */
    public Shape subdivided() {
        Map<Long, Integer> middles = new HashMap<>();
        Vector3f[] all = Arrays.copyOf(points, points.length + indices.length);
        int[] split = new int[4 * indices.length];
        for (int at = 0; at < indices.length; at += 3) {
            int[] middle = new int[3];
            for (int k = 0; k < 3; k++) {
                int a = indices[at + k];
                int b = indices[at + (k + 1) % 3];
                long edge = (long) Math.min(a, b) * points.length + Math.max(a, b);
                middle[k] = middles.computeIfAbsent(edge, unused -> points.length + middles.size());
                all[middle[k]] = points[a].add(points[b]).multLocal(0.5f);
            }
            for (int k = 0; k < 3; k++) {
                split[4 * at + 3 * k] = indices[at + k];
                split[4 * at + 3 * k + 1] = middle[k];
                split[4 * at + 3 * k + 2] = middle[(k + 2) % 3];
                split[4 * at + 9 + k] = middle[k];
            }
        }
        return new Shape(Arrays.copyOf(all, points.length + middles.size()), split);
    }

    /** Makes an indexed mesh whose normals are smooth wherever positions are equal. */
    public Mesh mesh() {
        return mesh(points, smoothNormals(), indices);
    }

    /** Makes a smooth mesh in which no two triangles share a vertex. */
    public Mesh soup() {
        return mesh(perCorner(points), perCorner(smoothNormals()), cornerNumbers());
    }

    /** Makes a mesh in which each triangle has its own vertices and its own normal. */
    public Mesh flatShaded() {
        Vector3f[] normals = new Vector3f[indices.length];
        Arrays.setAll(normals, corner -> areaNormal(corner / 3).normalizeLocal());
        return mesh(perCorner(points), normals, cornerNumbers());
    }

    private Vector3f corner(int triangle, int k) {
        return points[indices[3 * triangle + k]];
    }

    private Vector3f areaNormal(int triangle) {
        Vector3f first = corner(triangle, 0);
        return corner(triangle, 1)
                .subtract(first)
                .crossLocal(corner(triangle, 2).subtract(first));
    }

    private Vector3f[] smoothNormals() {
        Map<Vector3f, Vector3f> sums = new HashMap<>();
        Vector3f[] normals = new Vector3f[points.length];
        Arrays.setAll(normals, i -> sums.computeIfAbsent(points[i], unused -> new Vector3f()));
        for (int corner = 0; corner < indices.length; corner++) {
            normals[indices[corner]].addLocal(areaNormal(corner / 3));
        }
        sums.values().forEach(Vector3f::normalizeLocal);
        return normals;
    }

    private Vector3f[] perCorner(Vector3f[] perVertex) {
        return Arrays.stream(indices).mapToObj(index -> perVertex[index]).toArray(Vector3f[]::new);
    }

    private int[] cornerNumbers() {
        return IntStream.range(0, indices.length).toArray();
    }

    private static Mesh mesh(Vector3f[] positions, Vector3f[] normals, int[] indices) {
        Mesh mesh = new Mesh();
        mesh.setBuffer(Type.Position, 3, BufferUtils.createFloatBuffer(positions));
        mesh.setBuffer(Type.Normal, 3, BufferUtils.createFloatBuffer(normals));
        mesh.setBuffer(Type.Index, 3, indices);
        mesh.updateBound();
        return mesh;
    }
}
