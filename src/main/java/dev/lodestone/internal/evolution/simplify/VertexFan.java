package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.RowIds;
import dev.lodestone.internal.math.Vectors;
import java.util.Arrays;

/**
 * The faces around one vertex, its ring of neighbours, and a cheap guess at the error of collapsing into each. A
 * <i>slot</i> is an index into the ring.
 */
final class VertexFan {
    /** A vertex with more faces waits until its neighbours have thinned out, which keeps every step's cost bounded. */
    static final int MAX_FACES = 96;

    /**
     * No collapse counts as less than this part of its edge. A vertex then slides at a bounded speed on screen while it
     * morphs, also across flat ground, where a true error of zero would make it jump.
     */
    static final float EDGE_SHARE = 1f / 100;

    private static final int HASH_MASK = 1023;

    /** Room for a slot or a face in the low bits of a float, so that the least is found without a branch. */
    static final int SLOT_BITS = 255;

    private final WorkingMesh mesh;

    int vertex;
    int faceCount;
    final int[] corner = new int[MAX_FACES];
    final int[] slotA = new int[MAX_FACES];
    final int[] slotB = new int[MAX_FACES];
    final PreparedTriangle[] triangle = new PreparedTriangle[MAX_FACES];

    int ringCount;
    final int[] ring = new int[MAX_FACES * 2];

    /** How many faces share the edge to each neighbour, and the first and last of them. */
    final int[] edgeFaces = new int[MAX_FACES * 2];

    final int[] firstFace = new int[MAX_FACES * 2];
    final int[] lastFace = new int[MAX_FACES * 2];
    final float[] guess = new float[MAX_FACES * 2];

    boolean onBorder;
    boolean onSeam;

    /** The ring as a hash table with chains, since a table of all vertices for each thread would be large. */
    private final int[] latestOfHash = RowIds.filled(HASH_MASK + 1, -1);

    private final int[] earlierOfHash = new int[MAX_FACES * 2];
    private final float[] quadric = new float[6];
    private final float[] scratch = new float[9];

    VertexFan(WorkingMesh mesh) {
        this.mesh = mesh;
        Arrays.setAll(triangle, i -> new PreparedTriangle());
    }

    /** Takes the fan of a vertex; false if it has no faces or too many. */
    boolean gather(int centre) {
        for (int slot = 0; slot < ringCount; slot++) {
            latestOfHash[ring[slot] & HASH_MASK] = -1;
        }
        vertex = centre;
        faceCount = 0;
        ringCount = 0;
        for (int at = mesh.first(centre); at >= 0; at = mesh.after(at)) {
            if (faceCount == MAX_FACES) {
                return false;
            }
            corner[faceCount] = at;
            slotA[faceCount] = addToRing(mesh.cornerVertex[Corners.next(at)], faceCount);
            faceCount++;
        }
        // Two loops, for branch prediction: on a manifold the first meets only new neighbours, and this one only known
        // ones.
        onSeam = false;
        for (int face = 0; face < faceCount; face++) {
            int b = mesh.cornerVertex[Corners.previous(corner[face])];
            slotB[face] = addToRing(b, face);
            triangle[face].set(mesh.positions, centre, ring[slotA[face]], b);
            onSeam |= wedge(face) != wedge(0);
        }
        onBorder = false;
        for (int slot = 0; slot < ringCount; slot++) {
            onBorder |= edgeFaces[slot] == 1;
        }
        return faceCount > 0;
    }

    /** The slot of a vertex, or -1. */
    int slotOf(int neighbour) {
        int slot = latestOfHash[neighbour & HASH_MASK];
        while (slot >= 0 && ring[slot] != neighbour) {
            slot = earlierOfHash[slot];
        }
        return slot;
    }

    boolean liesWithin(int from, int to) {
        int outside = 0;
        for (int slot = 0; slot < ringCount; slot++) {
            outside |= (ring[slot] - from) | (to - 1 - ring[slot]);
        }
        return outside >= 0;
    }

    /**
     * Guesses each collapse's error from a quadric (Garland and Heckbert) of the present faces, and of planes that
     * stand upright on borders and seams. A border vertex may only move along its border.
     */
    void guessErrors() {
        Arrays.fill(quadric, 0);
        float total = Float.MIN_NORMAL;
        for (int face = 0; face < faceCount; face++) {
            addPlane(triangle[face].normalX, triangle[face].normalY, triangle[face].normalZ, triangle[face].area);
            total += triangle[face].area;
        }
        for (int slot = 0; (onBorder || onSeam) && slot < ringCount; slot++) {
            if (edgeFaces[slot] != 2 || isSeam(slot)) {
                Vectors.difference(mesh.positions, ring[slot] * 3, vertex * 3, scratch, 0);
                Arrays.fill(scratch, 3, 6, 0);
                triangle[firstFace[slot]].addNormalTo(scratch, 3, 1);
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

    /**
     * A hard edge alone does not count: the planes of its faces hold it, as firmly as it is sharp. Among the facets of
     * relief it does, since no error guards their normals from afar.
     */
    private boolean isSeam(int slot) {
        int first = wedge(firstFace[slot]);
        int last = wedge(lastFace[slot]);
        return first != last && (mesh.isFacetedRelief || mesh.wedges.paintId(first) != mesh.wedges.paintId(last));
    }

    /** The neighbour with the lowest finite guess, or -1. */
    int mostPromising() {
        int least = Integer.MAX_VALUE;
        for (int slot = 0; slot < ringCount; slot++) {
            least = Math.min(least, (Float.floatToRawIntBits(guess[slot]) & Integer.MAX_VALUE & ~SLOT_BITS) | slot);
        }
        return guess[least & SLOT_BITS] < Float.POSITIVE_INFINITY ? least & SLOT_BITS : -1;
    }

    int wedge(int face) {
        return mesh.cornerWedge[corner[face]];
    }

    /** 1 if a face has the neighbour in a slot as a corner, and otherwise 0. */
    int touches(int face, int slot) {
        return (((slotA[face] ^ slot) - 1) | ((slotB[face] ^ slot) - 1)) >>> 31;
    }

    private int addToRing(int neighbour, int face) {
        int slot = slotOf(neighbour);
        if (slot < 0) {
            slot = ringCount++;
            ring[slot] = neighbour;
            earlierOfHash[slot] = latestOfHash[neighbour & HASH_MASK];
            latestOfHash[neighbour & HASH_MASK] = slot;
            edgeFaces[slot] = 1;
            firstFace[slot] = face;
            lastFace[slot] = face;
        } else {
            edgeFaces[slot]++;
            firstFace[slot] = Math.min(firstFace[slot], face);
            lastFace[slot] = Math.max(lastFace[slot], face);
        }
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
