package dev.lodestone.internal.simplify;

/** Distances to the source surface, from a tree of boxes over runs of faces, which Morton order keeps compact. */
public final class FaceTree {
    private static final int LEAF_FACES = 8;

    /** The nearest point of the last search: its face, and the weights of that face's second and third corner. */
    public int foundFace;

    public float foundWeightA;
    public float foundWeightB;

    private final WeldedMesh mesh;
    private final int firstLeaf;
    private final float[] boxes;
    private final Facet facet = new Facet();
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
     * The squared distance from the point with the given weights in the triangle of three vertices. The search starts
     * at the vertex {@code near}, and stops once the result is at most {@code enoughSquared}.
     */
    float distanceSquared(int origin, int a, float weightA, int b, float weightB, int near, float enoughSquared) {
        for (int axis = 0; axis < 3; axis++) {
            float from = mesh.positions[origin * 3 + axis];
            point[axis] = from
                    + weightA * (mesh.positions[a * 3 + axis] - from)
                    + weightB * (mesh.positions[b * 3 + axis] - from);
        }
        best = Float.POSITIVE_INFINITY;
        enough = enoughSquared;
        Buckets corners = mesh.cornersOfVertex;
        for (int i = corners.start[near];
                i < Math.min(corners.start[near + 1], corners.start[near] + LEAF_FACES);
                i++) {
            searchFace(corners.items[i] / 3);
        }
        if (best > enough) {
            search(1);
        }
        return best;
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
        facet.set(mesh.positions, origin, mesh.cornerVertex[face * 3 + 1], mesh.cornerVertex[face * 3 + 2]);
        facet.prepareQueries();
        float squared = facet.distanceSquared(
                point[0] - mesh.positions[origin * 3],
                point[1] - mesh.positions[origin * 3 + 1],
                point[2] - mesh.positions[origin * 3 + 2],
                best);
        if (squared < best) {
            best = squared;
            foundFace = face;
            foundWeightA = facet.weightA;
            foundWeightB = facet.weightB;
        }
    }

    private float gapSquared(int node) {
        float x = Boxes.gap(boxes, node, 0, point[0]);
        float y = Boxes.gap(boxes, node, 1, point[1]);
        float z = Boxes.gap(boxes, node, 2, point[2]);
        return x * x + y * y + z * z;
    }
}
