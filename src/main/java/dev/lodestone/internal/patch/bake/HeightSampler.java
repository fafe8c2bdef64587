package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.evolution.simplify.FaceTree;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.patch.baked.GenericTile;
import dev.lodestone.internal.patch.baked.SamplePacking;
import java.util.Arrays;

/**
 * Makes a face's displacement map by casting rays along the interpolated vertex directions (Livny, Bauman and El-Sana,
 * section 3.4). An edge of <i>level</i> L has 2^L segments. Its level and heights depend on its two vertices alone, so
 * both faces on it agree. Not thread-safe.
 */
final class HeightSampler {
    /**
     * A model of this many triangles gets one or two segments for each source edge along an edge. A smaller one gets
     * fewer, as it can afford to keep its own faces where they are rough; a larger one saves memory with more.
     */
    private static final float EVEN_TRIANGLES = 250_000;

    private static final float LEAST_OVERSAMPLING = 0.6f;
    private static final float MOST_OVERSAMPLING = 3;

    /**
     * An edge gives up every other sample while that moves it by less than this share of the residual (the error that
     * the finest level may have).
     */
    private static final float SPARE = 0.3f;

    /** Where each sample of the last patch met the source. */
    final SurfacePoint[] hits = new SurfacePoint[GenericTile.samples(GenericTile.MOST_LEVEL)];

    private final SamplingContext context;
    private final SourceSurface surface;
    private final float oversampling;
    private final SurfaceWalker walker;
    private final FaceTree tree;
    private final NeighbourhoodSampler neighbourhood;
    private final Prism prism = new Prism();
    private final float[] origin = new float[3];
    private final float[] direction = new float[3];
    private final SurfacePoint nearest = new SurfacePoint();

    // For each edge, from its lower vertex, at the level that it was first sampled at.
    private final SurfacePoint[][] edgeHits = new SurfacePoint[3][(1 << GenericTile.MOST_LEVEL) + 1];
    private final float[][] edgeHeights = new float[3][(1 << GenericTile.MOST_LEVEL) + 1];
    private final int[] sampledLevel = new int[3];
    private final SurfacePoint[] inner = new SurfacePoint[hits.length];

    HeightSampler(SamplingContext context) {
        this.context = context;
        surface = context.surface();
        float bySize = (float) Math.sqrt((float) surface.mesh.faceCount / EVEN_TRIANGLES);
        oversampling = Math.max(LEAST_OVERSAMPLING, Math.min(MOST_OVERSAMPLING, bySize));
        walker = new SurfaceWalker(surface);
        tree = new FaceTree(surface.tree);
        neighbourhood = new NeighbourhoodSampler(surface);
        Arrays.setAll(inner, i -> new SurfacePoint());
        for (SurfacePoint[] edge : edgeHits) {
            Arrays.setAll(edge, i -> new SurfacePoint());
        }
    }

    void sample(PatchDraft patch) {
        patch.oversampled = true;
        for (int edge = 0; edge < 3; edge++) {
            int a = patch.corners[edge];
            int b = patch.corners[(edge + 1) % 3];
            int wanted = levelFor(a, b);
            patch.oversampled &= wanted <= context.options().tileLevel();
            sampledLevel[edge] = Math.min(wanted, context.options().tileLevel());
            patch.shape |= sampleEdge(edge, Math.min(a, b), Math.max(a, b)) << (3 * edge);
        }
        int n = 1 << patch.level();
        patch.heights = new short[GenericTile.samples(patch.level())];
        for (int edge = 0; edge < 3; edge++) {
            copyEdge(patch, edge, n);
        }
        patch.loadPrism(prism, context);
        float spacing =
                (float) Math.sqrt(Vectors.length(prism.normal(0), prism.normal(1), prism.normal(2))) / (float) n;
        for (int j = 1; j < n - 1; j++) {
            for (int i = 1; i + j < n; i++) {
                int sample = GenericTile.index(i, j, n);
                for (int axis = 0; axis < 3; axis++) {
                    origin[axis] = prism.point((float) i / n, (float) j / n, 0, axis);
                    direction[axis] = prism.direction((float) i / n, (float) j / n, axis);
                }
                hits[sample] = inner[sample];
                float height = castRay(hits[sample - 1], hits[sample], spacing);
                patch.heights[sample] = (short) quantised(height / context.step());
            }
        }
    }

