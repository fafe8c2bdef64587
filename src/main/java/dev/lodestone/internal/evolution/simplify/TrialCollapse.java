package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Corners;
import java.util.Arrays;

/**
 * One half-edge collapse of a {@link VertexFan}, worked out but not yet applied: the faces that it would leave, and
 * whether they are valid.
 */
final class TrialCollapse {
    /** The cosine of the furthest that a face may turn in one collapse. */
    private static final float MAX_TURN = 0.2f;

    /** The least cosine between a face and the source beneath it, so that small turns cannot add up to a flip. */
    private static final float MAX_LEAN = 0.2f;

    /** The cosine between neighbouring faces at which they count as folded onto each other. */
    private static final float FOLD = -0.75f;

    /** Thinner faces have normals that the slightest morph turns over. */
    private static final float SLIVER = 0.03f;

    private final WorkingMesh mesh;
    private final VertexFan fan;

    /** The vertex collapsed into, and its index in the fan's ring of neighbours. */
    int target;

    int slot;

    /** The number of faces that replace the fan. Each has its first corner at the target. */
    int count;

    final int[] corner = new int[VertexFan.MAX_FACES];
    final PreparedTriangle[] triangle = new PreparedTriangle[VertexFan.MAX_FACES];

    /** For each of those faces, the target's wedge that it takes its position from. */
    final int[] wedge = new int[VertexFan.MAX_FACES];

    /** The wedges that it takes its normal and its paint from: the target's, or its own if it crosses their seam. */
    final int[] normalWedge = new int[VertexFan.MAX_FACES];

    final int[] paintWedge = new int[VertexFan.MAX_FACES];

    /** True when the whole fan vanishes, and the faces listed are the target's own. */
    boolean usesTargetFaces;

    /** The faces of the fan that have the collapsing edge. */
    final int[] dying = new int[VertexFan.MAX_FACES];

    int dyingCount;

    /** The indices in the ring of the neighbours that the target gets a new edge to. */
    final int[] newEdges = new int[VertexFan.MAX_FACES * 2];

    int newEdgeCount;

    /** For each neighbour, the sum of the normals beside its edge to the target. */
    final float[] edgeNormal = new float[VertexFan.MAX_FACES * 6];

    /** A lower bound on the collapse's error, known before any measuring. */
    float leastError;

    /** For each face of the fan that stays, the face that replaces it. */
    final int[] listedAs = new int[VertexFan.MAX_FACES];

    private final int[] staying = new int[VertexFan.MAX_FACES];

    /** For each neighbour, 1 if its edge to the target is new. */
    private final int[] isNew = new int[VertexFan.MAX_FACES * 2];

    private final int[] facesOfTarget = new int[VertexFan.MAX_FACES * 2];

    TrialCollapse(WorkingMesh mesh, VertexFan fan) {
        this.mesh = mesh;
        this.fan = fan;
        Arrays.setAll(triangle, i -> new PreparedTriangle());
    }

    /** Lays out the collapse into one neighbour; false if it would flip a face or tear a seam. */
    boolean layOut(int neighbour) {
        slot = neighbour;
        target = fan.ring[slot];
        count = 0;
        dyingCount = 0;
        for (int face = 0; face < fan.faceCount; face++) {
            staying[face - dyingCount] = face;
            dying[dyingCount] = face;
            dyingCount += fan.touches(face, slot);
        }
        if (splitsRig()) {
            return false;
        }
        Arrays.fill(edgeNormal, 0, fan.ringCount * 3, 0);
        while (count < fan.faceCount - dyingCount) {
            if (!moveToTarget(staying[count])) {
                return false;
            }
        }
        usesTargetFaces = count == 0;
        listNewEdges();
        if (usesTargetFaces ? !listTargetFaces() : folds()) {
            return false;
        }
        leastError = mesh.source.distance(fan.vertex, target) * VertexFan.EDGE_SHARE;
        leastError = Math.max(leastError, CoverageLoss.of(mesh, fan, this));
        chargeForSharedEdges();
        return true;
    }

    /** The target's wedge that a face of the fan has at the collapsing edge. */
    int targetWedge(int dyingFace) {
        return mesh.cornerWedge[Corners.besideAt(fan.corner[dyingFace], mesh.cornerVertex, target)];
    }

    /**
     * Wedges that deform as one must not end up on two sides of a border between rigs (sets of vertices that deform
     * alike).
     */
    private boolean splitsRig() {
        Wedges wedges = mesh.wedges;
        int first = dying[0];
        for (int i = 1; i < dyingCount; i++) {
            int face = dying[i];
            if (targetWedge(face) != targetWedge(first)
                    && wedges.rig(fan.wedge(face)) == wedges.rig(fan.wedge(first))
                    && wedges.rig(targetWedge(face)) != wedges.rig(targetWedge(first))) {
                return true;
            }
        }
        return false;
    }

    private boolean moveToTarget(int face) {
        int a = fan.ring[fan.slotA[face]];
        int b = fan.ring[fan.slotB[face]];
        PreparedTriangle before = fan.triangle[face];
        PreparedTriangle after = triangle[count];
        after.set(mesh.positions, target, a, b);
        if ((before.area > 0 && flips(before, after, a, b)) || !chooseWedge(fan.wedge(face))) {
            return false;
        }
        after.addNormalTo(edgeNormal, fan.slotA[face] * 3, 1);
        after.addNormalTo(edgeNormal, fan.slotB[face] * 3, 1);
        corner[count] = fan.corner[face];
        listedAs[face] = count++;
        return true;
    }

