package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.Corners;

/** Distances to the source surface, from a tree of boxes over runs of faces, which Morton order keeps compact. */
public final class FaceTree {
    private static final int LEAF_FACES = 8;

    /** No more of a vertex's faces are looked at, since the apex of a cone may have thousands. */
    private static final int FAN_FACES = 16;

    /** The nearest point of the last search: its face, and the weights of that face's second and third corner. */
    public int foundFace;

    public float foundWeightA;
    public float foundWeightB;

    /** A vertex near the point that {@link #atMostSquared} last found. */
    int foundVertex;

    private final WeldedMesh mesh;
    private final int firstLeaf;
    private final float[] boxes;
    private final PreparedTriangle triangle = new PreparedTriangle();
    private final float[] point = new float[3];
    private float best;
    private float enough;

    public FaceTree(WeldedMesh mesh) {
        this.mesh = mesh;
        firstLeaf = Integer.highestOneBit(Math.max(1, mesh.faceCount / LEAF_FACES)) * 2;
        boxes = Boxes.empty(firstLeaf * 2);
        for (int corner = 0; corner < mesh.cornerVertex.length; corner++) {
            Boxes.include(boxes, firstLeaf + corner / 3 / LEAF_FACES, mesh.positions, mesh.cornerVertex[corner] * 3);
        }
        for (int node = firstLeaf * 2 - 1; node > 1; node--) {
            Boxes.includeBox(boxes, node / 2, boxes, node);
        }
    }

    /** Shares another's boxes, for a second thread to search. */
    public FaceTree(FaceTree other) {
        mesh = other.mesh;
        firstLeaf = other.firstLeaf;
        boxes = other.boxes;
    }

    /** The squared distance from a point. The search starts at a face, and stops at {@code enoughSquared} or less. */
    public float distanceSquared(float x, float y, float z, int nearFace, float enoughSquared) {
        point[0] = x;
        point[1] = y;
        point[2] = z;
        best = Float.POSITIVE_INFINITY;
        enough = enoughSquared;
        searchFace(nearFace);
        if (best > enough) {
            search(1);
        }
        return best;
    }

    /**
     * No less than the squared distance from a point. It walks from a vertex to ever nearer neighbours, which nearly
     * always ends at the nearest face; the tree is searched only if that is beyond {@code limitSquared}.
     */
    float atMostSquared(float[] from, int nearVertex, float enoughSquared, float limitSquared) {
        System.arraycopy(from, 0, point, 0, 3);
        Buckets corners = mesh.cornersOfVertex;
        foundVertex = downhillFrom(nearVertex);
        best = Float.POSITIVE_INFINITY;
        for (int i = corners.start[foundVertex]; i < endOfFan(foundVertex) && best > enoughSquared; i++) {
            searchFace(corners.items[i] / 3);
        }
        if (best > limitSquared) {
            enough = enoughSquared;
            search(1);
            foundVertex = mesh.cornerVertex[foundFace * 3];
        }
        return best;
    }

    private int downhillFrom(int start) {
        Buckets corners = mesh.cornersOfVertex;
        long nearest = rank(start);
        for (int vertex = -1; vertex != (int) nearest; ) {
            vertex = (int) nearest;
            for (int i = corners.start[vertex]; i < endOfFan(vertex); i++) {
                nearest = Math.min(nearest, rank(mesh.cornerVertex[Corners.next(corners.items[i])]));
            }
        }
        return (int) nearest;
    }

    /** A vertex in the low half, and its squared distance in the high one. */
    private long rank(int vertex) {
        float x = mesh.positions[vertex * 3] - point[0];
        float y = mesh.positions[vertex * 3 + 1] - point[1];
        float z = mesh.positions[vertex * 3 + 2] - point[2];
        return (long) Float.floatToRawIntBits(x * x + y * y + z * z) << Integer.SIZE | vertex;
    }

    private int endOfFan(int vertex) {
        int[] start = mesh.cornersOfVertex.start;
        return Math.min(start[vertex + 1], start[vertex] + FAN_FACES);
    }

    private void search(int node) {
        if (node >= firstLeaf) {
            searchLeaf(node - firstLeaf);
            return;
        }
        float left = gapSquared(node * 2);
        float right = gapSquared(node * 2 + 1);
        int near = left <= right ? node * 2 : node * 2 + 1;
        if (Math.min(left, right) < best) {
            search(near);
        }
        if (best > enough && Math.max(left, right) < best) {
            search(near ^ 1);
        }
    }

    private void searchLeaf(int leaf) {
        int end = Math.min(mesh.faceCount, (leaf + 1) * LEAF_FACES);
        for (int face = leaf * LEAF_FACES; face < end && best > enough; face++) {
            searchFace(face);
        }
    }

    private void searchFace(int face) {
        int origin = mesh.cornerVertex[face * 3];
        triangle.set(mesh.positions, origin, mesh.cornerVertex[face * 3 + 1], mesh.cornerVertex[face * 3 + 2]);
        triangle.prepareQueries();
        float squared = triangle.distanceSquared(
                point[0] - mesh.positions[origin * 3],
                point[1] - mesh.positions[origin * 3 + 1],
                point[2] - mesh.positions[origin * 3 + 2],
                best);
        if (squared < best) {
            best = squared;
            foundFace = face;
            foundWeightA = triangle.weightA;
            foundWeightB = triangle.weightB;
        }
    }

    private float gapSquared(int node) {
        float x = Boxes.gap(boxes, node, 0, point[0]);
        float y = Boxes.gap(boxes, node, 1, point[1]);
        float z = Boxes.gap(boxes, node, 2, point[2]);
        return x * x + y * y + z * z;
    }
}
