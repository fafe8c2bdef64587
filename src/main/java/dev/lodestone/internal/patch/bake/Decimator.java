package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.evolution.simplify.PreparedTriangle;
import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.patch.baked.SamplePacking;
import dev.lodestone.internal.work.AllCores;
import dev.lodestone.internal.work.Progress;
import java.util.Arrays;

/**
 * Simplifies the whole mesh by half-edge collapses that preserve <i>elevation</i>: the finer faces stay a height field
 * over the coarser (Livny, Bauman and El-Sana, section 3.2). Each pass works out the quadric cost of every vertex on
 * all cores, and does the cheapest collapses that share no face.
 *
 * <p>While errors are small, each vertex's normal cone holds the source normals of all that has merged into it, and
 * must stay within a half sphere. Above that, as in the paper's hierarchy, each step need only be an elevation of the
 * next.
 */
final class Decimator {
    private static final int FEWEST_FACES = 96;

    /** The share of the vertices that a pass considers. More takes fewer passes and follows the costs less closely. */
    private static final float PASS_SHARE = 0.5f;

    /**
     * A mesh this fine is far finer than any face that is kept, so its passes take nearly all collapses, in memory
     * order.
     */
    private static final int FAST_PASS_FACES = 400_000;

    private static final float FAST_PASS_SHARE = 0.9f;

    /**
     * The error from which cones no longer hold the source's normals, as a multiple of the residual (the error of the
     * finest level).
     */
    private static final float HIERARCHY_ERROR = 4;

    /**
     * Faces with more error than this, in bounding radii, do not affect the displacement directions: they are only seen
     * from so far that tiles are drawn flat.
     */
    private static final float STEERING_ERROR = 0.01f;

    /** Costs are sorted by this many of their top bits. */
    private static final int KEY_BITS = 12;

    /** No displacement can make up for a border that has moved sideways, so that counts for more. */
    private static final float FEATURE_WEIGHT = 4;

    /** A pass that removes less than one vertex in this many ends the work, or its time would not be linear. */
    private static final int STUCK = 1000;

    private static final int MOST_PASSES = 2000;

    final SourceSurface surface;
    final CollapseHistory history;
    final VertexRings rings;
    final boolean[] onFeature;
    final boolean[] locked;
    final float hierarchyCost;

    private final Quadrics quadrics;
    private final Quadrics featureQuadrics;
    private final float[] cones;
    private final float[] directions;
    private final float[] costs;
    private final int[] targets;

    /** The last pass in which a vertex lost a neighbour, and in which it was a target. */
    private final char[] disturbed;

    private final char[] targeted;
    private final CollapseChooser[] choosers = new CollapseChooser[AllCores.THREADS];
    private int pass;
    private float highestCost;

    Decimator(SourceSurface surface, float residual) {
        this.surface = surface;
        int count = surface.mesh.vertexCount;
        history = new CollapseHistory(surface);
        rings = new VertexRings(history);
        quadrics = Quadrics.ofFaces(surface);
        onFeature = new boolean[count];
        locked = new boolean[count];
        hierarchyCost = HIERARCHY_ERROR * residual * HIERARCHY_ERROR * residual;
        cones = new float[count * 4];
        directions = new float[count * 3];
        costs = new float[count];
        targets = new int[count];
        disturbed = new char[count];
        targeted = new char[count];
        Arrays.setAll(choosers, thread -> new CollapseChooser(this));
        findConesAndFeatures();
        featureQuadrics = Quadrics.ofFeatures(surface, onFeature);
    }

    /** Collapses all that it can, and returns each vertex's displacement direction, packed. */
    int[] run(Progress progress) {
        int start = rings.faceCount;
        while (rings.faceCount > FEWEST_FACES && pass < MOST_PASSES) {
            float done = 1 - (float) rings.faceCount / (float) start;
            AllCores.each(rings.vertexCount, 512, progress.between(done, done), this::updateCost);
            pass++;
            if (!collapseCheapest()) {
                break;
            }
            rings.gather();
        }
        int[] packed = new int[costs.length];
        for (int vertex = 0; vertex < packed.length; vertex++) {
            boolean steered = Vectors.normalize(directions, vertex * 3) > Float.MIN_NORMAL;
            packed[vertex] = SamplePacking.direction(steered ? directions : surface.normals, vertex * 3);
        }
        return packed;
    }

    float quadricCost(int vertex, int target) {
        float sideways = onFeature[vertex] ? FEATURE_WEIGHT * featureQuadrics.cost(vertex, target) : 0;
        return quadrics.cost(vertex, target) + sideways;
    }

    boolean withinHalfSphere(int vertex, int target) {
        return highestCost >= hierarchyCost
                || NormalCones.joinedAngle(cones, vertex * 4, target * 4) < NormalCones.HALF_SPHERE;
    }

