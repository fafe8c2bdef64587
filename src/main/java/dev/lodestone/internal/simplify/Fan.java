package dev.lodestone.internal.simplify;

import java.util.Arrays;

/** The faces around one vertex, its ring of neighbours, and a cheap guess at the error of collapsing into each. */
final class Fan {
    /** A vertex with more faces waits until its neighbours have thinned out, which keeps every step's cost bounded. */
    static final int MAX_FACES = 96;

    /**
     * No collapse counts as less than this part of its edge. A vertex then slides at a bounded speed on screen while it
     * morphs, also across flat ground, where a true error of zero would make it jump.
     */
    static final float EDGE_SHARE = 1f / 100;

    private final WorkingMesh mesh;

    int vertex;
    int faceCount;
    final int[] corner = new int[MAX_FACES];
    final int[] slotA = new int[MAX_FACES];
    final int[] slotB = new int[MAX_FACES];
    final Facet[] facet = new Facet[MAX_FACES];

    int ringCount;
    final int[] ring = new int[MAX_FACES * 2];

    /** How many faces share the edge to each neighbour, and the first and last of them. */
    final int[] edgeFaces = new int[MAX_FACES * 2];

    final int[] firstFace = new int[MAX_FACES * 2];
    final int[] lastFace = new int[MAX_FACES * 2];
    final float[] guess = new float[MAX_FACES * 2];

    boolean onBorder;
    boolean onSeam;

    private final int[] slotOfVertex;
    private final float[] quadric = new float[6];
    private final float[] scratch = new float[9];

    Fan(WorkingMesh mesh) {
        this.mesh = mesh;
        slotOfVertex = new int[mesh.source.vertexCount];
        Arrays.setAll(facet, i -> new Facet());
    }

    /** Takes the fan of a vertex; false if it has no faces or too many. */
    boolean gather(int centre) {
        vertex = centre;
        faceCount = 0;
        ringCount = 0;
        onSeam = false;
        for (int at = mesh.first(centre); at >= 0; at = mesh.after(at)) {
            if (faceCount == MAX_FACES) {
                return false;
            }
            int a = mesh.cornerVertex[Corners.next(at)];
            int b = mesh.cornerVertex[Corners.previous(at)];
            corner[faceCount] = at;
            slotA[faceCount] = addToRing(a);
            slotB[faceCount] = addToRing(b);
            facet[faceCount].set(mesh.positions, centre, a, b);
            onSeam |= mesh.cornerWedge[at] != mesh.cornerWedge[corner[0]];
            faceCount++;
        }
        onBorder = false;
        for (int slot = 0; slot < ringCount; slot++) {
            onBorder |= edgeFaces[slot] == 1;
        }
        return faceCount > 0;
    }

    /** The place of a vertex in the ring, or -1. */
    int slotOf(int neighbour) {
        int slot = slotOfVertex[neighbour];
        return slot < ringCount && ring[slot] == neighbour ? slot : -1;
    }

    /**
     * Guesses each collapse's error from a quadric (Garland and Heckbert) of the present faces, and of planes that
     * stand upright on borders and seams. A border vertex may only move along its border.
     */
    void guessErrors() {
        Arrays.fill(quadric, 0);
        float total = Float.MIN_NORMAL;
        for (int face = 0; face < faceCount; face++) {
            addPlane(facet[face].normalX, facet[face].normalY, facet[face].normalZ, facet[face].area);
            total += facet[face].area;
        }
        for (int slot = 0; (onBorder || onSeam) && slot < ringCount; slot++) {
            if (edgeFaces[slot] != 2 || wedge(firstFace[slot]) != wedge(lastFace[slot])) {
                Vectors.difference(mesh.positions, ring[slot] * 3, vertex * 3, scratch, 0);
                Arrays.fill(scratch, 3, 6, 0);
                facet[firstFace[slot]].addNormalTo(scratch, 3, 1);
                Vectors.cross(scratch, 0, scratch, 3, scratch, 6);
                Vectors.normalize(scratch, 6);
                addPlane(scratch[6], scratch[7], scratch[8], total / ringCount);
            }
        }
        for (int slot = 0; slot < ringCount; slot++) {
            Vectors.difference(mesh.positions, ring[slot] * 3, vertex * 3, scratch, 0);
            float x = scratch[0];
            float y = scratch[1];
            float z = scratch[2];
            float form = x * (quadric[0] * x + 2 * (quadric[1] * y + quadric[2] * z))
                    + y * (quadric[3] * y + 2 * quadric[4] * z)
                    + z * quadric[5] * z;
            float squared = Math.abs(form) / total + (x * x + y * y + z * z) * EDGE_SHARE * EDGE_SHARE;
            guess[slot] = onBorder && edgeFaces[slot] != 1 ? Float.POSITIVE_INFINITY : (float) Math.sqrt(squared);
        }
    }

    /** The neighbour with the lowest finite guess, or -1. */
    int mostPromising() {
        int best = -1;
        float lowest = Float.POSITIVE_INFINITY;
        for (int slot = 0; slot < ringCount; slot++) {
            if (guess[slot] < lowest) {
                lowest = guess[slot];
                best = slot;
            }
        }
        return best;
    }

    int wedge(int face) {
        return mesh.cornerWedge[corner[face]];
    }

    boolean touches(int face, int slot) {
        return slotA[face] == slot || slotB[face] == slot;
    }

    private int addToRing(int neighbour) {
        int slot = slotOf(neighbour);
        if (slot < 0) {
            slot = ringCount++;
            ring[slot] = neighbour;
            slotOfVertex[neighbour] = slot;
            edgeFaces[slot] = 0;
            firstFace[slot] = faceCount;
        }
        edgeFaces[slot]++;
        lastFace[slot] = faceCount;
        return slot;
    }

    private void addPlane(float x, float y, float z, float weight) {
        quadric[0] += weight * x * x;
        quadric[1] += weight * x * y;
        quadric[2] += weight * x * z;
        quadric[3] += weight * y * y;
        quadric[4] += weight * y * z;
        quadric[5] += weight * z * z;
    }
}
