package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.evolution.simplify.PreparedTriangle;
import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.Vectors;
import java.util.Arrays;

/**
 * Finds the cheapest collapse of a vertex that preserves <i>elevation</i>: the old and the new faces must all face one
 * direction, so that the old are a height field over the new. Not thread-safe.
 */
final class CollapseChooser {
    /** A vertex with more faces waits until its neighbours have collapsed, which keeps the search short. */
    private static final int MOST_FACES = 24;

    /**
     * Every split that touches a vertex's faces may force the others, so vertices with more faces than this make views
     * draw more, and are penalised.
     */
    private static final int CROWDED = 11;

    /** The least cosine between a fan's axis and its faces. At 0 a ray would graze a face. */
    private static final float ELEVATED = 0.05f;

    /** The least cosine between a face's normal before and after. */
    private static final float UNFOLDED = 0.2f;

    /** Flat ground costs nothing by its quadrics. This share of the edge's length makes it coarsen evenly. */
    private static final float LENGTH_COST = 0.01f;

    /** A face this round costs twice as much as a perfect one. Thin faces sample relief badly along their length. */
    private static final float SHAPE = 0.2f;

    /**
     * A thin thing could vanish within the error, and yet covers pixels in proportion to its area. Patches cannot widen
     * what is left of it, so there a collapse may change the area of its fan by only this share.
     */
    private static final float THIN_AREA_CHANGE = 0.04f;

    /** A fan is thin if twice its area is under this part of the square of its longest edge. A regular fan has 5.2. */
    private static final float NARROW = 0.5f;

    /** The target of the collapse last found. */
    int target;

    /** The direction that the faces round the last vertex are best seen from. */
    final float[] axis = new float[3];

    /** Twice the area of those faces. */
    float area;

    private final Decimator mesh;
    private final VertexRings rings;
    private final PreparedTriangle triangle = new PreparedTriangle();
    private final int[] after = new int[MOST_FACES];
    private final int[] before = new int[MOST_FACES];
    private final int[] candidates = new int[2 * MOST_FACES];
    private final float[] costs = new float[2 * MOST_FACES];

    /** The normals of the faces before the collapse, followed by those after it. */
    private final float[] normals = new float[2 * MOST_FACES * 3];

    private final float[] trialAxis = new float[3];
    private int vertex;
    private int faces;
    private boolean elevated;
    private boolean thin;

    CollapseChooser(Decimator mesh) {
        this.mesh = mesh;
        rings = mesh.rings;
    }

    /** Returns the cost, a squared length; infinite if the vertex must stay. */
    float choose(int from) {
        vertex = from;
        faces = rings.size(from);
        area = 0;
        if (faces > MOST_FACES || faces < 2) {
            return Float.POSITIVE_INFINITY;
        }
        gatherFan();
        int count = listCandidates();
        float best = Float.POSITIVE_INFINITY;
        while (count > 0) {
            int cheapest = 0;
            for (int i = 1; i < count; i++) {
                cheapest = costs[i] < costs[cheapest] ? i : cheapest;
            }
            if (costs[cheapest] >= best) {
                break;
            }
            float cost = fullCost(candidates[cheapest], costs[cheapest], best);
            if (cost < best) {
                best = cost;
                target = candidates[cheapest];
            }
            count--;
            candidates[cheapest] = candidates[count];
            costs[cheapest] = costs[count];
        }
        return best;
    }

    private void gatherFan() {
        Arrays.fill(axis, 0);
        float longest = 0;
        for (int i = 0; i < faces; i++) {
            after[i] = rings.after(vertex, i);
            before[i] = rings.before(vertex, i);
            triangle.set(mesh.surface.positions, vertex, after[i], before[i]);
            keepNormal(i);
            triangle.addNormalTo(axis, 0, triangle.area);
            area += triangle.area;
            longest = Math.max(longest, mesh.surface.mesh.distance(vertex, after[i]));
        }
        thin = area < NARROW * longest * longest || (mesh.surface.isMostlyBorder && mesh.onFeature[vertex]);
        Vectors.normalize(axis, 0);
        System.arraycopy(axis, 0, trialAxis, 0, 3);
        elevated = NormalCones.centre(trialAxis, normals, faces, 0.3f) > ELEVATED;
        if (elevated) {
            System.arraycopy(trialAxis, 0, axis, 0, 3);
        }
    }

