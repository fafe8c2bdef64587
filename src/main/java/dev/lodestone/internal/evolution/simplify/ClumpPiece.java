package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Spheres;
import dev.lodestone.internal.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One connected piece that may be part of a clump, such as a leaf or a bar. The simplifier's collapses hold until it
 * has few faces left, which is its <i>base</i> shape; what follows is written anew, through a {@link CollapseEditor}.
 */
final class ClumpPiece {
    /** With this many faces a piece still has its outline, and has lost the hollows whose area covers nothing. */
    private static final int BASE_FACES = 32;

    /** A piece that is this many times longer than wide grows in width, and keeps its length. */
    private static final float SLENDER = 2.5f;

    final AreaMoments moments = new AreaMoments();

    /** The mean of the outer products of its normals, which is the same for pieces that are turned alike. */
    final double[] orientation = new double[9];

    /** Its extent along its longest axis, and half of that as a vector. */
    final double length;

    final double[] halfLength;

    final boolean slender;

    /** Whether it is a sheet or a stick, and not a lump. */
    final boolean thin;

    /** Its outline's area, averaged over all directions, for each unit of its surface. */
    final double outlineShare;

    /** The error of the latest collapse that it has been through. */
    float error;

    /** Holds it in all of its shapes so far, and the spheres of its collapses. */
    final float[] sphere = {0, 0, 0, -1};

    /** Its faces at full detail. */
    final int[] allFaces;

    private final Collapses collapses;
    private final int[] faces;

    /** Its wedges that are left in the base shape, in the order in which they collapse. */
    private final int[] wedges;

    /** For each of those, its copy in the present shape. */
    private final int[] copies;

    /** How many of those have collapsed, and the last collapse of the simplifier that is done. */
    private int collapsed;

    private int done;

    ClumpPiece(Collapses collapses, int[] faces, int[] allWedges) {
        this.collapses = collapses;
        allFaces = faces;
        int[] removals = IntStream.of(faces)
                .map(face -> collapses.faceCollapse[face])
                .sorted()
                .toArray();
        int base = faces.length > BASE_FACES ? removals[faces.length - BASE_FACES - 1] : -1;
        // The last removal takes the whole piece, or never comes.
        done = base == removals[faces.length - 1] ? lastBefore(removals, base) : base;
        this.faces = IntStream.of(faces)
                .filter(face -> collapses.faceCollapse[face] > done)
                .toArray();
        wedges = IntStream.of(allWedges)
                .filter(wedge -> collapses.wedgeCollapse[wedge] > done)
                .mapToLong(wedge -> (long) collapses.wedgeCollapse[wedge] << Integer.SIZE | wedge)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
        copies = wedges.clone();
        error = done < 0 ? 0 : collapses.error[done];
        for (int wedge : allWedges) {
            include(collapses.positions, collapses.wedgeVertex[wedge] * 3);
            if (collapses.wedgeCollapse[wedge] <= done) {
                Spheres.include(sphere, 0, collapses.spheres, collapses.wedgeCollapse[wedge] * 4);
            }
        }
        measureBase();
        outlineShare = (1 + oneSidedness()) / 4;
        double[][] axes = moments.axes();
        length = moments.extentAlong(axes[0]);
        slender = length > SLENDER * moments.extentAlong(axes[1]);
        thin = length > SLENDER * moments.extentAlong(axes[2]);
        // Any fixed direction gives parallel pieces the same sign, as long as few pieces are at right angles to it.
        double half = Math.copySign(length / 2, axes[0][0] * 0.31 + axes[0][1] * 0.83 + axes[0][2] * 0.47);
        halfLength = Arrays.stream(axes[0]).map(value -> value * half).toArray();
    }

    private static int lastBefore(int[] sorted, int limit) {
        return IntStream.of(sorted).filter(value -> value < limit).max().orElse(-1);
    }

    /** False for one with no area, or one that the simplifier could not bring near its base shape. */
    boolean canMerge() {
        return moments.area > 0 && faces.length <= BASE_FACES * 2;
    }

    /** A source vertex that it deforms with. */
    int sourceVertex() {
        return collapses.wedgePositionSource[wedges[0]];
    }

    /** The simplifier's next collapse in it, or {@link Collapses#NEVER}. */
    int nextCollapse() {
        return collapsed < wedges.length ? collapses.wedgeCollapse[wedges[collapsed]] : Collapses.NEVER;
    }

    /** The normal of each face that is left now, as long as the face's area. */
    float[] faceNormals() {
        return faceNormalsAfter(done);
    }

    float[] faceNormalsAfter(int collapse) {
        float[] normals = new float[faces.length * 3];
        float[] edges = new float[6];
        int at = 0;
        for (int face : faces) {
            if (collapses.faceCollapse[face] > collapse) {
                int origin = vertexAfter(face * 3, collapse) * 3;
                Vectors.difference(collapses.positions, vertexAfter(face * 3 + 1, collapse) * 3, origin, edges, 0);
                Vectors.difference(collapses.positions, vertexAfter(face * 3 + 2, collapse) * 3, origin, edges, 3);
                Vectors.cross(edges, 0, edges, 3, normals, at);
                for (int end = at + 3; at < end; at++) {
                    normals[at] /= 2;
                }
            }
        }
        return Arrays.copyOf(normals, at);
    }

