package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.evolution.simplify.FaceTree;
import dev.lodestone.internal.evolution.simplify.PreparedTriangle;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.patch.baked.GenericTile;
import dev.lodestone.internal.patch.baked.SamplePacking;

/**
 * Measures a patch's triangles as they are drawn at each tile level (<i>cap</i>): their bounds, their normal cone, and
 * how far they lie from the source. Two surfaces of triangles are furthest apart at a vertex or where edges cross, so
 * each edge is traced over the source. Not thread-safe.
 */
final class TileErrorMeter {
    /** An edge that cannot be traced is halved this many times at most. */
    private static final int PROBE_DEPTH = 3;

    /** The worst point lies between two probes, and is taken to be this much further than the worse of them. */
    private static final float PEAK = 1.1f;

    private final SamplingContext context;
    private final SurfaceWalker walker;
    private final FaceTree tree;
    private final Prism prism = new Prism();
    private final PreparedTriangle triangle = new PreparedTriangle();
    private final float[] points = new float[GenericTile.samples(GenericTile.MOST_LEVEL) * 3];
    private final float[] offsets = new float[GenericTile.samples(GenericTile.MOST_LEVEL)];
    private final float[] up = new float[3];
    private final float[] upright = new float[3];
    private final float[] axis = new float[3];
    private final float[] box = new float[Boxes.FLOATS];
    private float worst;
    private boolean untraced;

    TileErrorMeter(SamplingContext context) {
        this.context = context;
        walker = new SurfaceWalker(context.surface());
        tree = new FaceTree(context.surface().tree);
    }

    void measure(PatchDraft patch, SurfacePoint[] hits) {
        int caps = patch.level() + 1;
        patch.toSource = new float[caps];
        patch.fromSource = new float[caps];
        patch.attributeError = new float[caps];
        patch.cones = new byte[caps];
        patch.loadPrism(prism, context);
        prism.displace(patch.level(), patch.heights, 0, context.step(), points);
        bound(patch);
        for (int sample = 0; sample < patch.heights.length; sample++) {
            offsets[sample] = hits[sample].distance(points, sample * 3);
        }
        for (int cap = 0; cap < caps; cap++) {
            int[] samples = GenericTile.stitched(patch.shape, cap);
            patch.toSource[cap] = patch.level() == 0 && isSourceFace(patch) ? 0 : distance(samples, cap, hits);
            patch.cones[cap] = cone(samples, cap);
        }
    }

    private boolean isSourceFace(PatchDraft patch) {
        int[] source = context.surface().corners;
        int at = patch.slot * 3;
        return source[at] == patch.corners[0]
                && source[at + 1] == patch.corners[1]
                && source[at + 2] == patch.corners[2];
    }

    private void bound(PatchDraft patch) {
        Boxes.clear(box);
        for (int sample = 0; sample < patch.heights.length; sample++) {
            Boxes.include(box, 0, points, sample * 3);
        }
        for (int i = 0; i < 3; i++) {
            patch.sphere[i] = Boxes.centre(box, 0, i);
            axis[i] = prism.normal(i);
        }
        for (int sample = 0; sample < patch.heights.length; sample++) {
            patch.sphere[3] = Math.max(patch.sphere[3], Vectors.distance(points, sample * 3, patch.sphere, 0));
        }
        Vectors.normalize(axis, 0);
        patch.coneAxis = SamplePacking.direction(axis, 0);
    }

    private byte cone(int[] samples, int level) {
        int[] triangles = GenericTile.triangles(level);
        float least = 1;
        for (int at = 0; at < triangles.length; at += 3) {
            triangle.set(points, samples[triangles[at]], samples[triangles[at + 1]], samples[triangles[at + 2]]);
            least = triangle.area > 0 ? Math.min(least, triangle.along(axis[0], axis[1], axis[2])) : least;
        }
        return SamplePacking.cone(least);
    }

    private float distance(int[] samples, int level, SurfacePoint[] hits) {
        int n = 1 << level;
        worst = 0;
        for (int sample : samples) {
            worst = Math.max(worst, offsets[sample]);
        }
        // The triangles that point the way the face does hold every edge once.
        for (int j = 0; j < n; j++) {
            for (int i = 0; i + j < n; i++) {
                int a = samples[GenericTile.index(i, j, n)];
                int b = samples[GenericTile.index(i + 1, j, n)];
                int c = samples[GenericTile.index(i, j + 1, n)];
                triangle.set(points, a, b, c);
                // The face's own normal stands in where stitching has left a triangle without one.
                up[0] = triangle.normalX + axis[0] / 8;
                up[1] = triangle.normalY + axis[1] / 8;
                up[2] = triangle.normalZ + axis[2] / 8;
                untraced = false;
                trace(a, b, hits);
                trace(b, c, hits);
                trace(c, a, hits);
                if (untraced || level == 0) {
                    probe(a, b, 1f / 3, c, 1f / 3, hits[a].face);
                }
            }
        }
        return worst;
    }

    private void trace(int a, int b, SurfacePoint[] hits) {
        if (a == b) {
            return;
        }
        // A cutting plane that is not upright on the source would overstate the distance.
        for (int i = 0; i < 3; i++) {
            upright[i] = up[i] + sourceNormal(hits[a], i) + sourceNormal(hits[b], i);
        }
        double squared = walker.deviationFrom(points, a * 3, b * 3, hits[a], hits[b], upright);
        if (squared > worst * worst) {
            worst = (float) Math.sqrt(squared);
        } else if (squared < 0) {
            untraced = true;
            probeEdge(a, b, 0, offsets[a], 1, offsets[b], hits[a].face);
        }
    }

    private float sourceNormal(SurfacePoint point, int along) {
        SourceSurface surface = context.surface();
        return surface.normals[(point.vertex >= 0 ? point.vertex : surface.corners[point.face * 3]) * 3 + along];
    }

    /** The distance changes no faster than the point moves, which says when the rest of an edge cannot matter. */
    private void probeEdge(int a, int b, float from, float atFrom, float to, float atTo, int nearFace) {
        float length = Vectors.distance(points, a * 3, points, b * 3) * (to - from);
        if ((atFrom + atTo + length) / 2 <= worst || (to - from) * (1 << PROBE_DEPTH) <= 1) {
            return;
        }
        float middle = (from + to) / 2;
        float atMiddle = probe(a, b, middle, b, 0, nearFace);
        int found = tree.foundFace;
        probeEdge(a, b, from, atFrom, middle, atMiddle, found);
        probeEdge(a, b, middle, atMiddle, to, atTo, found);
    }

    /** Returns no less than the point's distance. */
    private float probe(int a, int b, float towardB, int c, float towardC, int nearFace) {
        float rest = 1 - towardB - towardC;
        float distance = (float) Math.sqrt(tree.distanceSquared(
                points[a * 3] * rest + points[b * 3] * towardB + points[c * 3] * towardC,
                points[a * 3 + 1] * rest + points[b * 3 + 1] * towardB + points[c * 3 + 1] * towardC,
                points[a * 3 + 2] * rest + points[b * 3 + 2] * towardB + points[c * 3 + 2] * towardC,
                nearFace,
                worst * worst / (PEAK * PEAK)));
        worst = Math.max(worst, distance * PEAK);
        return distance;
    }
}