    /** A vertex on a border or a seam moves only along it, and one where such lines meet or end stays. */
    private int listCandidates() {
        int count = 0;
        if (!mesh.onFeature[vertex]) {
            System.arraycopy(after, 0, candidates, 0, faces);
            count = faces;
        } else {
            for (int i = 0; i < faces; i++) {
                if (isFeatureAfter(i)) {
                    candidates[count++] = after[i];
                }
                if (indexOf(after, before[i]) < 0) {
                    candidates[count++] = before[i];
                }
            }
            count = count == 2 && !mesh.locked[vertex] ? count : 0;
        }
        for (int i = 0; i < count; i++) {
            float length = LENGTH_COST * mesh.surface.mesh.distance(vertex, candidates[i]);
            costs[i] = mesh.quadricCost(vertex, candidates[i]) + length * length;
        }
        return count;
    }

    private boolean isFeatureAfter(int i) {
        int across = indexOf(before, after[i]);
        if (across < 0) {
            return true;
        }
        int[] wedges = mesh.history.wedges;
        int here = rings.corner(vertex, i);
        int there = rings.corner(vertex, across);
        return wedges[here] != wedges[there] || wedges[Corners.next(here)] != wedges[Corners.previous(there)];
    }

    private float fullCost(int to, float quadricCost, float toBeat) {
        float roundness = 1;
        int made = 0;
        float areaAfter = 0;
        for (int i = 0; i < faces; i++) {
            if (after[i] == to || before[i] == to) {
                continue;
            }
            triangle.set(mesh.surface.positions, to, after[i], before[i]);
            boolean unfolded = Vectors.dot(axis, 0, normals, i * 3) > ELEVATED;
            if (unfolded && triangle.along(normals[i * 3], normals[i * 3 + 1], normals[i * 3 + 2]) < UNFOLDED) {
                return Float.POSITIVE_INFINITY;
            }
            roundness = Math.min(roundness, triangle.roundness);
            areaAfter += triangle.area;
            keepNormal(faces + made++);
        }
        if (thin && Math.abs(areaAfter - area) > THIN_AREA_CHANGE * area) {
            return Float.POSITIVE_INFINITY;
        }
        float crowding = (float) Math.max(1, rings.size(to) + 2 * made - faces - CROWDED + 1);
        float thinness = SHAPE / Math.max(roundness, 0.02f);
        float cost = quadricCost * crowding * crowding * (1 + thinness * thinness);
        if (made == 0 || cost >= toBeat || !keepsElevation(made) || !keepsTopology(to, faces - made)) {
            return Float.POSITIVE_INFINITY;
        }
        return mesh.withinHalfSphere(vertex, to) ? cost : Math.max(cost, mesh.hierarchyCost);
    }

    /** A fan that is folded in the source can only get better, so there the new faces alone must agree. */
    private boolean keepsElevation(int made) {
        if (!elevated) {
            for (int i = faces; i < faces + made; i++) {
                if (Vectors.dot(axis, 0, normals, i * 3) < 0) {
                    return false;
                }
            }
            return true;
        }
        System.arraycopy(axis, 0, trialAxis, 0, 3);
        return NormalCones.centre(trialAxis, normals, faces + made, ELEVATED) >= ELEVATED;
    }

    /**
     * The link condition: the two vertices share no neighbour but those of the removed faces, and the target keeps
     * enough faces.
     */
    private boolean keepsTopology(int to, int going) {
        int shared = 0;
        for (int i = 0; i < faces; i++) {
            shared += isNeighbour(to, after[i]) ? 1 : 0;
            shared += mesh.onFeature[vertex] && indexOf(after, before[i]) < 0 && isNeighbour(to, before[i]) ? 1 : 0;
        }
        return shared == going && rings.size(to) + faces - 2 * going >= (mesh.onFeature[to] ? 1 : 3);
    }

    private boolean isNeighbour(int of, int other) {
        for (int i = 0; i < rings.size(of); i++) {
            if (rings.after(of, i) == other || (mesh.onFeature[of] && rings.before(of, i) == other)) {
                return true;
            }
        }
        return false;
    }

    private int indexOf(int[] ring, int neighbour) {
        for (int i = 0; i < faces; i++) {
            if (ring[i] == neighbour) {
                return i;
            }
        }
        return -1;
    }

    private void keepNormal(int index) {
        normals[index * 3] = triangle.normalX;
        normals[index * 3 + 1] = triangle.normalY;
        normals[index * 3 + 2] = triangle.normalZ;
    }
}
