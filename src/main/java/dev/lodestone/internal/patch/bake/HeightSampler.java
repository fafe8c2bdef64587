package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.evolution.simplify.FaceTree;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.patch.baked.GenericTile;
import dev.lodestone.internal.patch.baked.SamplePacking;
import java.util.Arrays;

/**
 * Section 3.4 of the paper: a displacement map from rays along the interpolated directions. An edge's level and its
 * heights depend on its two vertices alone, so every face that has it gets the same. Each thread has its own.
 */
final class HeightSampler {
    /**
     * A model of this many triangles gets one or two segments for each source edge along an edge. A smaller one gets
     * fewer, as it can afford to keep its own faces where they are rough; a larger one saves memory with more.
     */
    private static final float EVEN_TRIANGLES = 250_000;

    private static final float LEAST_OVERSAMPLING = 0.6f;
    private static final float MOST_OVERSAMPLING = 3;

    /** An edge gives up every other sample while that moves it by less than this share of the residual. */
    private static final float SPARE = 0.3f;

    /** Where each sample of the last patch met the source. */
    final SurfacePoint[] spots = new SurfacePoint[GenericTile.samples(GenericTile.MOST_LEVEL)];

    private final SamplingContext plan;
    private final SourceSurface scan;
    private final float oversampling;
    private final SurfaceWalker tracer;
    private final FaceTree tree;
    private final NeighbourhoodSampler neighbourhood;
    private final Prism prism = new Prism();
    private final float[] origin = new float[3];
    private final float[] direction = new float[3];
    private final SurfacePoint nearest = new SurfacePoint();

    // For each edge, from its lower vertex, at the level that it was first sampled at.
    private final SurfacePoint[][] edgeSpots = new SurfacePoint[3][(1 << GenericTile.MOST_LEVEL) + 1];
    private final float[][] edgeHeights = new float[3][(1 << GenericTile.MOST_LEVEL) + 1];
    private final int[] sampledLevel = new int[3];
    private final SurfacePoint[] inner = new SurfacePoint[spots.length];

    HeightSampler(SamplingContext plan) {
        this.plan = plan;
        scan = plan.scan();
        float bySize = (float) Math.sqrt((float) scan.mesh.faceCount / EVEN_TRIANGLES);
        oversampling = Math.max(LEAST_OVERSAMPLING, Math.min(MOST_OVERSAMPLING, bySize));
        tracer = new SurfaceWalker(scan);
        tree = new FaceTree(scan.tree);
        neighbourhood = new NeighbourhoodSampler(scan);
        Arrays.setAll(inner, i -> new SurfacePoint());
        for (SurfacePoint[] edge : edgeSpots) {
            Arrays.setAll(edge, i -> new SurfacePoint());
        }
    }

    void sample(PatchDraft patch) {
        patch.oversampled = true;
        for (int edge = 0; edge < 3; edge++) {
            int a = patch.corners[edge];
            int b = patch.corners[(edge + 1) % 3];
            int wanted = levelFor(a, b);
            patch.oversampled &= wanted <= plan.recipe().tileLevel();
            sampledLevel[edge] = Math.min(wanted, plan.recipe().tileLevel());
            patch.shape |= sampleEdge(edge, Math.min(a, b), Math.max(a, b)) << (3 * edge);
        }
        int n = 1 << patch.level();
        patch.heights = new short[GenericTile.samples(patch.level())];
        for (int edge = 0; edge < 3; edge++) {
            copyEdge(patch, edge, n);
        }
        patch.shape(prism, plan);
        float spacing =
                (float) Math.sqrt(Vectors.length(prism.normal(0), prism.normal(1), prism.normal(2))) / (float) n;
        for (int j = 1; j < n - 1; j++) {
            for (int i = 1; i + j < n; i++) {
                int sample = GenericTile.index(i, j, n);
                for (int axis = 0; axis < 3; axis++) {
                    origin[axis] = prism.point((float) i / n, (float) j / n, 0, axis);
                    direction[axis] = prism.direction((float) i / n, (float) j / n, axis);
                }
                spots[sample] = inner[sample];
                float height = shoot(spots[sample - 1], spots[sample], spacing);
                patch.heights[sample] = (short) quantised(height / plan.step());
            }
        }
    }

    private int levelFor(int a, int b) {
        if (scan.hasEdge(a, b)) {
            return 0;
        }
        float segments = oversampling * scan.mesh.distance(a, b) / Math.min(scan.spacing[a], scan.spacing[b]);
        return Math.max(0, Math.getExponent(segments) + 1);
    }

    /** Returns the level that the edge keeps. */
    private int sampleEdge(int edge, int low, int high) {
        int n = 1 << sampledLevel[edge];
        SurfacePoint[] along = edgeSpots[edge];
        float[] heights = edgeHeights[edge];
        along[0].setVertex(scan, low);
        along[n].setVertex(scan, high);
        heights[n] = 0;
        float spacing = scan.mesh.distance(low, high) / (float) n;
        for (int steps = 1; steps < n; steps++) {
            float share = (float) steps / (float) n;
            for (int axis = 0; axis < 3; axis++) {
                origin[axis] = mix(scan.positions[low * 3 + axis], scan.positions[high * 3 + axis], share);
                int from = SamplePacking.along(plan.directions()[low], axis);
                int to = SamplePacking.along(plan.directions()[high], axis);
                direction[axis] = mix((float) from, (float) to, share) / SamplePacking.DIRECTION_UNIT;
            }
            heights[steps] = (float) quantised(shoot(along[steps - 1], along[steps], spacing) / plan.step());
        }
        int level = sampledLevel[edge];
        while (level > 0 && !plan.looks().isPainted() && isStraight(heights, n, n >> (level - 1))) {
            level--;
        }
        return level;
    }

    private boolean isStraight(float[] heights, int n, int gap) {
        for (int steps = 1; steps < n; steps++) {
            if (Math.abs(between(heights, steps, gap) - heights[steps]) * plan.step() > SPARE * plan.residual()) {
                return false;
            }
        }
        return true;
    }

    /** Samples that the edge lacks are never drawn. They get what lies between its own, to start from and look up. */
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
            spots[sample] = edgeSpots[edge][beyond > 0.5f ? below + 1 : below];
        }
    }

    /** A ray that the walk misses tries again from the point nearest to where it was expected, and else takes that. */
    private float shoot(SurfacePoint from, SurfacePoint hit, float spacing) {
        if (!tracer.toRay(from, origin, direction, hit)) {
            float expected = from.heightOn(origin, direction);
            tree.distanceSquared(
                    origin[0] + expected * direction[0],
                    origin[1] + expected * direction[1],
                    origin[2] + expected * direction[2],
                    from.face,
                    0);
            nearest.set(scan, tree.foundFace, tree.foundWeightA, tree.foundWeightB);
            if (!tracer.toRay(nearest, origin, direction, hit)) {
                hit.set(scan, nearest.face, nearest.weightA, nearest.weightB);
                return hit.heightOn(origin, direction);
            }
        }
        float height = hit.heightOn(origin, direction);
        return height + neighbourhood.correction(plan.recipe().filter(), hit, direction, spacing);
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