    static double areaOf(float[] normals) {
        double area = 0;
        for (int at = 0; at < normals.length; at += 3) {
            area += Vectors.length(normals[at], normals[at + 1], normals[at + 2]);
        }
        return area;
    }

    /** Does {@link #nextCollapse} on the present shape, at an error that is no less than the present one. */
    void collapseNext(CollapseEditor editor, float at) {
        done = nextCollapse();
        error = Math.max(error, at);
        int collapse = editor.addCollapse(error, sphere);
        for (; nextCollapse() == done; collapsed++) {
            int target = collapsed;
            while (wedges[target] != collapses.wedgeTarget[wedges[collapsed]]) {
                target++;
            }
            editor.merge(copies[collapsed], copies[target], collapse);
        }
        IntStream.of(faces)
                .filter(face -> collapses.faceCollapse[face] == done)
                .forEach(face -> editor.removeFace(face, collapse));
    }

    /** Adds a collapse, at {@link #error}, that takes every vertex to its place in a new shape, and returns it. */
    int reshape(CollapseEditor editor, PieceGrowth shape) {
        int[] vertices = new int[wedges.length];
        float[] point = new float[3];
        for (int i = collapsed; i < wedges.length; i++) {
            int vertex = collapses.wedgeVertex[wedges[i]];
            int first = collapsed;
            while (collapses.wedgeVertex[wedges[first]] != vertex) {
                first++;
            }
            if (first == i) {
                shape.place(collapses.positions, vertex * 3, point);
                include(point, 0);
            }
            vertices[i] = first == i ? editor.addVertex(point) : vertices[first];
        }
        int collapse = editor.addCollapse(error, sphere);
        for (int i = collapsed; i < wedges.length; i++) {
            int copy = editor.addWedge(wedges[i], vertices[i]);
            editor.merge(copies[i], copy, collapse);
            copies[i] = copy;
        }
        return collapse;
    }

    /**
     * Has it narrow to a line in a collapse. It then loses area about as fast as another gains it by growing, which
     * shrinking to a point would outpace.
     *
     * @param half from the line's centre to one end
     */
    void vanish(CollapseEditor editor, double[] centre, double[] half, int collapse) {
        int[] ends = new int[2];
        float[] point = new float[3];
        for (int end = 0; end < ends.length; end++) {
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = (float) (centre[axis] + (2 * end - 1) * half[axis]);
            }
            ends[end] = editor.addWedge(wedges[collapsed], editor.addVertex(point));
        }
        for (int i = collapsed; i < wedges.length; i++) {
            double along = 0;
            for (int axis = 0; axis < 3; axis++) {
                float coordinate = collapses.positions[collapses.wedgeVertex[wedges[i]] * 3 + axis];
                along += (coordinate - moments.centre[axis]) * half[axis];
            }
            editor.merge(copies[i], ends[along > 0 ? 1 : 0], collapse);
        }
        removeFaces(editor, collapse);
    }

    /** Has it keep its present shape for good. */
    void stay(CollapseEditor editor) {
        for (int i = collapsed; i < wedges.length; i++) {
            editor.merge(copies[i], -1, Collapses.NEVER);
        }
        removeFaces(editor, Collapses.NEVER);
    }

    private void removeFaces(CollapseEditor editor, int collapse) {
        IntStream.of(faces)
                .filter(face -> collapses.faceCollapse[face] > done)
                .forEach(face -> editor.removeFace(face, collapse));
    }

    private void measureBase() {
        float[] normals = faceNormals();
        for (int i = 0; i < faces.length; i++) {
            int corner = faces[i] * 3;
            float area = Vectors.normalize(normals, i * 3);
            moments.addTriangle(
                    collapses.positions,
                    vertexAfter(corner, done),
                    vertexAfter(corner + 1, done),
                    vertexAfter(corner + 2, done),
                    area);
            for (int k = 0; k < 9; k++) {
                orientation[k] += area * normals[i * 3 + k / 3] * normals[i * 3 + k % 3];
            }
        }
        Arrays.setAll(orientation, k -> orientation[k] / (moments.area + Double.MIN_NORMAL));
    }

    /** 1 for a flat sheet, all of whose faces show at once; 0 for a solid or a sheet with two sides, where half do. */
    private double oneSidedness() {
        float[] normals = faceNormals();
        float[] sum = new float[3];
        for (int at = 0; at < normals.length; at += 3) {
            Vectors.addScaled(normals, at, 1, sum, 0);
        }
        return areaOf(sum) / (moments.area + Double.MIN_NORMAL);
    }

    private int vertexAfter(int corner, int collapse) {
        return collapses.vertexAfter(corner, collapse + 1);
    }

    private void include(float[] points, int at) {
        Spheres.include(sphere, 0, points[at], points[at + 1], points[at + 2], 0);
    }
}