    private int levelFor(int a, int b) {
        if (surface.hasEdge(a, b)) {
            return 0;
        }
        float segments = oversampling * surface.mesh.distance(a, b) / Math.min(surface.spacing[a], surface.spacing[b]);
        return Math.max(0, Math.getExponent(segments) + 1);
    }

    /** Returns the level that the edge keeps. */
    private int sampleEdge(int edge, int low, int high) {
        int n = 1 << sampledLevel[edge];
        SurfacePoint[] along = edgeHits[edge];
        float[] heights = edgeHeights[edge];
        along[0].setVertex(surface, low);
        along[n].setVertex(surface, high);
        heights[n] = 0;
        float spacing = surface.mesh.distance(low, high) / (float) n;
        for (int steps = 1; steps < n; steps++) {
            float share = (float) steps / (float) n;
            for (int axis = 0; axis < 3; axis++) {
                origin[axis] = mix(surface.positions[low * 3 + axis], surface.positions[high * 3 + axis], share);
                int from = SamplePacking.along(context.directions()[low], axis);
                int to = SamplePacking.along(context.directions()[high], axis);
                direction[axis] = mix((float) from, (float) to, share) / SamplePacking.DIRECTION_UNIT;
            }
            heights[steps] = (float) quantised(castRay(along[steps - 1], along[steps], spacing) / context.step());
        }
        int level = sampledLevel[edge];
        while (level > 0 && !context.attributes().hasChannels() && isStraight(heights, n, n >> (level - 1))) {
            level--;
        }
        return level;
    }

    private boolean isStraight(float[] heights, int n, int gap) {
        for (int steps = 1; steps < n; steps++) {
            if (Math.abs(between(heights, steps, gap) - heights[steps]) * context.step() > SPARE * context.residual()) {
                return false;
            }
        }
        return true;
    }

    /**
     * Samples that the edge lacks are never drawn. They are interpolated, since inner rays start from them and the
     * error meters read them.
     */
    private void copyEdge(PatchDraft patch, int edge, int n) {
        boolean forward = patch.corners[edge] < patch.corners[(edge + 1) % 3];
        int sampled = 1 << sampledLevel[edge];
        for (int steps = 0; steps < n; steps++) {
            int fromLow = forward ? steps : n - steps;
            int below = fromLow * sampled / n;
            float beyond = (float) (fromLow * sampled % n) / (float) n;
            float[] heights = edgeHeights[edge];
            int sample = GenericTile.onEdge(edge, steps, n);
            patch.heights[sample] =
                    (short) (beyond == 0 ? heights[below] : mix(heights[below], heights[below + 1], beyond));
            hits[sample] = edgeHits[edge][beyond > 0.5f ? below + 1 : below];
        }
    }

    /**
     * Returns the height at which the ray meets the source. If walking from the last hit fails, it walks again from the
     * source point nearest to the expected hit, and failing that takes that point.
     */
    private float castRay(SurfacePoint from, SurfacePoint hit, float spacing) {
        if (!walker.toRay(from, origin, direction, hit)) {
            float expected = from.heightOn(origin, direction);
            tree.distanceSquared(
                    origin[0] + expected * direction[0],
                    origin[1] + expected * direction[1],
                    origin[2] + expected * direction[2],
                    from.face,
                    0);
            nearest.set(surface, tree.foundFace, tree.foundWeightA, tree.foundWeightB);
            if (!walker.toRay(nearest, origin, direction, hit)) {
                hit.set(surface, nearest.face, nearest.weightA, nearest.weightB);
                return hit.heightOn(origin, direction);
            }
        }
        float height = hit.heightOn(origin, direction);
        return height + neighbourhood.correction(context.options().filter(), hit, direction, spacing);
    }

    private static int quantised(float steps) {
        return Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, Math.round(steps)));
    }

    private static float between(float[] heights, int steps, int gap) {
        int below = steps & -gap;
        return mix(heights[below], heights[below + gap], (float) (steps - below) / (float) gap);
    }

    private static float mix(float from, float to, float share) {
        return from + (to - from) * share;
    }
}