    private boolean flips(PreparedTriangle before, PreparedTriangle after, int a, int b) {
        if (after.cosineTo(before) < MAX_TURN || becomesSliver(before, after)) {
            return true;
        }
        float x = sourceNormal(a, b, 0);
        float y = sourceNormal(a, b, 1);
        float z = sourceNormal(a, b, 2);
        float lean = after.along(x, y, z);
        float least = MAX_LEAN * (float) Math.sqrt(x * x + y * y + z * z);
        // At creases and thin rims the source has no one normal, so only a face that gets worse is refused.
        return lean < least && lean < before.along(x, y, z) - least;
    }

    /** The faces of a wire are all slivers, and must get thinner still for it to lose any. */
    private boolean becomesSliver(PreparedTriangle before, PreparedTriangle after) {
        return after.roundness < SLIVER
                && after.roundness < before.roundness / 3
                && (after.roundness < before.roundness / 12 || CoverageLoss.narrowLength(mesh, fan, target) == 0);
    }

    private float sourceNormal(int a, int b, int axis) {
        float[] normals = mesh.sourceNormals;
        return normals[fan.vertex * 3 + axis]
                + normals[target * 3 + axis]
                + normals[a * 3 + axis]
                + normals[b * 3 + axis];
    }

    /**
     * Picks the target's wedge for a moving one: that at the other end of the collapsing edge, in a dying face that has
     * the moving wedge, or else one that deforms alike. False if there is none.
     */
    private boolean chooseWedge(int moving) {
        int guide = -1;
        for (int i = 0; i < dyingCount; i++) {
            if (fan.wedge(dying[i]) == moving) {
                guide = dying[i];
                break;
            }
            if (guide < 0 && mesh.wedges.rig(fan.wedge(dying[i])) == mesh.wedges.rig(moving)) {
                guide = dying[i];
            }
        }
        if (guide >= 0) {
            wedge[count] = targetWedge(guide);
            normalWedge[count] = wedge[count];
            paintWedge[count] = wedge[count];
            if (fan.wedge(guide) != moving) {
                crossSeam(moving);
            }
        }
        return guide >= 0;
    }

    /** Of its normal and its paint, a wedge keeps what no dying face shares with it. */
    private void crossSeam(int moving) {
        Wedges wedges = mesh.wedges;
        normalWedge[count] = moving;
        paintWedge[count] = moving;
        for (int i = dyingCount - 1; i >= 0; i--) {
            int beside = fan.wedge(dying[i]);
            if (wedges.rig(beside) == wedges.rig(moving)) {
                if (wedges.normalId(beside) == wedges.normalId(moving)) {
                    normalWedge[count] = targetWedge(dying[i]);
                }
                if (wedges.paintId(beside) == wedges.paintId(moving)) {
                    paintWedge[count] = targetWedge(dying[i]);
                }
            }
        }
    }

    private void listNewEdges() {
        Arrays.fill(isNew, 0, fan.ringCount, 1);
        for (int i = 0; i < dyingCount; i++) {
            isNew[fan.slotA[dying[i]]] = 0;
            isNew[fan.slotB[dying[i]]] = 0;
        }
        newEdgeCount = 0;
        for (int edge = 0; edge < fan.ringCount; edge++) {
            newEdges[newEdgeCount] = edge;
            newEdgeCount += isNew[edge];
        }
    }

    private boolean folds() {
        for (int i = 0; i < newEdgeCount; i++) {
            int first = fan.firstFace[newEdges[i]];
            int last = fan.lastFace[newEdges[i]];
            float cosine = triangle[listedAs[first]].cosineTo(triangle[listedAs[last]]);
            if (cosine < FOLD && fan.triangle[first].cosineTo(fan.triangle[last]) > FOLD) {
                return true;
            }
        }
        return false;
    }

    private boolean listTargetFaces() {
        for (int at = mesh.first(target); at >= 0 && count < VertexFan.MAX_FACES; at = mesh.after(at)) {
            int a = mesh.cornerVertex[Corners.next(at)];
            int b = mesh.cornerVertex[Corners.previous(at)];
            if (a != fan.vertex && b != fan.vertex) {
                triangle[count].set(mesh.positions, target, a, b);
                wedge[count] = mesh.cornerWedge[at];
                normalWedge[count] = wedge[count];
                paintWedge[count] = wedge[count];
                corner[count++] = at;
            }
        }
        return count > 0;
    }

    /**
     * An edge that the target already has, other than through a dying face, means that the collapse closes a hole or
     * pinches a tube. Pinching leaves more than two faces on that edge, perhaps back to back, so it waits until the
     * opening is too small to see.
     */
    private void chargeForSharedEdges() {
        // One bit for each far end, by the low bits of its number, spares nearly every search of the ring.
        long ends = 0;
        for (int i = 0; i < newEdgeCount; i++) {
            ends |= 1L << fan.ring[newEdges[i]];
            facesOfTarget[newEdges[i]] = 0;
        }
        for (int at = mesh.first(target); at >= 0; at = mesh.after(at)) {
            int a = mesh.cornerVertex[Corners.next(at)];
            int b = mesh.cornerVertex[Corners.previous(at)];
            if ((ends & (1L << a | 1L << b)) != 0) {
                chargeIfShared(a);
                chargeIfShared(b);
            }
        }
    }

    private void chargeIfShared(int neighbour) {
        int shared = fan.slotOf(neighbour);
        if (shared >= 0 && isNew[shared] != 0 && ++facesOfTarget[shared] + fan.edgeFaces[shared] > 2) {
            float opening = Math.max(mesh.source.distance(target, neighbour), mesh.source.distance(target, fan.vertex));
            leastError = Math.max(leastError, opening);
        }
    }
}