    private void findConesAndFeatures() {
        PreparedTriangle triangle = new PreparedTriangle();
        byte[] openEdges = new byte[onFeature.length];
        for (int corner = 0; corner < surface.corners.length; corner++) {
            if (corner % 3 == 0) {
                surface.loadTriangle(triangle, corner / 3);
            }
            int at = surface.corners[corner] * 3;
            int cone = surface.corners[corner] * 4;
            System.arraycopy(surface.normals, at, cones, cone, 3);
            float cosine = triangle.area > 0 ? triangle.along(cones[cone], cones[cone + 1], cones[cone + 2]) : 1;
            cones[cone + 3] = Math.max(cones[cone + 3], Vectors.angleAtMost(cosine));
            if (surface.facesFeature(corner)) {
                int from = surface.corners[Corners.next(corner)];
                onFeature[from] = true;
                onFeature[surface.corners[Corners.previous(corner)]] = true;
                // A second open edge that leaves a vertex means that more than one fan meets there.
                locked[from] |= surface.opposite[corner] < 0 && openEdges[from]++ > 0;
            }
        }
    }

    private void updateCost(int thread, int index) {
        int vertex = rings.vertices[index];
        if (pass > 0 && disturbed[vertex] != pass && costs[vertex] > highestCost) {
            return;
        }
        CollapseChooser chooser = choosers[thread];
        costs[vertex] = chooser.choose(vertex);
        targets[vertex] = chooser.target;
        float steering = STEERING_ERROR * surface.radius;
        if (highestCost < steering * steering) {
            Vectors.addScaled(chooser.axis, 0, (float) Math.sqrt(chooser.area), directions, vertex * 3);
        }
    }

    private boolean collapseCheapest() {
        int[] start = new int[(1 << KEY_BITS) + 1];
        for (int i = 0; i < rings.vertexCount; i++) {
            start[key(costs[rings.vertices[i]]) + 1]++;
        }
        Arrays.parallelPrefix(start, Integer::sum);
        int possible = start[key(Float.POSITIVE_INFINITY)];
        int[] order = new int[rings.vertexCount];
        for (int i = 0; i < rings.vertexCount; i++) {
            order[start[key(costs[rings.vertices[i]])]++] = rings.vertices[i];
        }
        int before = history.count;
        boolean fastPass = rings.faceCount > FAST_PASS_FACES;
        int wanted = (int) Math.ceil(possible * (fastPass ? FAST_PASS_SHARE : PASS_SHARE));
        // Equal costs are all considered, or a regular mesh would coarsen from one end.
        int considered = wanted == 0 ? 0 : start[key(costs[order[wanted - 1]])];
        float limit = considered == 0 ? -1 : costs[order[considered - 1]];
        for (int i = 0; i < (fastPass ? order.length : considered); i++) {
            int vertex = fastPass ? rings.vertices[i] : order[i];
            if ((!fastPass || costs[vertex] <= limit) && isFree(vertex, targets[vertex])) {
                collapse(vertex, targets[vertex]);
            }
        }
        highestCost = Math.max(highestCost, considered == 0 ? 0 : costs[order[(int) (possible * PASS_SHARE)]]);
        return history.count - before > rings.vertexCount / STUCK;
    }

    private static int key(float cost) {
        return Float.floatToIntBits(cost) >>> (Integer.SIZE - 1 - KEY_BITS);
    }

    /** Two collapses into neighbours could each make the same new edge. */
    private boolean isFree(int vertex, int target) {
        if (disturbed[vertex] == pass || targeted[target] == pass) {
            return false;
        }
        for (int i = 0; disturbed[target] == pass && i < rings.size(vertex); i++) {
            if (targeted[rings.after(vertex, i)] == pass || targeted[rings.before(vertex, i)] == pass) {
                return false;
            }
        }
        return true;
    }

    private void collapse(int vertex, int target) {
        // A seam has two sides, and a corner takes the target's wedge from the face that goes on its own side.
        int firstSide = -1;
        int firstWedge = -1;
        int lastWedge = -1;
        for (int i = 0; i < rings.size(vertex); i++) {
            int corner = rings.corner(vertex, i);
            int there = rings.after(vertex, i) == target ? Corners.next(corner) : Corners.previous(corner);
            if (history.corners[there] == target) {
                lastWedge = history.wedges[there];
                firstWedge = firstSide < 0 ? lastWedge : firstWedge;
                firstSide = firstSide < 0 ? history.wedges[corner] : firstSide;
            }
        }
        history.begin(vertex, target, pass);
        for (int i = 0; i < rings.size(vertex); i++) {
            int corner = rings.corner(vertex, i);
            int after = rings.after(vertex, i);
            int before = rings.before(vertex, i);
            disturbed[after] = (char) pass;
            disturbed[before] = (char) pass;
            if (after == target || before == target) {
                history.remove(corner);
            } else {
                history.move(corner, history.wedges[corner] == firstSide ? firstWedge : lastWedge);
            }
        }
        targeted[target] = (char) pass;
        quadrics.merge(vertex, target);
        if (onFeature[vertex]) {
            featureQuadrics.merge(vertex, target);
        }
        NormalCones.join(cones, target * 4, vertex * 4);
    }
}
