package dev.lodestone.internal.evolution.bake;

import dev.lodestone.internal.evolution.simplify.Collapses;
import dev.lodestone.internal.evolution.simplify.LayerFinder;
import dev.lodestone.internal.evolution.simplify.LayerGaps;
import dev.lodestone.internal.evolution.simplify.PreparedTriangle;
import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.DisjointSets;
import dev.lodestone.internal.math.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** How the vertex shader lifts the vertices of an upper layer, to keep it on top (see {@link LayerGaps}). */
public final class LayerLifts {
    /** For each vertex: the furthest that it may be lifted, as a vector, and the gap that it has without a lift. */
    public static final int FLOATS = 4;

    /** No piece is lifted by more than this part of its size, or a small one would swell as it got further away. */
    private static final float FURTHEST = 0.1f;

    private LayerLifts() {}

    /**
     * The lifts of the welded vertices, so that seams stay shut; none if there are no layers.
     *
     * @param isPinned whether a source vertex must not move
     */
    public static float[] of(Collapses collapses, LayerGaps layers, IntPredicate isPinned) {
        if (layers.isEmpty()) {
            return new float[0];
        }
        int vertices = collapses.positions.length / 3;
        float[] lifts = new float[vertices * FLOATS];
        for (int vertex = 0; vertex < vertices; vertex++) {
            lifts[vertex * FLOATS + 3] = Evolution.NEVER;
        }
        addUpperFaces(collapses, layers, lifts);
        int[] triangles = IntStream.of(collapses.triangles)
                .map(wedge -> collapses.wedgeVertex[wedge])
                .toArray();
        int[] piece = DisjointSets.connectedBy(triangles, vertices).numbered();
        float[] sizes = LayerFinder.sizes(
                collapses.positions, triangles, piece, IntStream.of(piece).max().orElse(0) + 1);
        for (int at = 0; at < lifts.length; at += FLOATS) {
            Vectors.normalize(lifts, at);
            for (int axis = 0; axis < 3; axis++) {
                lifts[at + axis] *= sizes[piece[at / FLOATS]] * FURTHEST;
            }
        }
        // A vertex that an upper one merges into carries the layer from then on.
        int[] collapseOf = IntStream.of(collapses.wedgeCollapse)
                .map(collapse -> collapse == Collapses.NEVER ? -1 : collapse)
                .toArray();
        for (int wedge : new Buckets(collapseOf, collapses.error.length).items) {
            int from = collapses.wedgeVertex[wedge] * FLOATS;
            int to = collapses.wedgeVertex[collapses.wedgeTarget[wedge]] * FLOATS;
            if (lifts[to + 3] == Evolution.NEVER) {
                System.arraycopy(lifts, from, lifts, to, FLOATS);
            }
            lifts[to + 3] = Math.min(lifts[to + 3], lifts[from + 3]);
        }
        for (int wedge = 0; wedge < collapseOf.length; wedge++) {
            if (isPinned.test(collapses.wedgePositionSource[wedge])) {
                int at = collapses.wedgeVertex[wedge] * FLOATS;
                Arrays.fill(lifts, at, at + 3, 0);
            }
        }
        return lifts;
    }

    private static void addUpperFaces(Collapses collapses, LayerGaps layers, float[] lifts) {
        PreparedTriangle triangle = new PreparedTriangle();
        int[] sources = new int[3];
        int[] vertices = new int[3];
        for (int first = 0; first < collapses.triangles.length; first += 3) {
            boolean upper = true;
            for (int i = 0; i < 3; i++) {
                sources[i] = collapses.wedgePositionSource[collapses.triangles[first + i]];
                vertices[i] = collapses.wedgeVertex[collapses.triangles[first + i]];
                upper &= layers.isUpper(sources[i]);
            }
            triangle.set(collapses.positions, vertices[0], vertices[1], vertices[2]);
            for (int i = 0; upper && i < 3; i++) {
                int at = vertices[i] * FLOATS;
                triangle.addNormalTo(lifts, at, 1);
                lifts[at + 3] = Math.min(lifts[at + 3], layers.gap(sources[i]));
            }
        }
    }
}
