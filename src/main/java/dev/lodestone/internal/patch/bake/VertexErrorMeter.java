package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.evolution.simplify.PreparedTriangle;
import dev.lodestone.internal.patch.baked.GenericTile;

/**
 * Measures how far the source's vertices lie from the patch that they are assigned to, at each tile level. Not
 * thread-safe.
 */
final class VertexErrorMeter {
    /**
     * Each new worst distance is rounded up by this, so that a run of slightly worse vertices does not each need a full
     * search.
     */
    private static final float HEADROOM = 1.01f;

    private final SamplingContext context;
    private final float[] source;
    private final AttributeErrorMeter attributeMeter;
    private final Prism prism = new Prism();
    private final PreparedTriangle triangle = new PreparedTriangle();
    private final TilePoint at = new TilePoint();
    private final float[] points = new float[GenericTile.samples(GenericTile.MOST_LEVEL) * 3];
    private final int[][] samples = new int[GenericTile.MOST_LEVEL + 1][];

    VertexErrorMeter(SamplingContext context) {
        this.context = context;
        source = context.surface().positions;
        attributeMeter = new AttributeErrorMeter(context);
    }

    /** Raises the patch's errors to hold for some vertices too. */
    void measure(PatchDraft patch, int[] vertices, int from, int to) {
        if (from == to) {
            return;
        }
        int level = patch.level();
        patch.loadPrism(prism, context);
        prism.displace(level, patch.heights, 0, context.step(), points);
        for (int cap = 0; cap <= level; cap++) {
            samples[cap] = GenericTile.stitched(patch.shape, cap);
        }
        attributeMeter.begin(patch, prism);
        for (int i = from; i < to; i++) {
            prism.locate(source, vertices[i] * 3);
            attributeMeter.beginVertex(vertices[i]);
            for (int cap = 0; cap <= level; cap++) {
                at.set(prism.u, prism.v, cap);
                float known = Math.max(patch.toSource[cap], patch.fromSource[cap]);
                float squared = distanceSquared(vertices[i] * 3, cap, known * known);
                if (squared > known * known) {
                    patch.fromSource[cap] = (float) Math.sqrt(squared) * HEADROOM;
                }
                float attributeError = attributeMeter.error(patch, vertices[i], samples[cap], at, cap);
                patch.attributeError[cap] =
                        attributeError > patch.attributeError[cap] ? attributeError : patch.attributeError[cap];
            }
        }
    }

    /**
     * Tries the point on the same ray, then the triangles round that, then all; and stops at {@code enough} or less.
     */
    private float distanceSquared(int vertex, int cap, float enough) {
        int[] drawnSamples = samples[cap];
        int a = drawnSamples[at.a] * 3;
        int b = drawnSamples[at.b] * 3;
        int c = drawnSamples[at.c] * 3;
        float best = 0;
        for (int axis = 0; axis < 3; axis++) {
            float gap = at.blend(points[a + axis], points[b + axis], points[c + axis]) - source[vertex + axis];
            best += gap * gap;
        }
        if (best <= enough) {
            return best;
        }
        best = toTriangle(vertex, a / 3, b / 3, c / 3, best);
        int n = 1 << cap;
        for (int j = Math.max(0, at.j - 1); j <= at.j + 1 && best > enough; j++) {
            for (int i = Math.max(0, at.i - 1); i <= at.i + 1 && i + j < n; i++) {
                best = toCell(vertex, drawnSamples, i, j, n, best);
            }
        }
        for (int j = 0; j < n && n > 2 && best > enough; j++) {
            for (int i = 0; i + j < n; i++) {
                best = toCell(vertex, drawnSamples, i, j, n, best);
            }
        }
        return best;
    }

    private float toCell(int vertex, int[] drawnSamples, int i, int j, int n, float toBeat) {
        int right = drawnSamples[GenericTile.index(i + 1, j, n)];
        int above = drawnSamples[GenericTile.index(i, j + 1, n)];
        float best = toTriangle(vertex, drawnSamples[GenericTile.index(i, j, n)], right, above, toBeat);
        return i + j < n - 1
                ? toTriangle(vertex, right, drawnSamples[GenericTile.index(i + 1, j + 1, n)], above, best)
                : best;
    }

    private float toTriangle(int vertex, int a, int b, int c, float toBeat) {
        if (isBeyond(vertex, a, b, c, toBeat)) {
            return toBeat;
        }
        triangle.set(points, a, b, c);
        triangle.prepareQueries();
        return triangle.distanceSquared(
                source[vertex] - points[a * 3],
                source[vertex + 1] - points[a * 3 + 1],
                source[vertex + 2] - points[a * 3 + 2],
                toBeat);
    }

    /** Whether the triangle's box is no nearer than a squared distance. */
    private boolean isBeyond(int vertex, int a, int b, int c, float squared) {
        float sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            float toA = points[a * 3 + axis] - source[vertex + axis];
            float toB = points[b * 3 + axis] - source[vertex + axis];
            float toC = points[c * 3 + axis] - source[vertex + axis];
            if (toA * toB > 0 && toA * toC > 0) {
                sum += Math.min(toA * toA, Math.min(toB * toB, toC * toC));
            }
        }
        return sum >= squared;
    }
}
