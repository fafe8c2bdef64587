package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.evolution.simplify.PreparedTriangle;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.patch.baked.GenericTile;
import dev.lodestone.internal.patch.baked.PatchChannel;
import dev.lodestone.internal.patch.baked.SamplePacking;

/**
 * Gives each sample the source's normal, colour and texture coordinates where its ray met it. Two faces meet the source
 * at the same points along their edge, so they shade alike there; but on a seam or a crease each takes its own side.
 * Not thread-safe.
 */
final class ChannelSampler {
    /** How many faces round a hit on the wrong side of a seam are searched for the right side. */
    private static final int MOST_SEARCHED = 96;

    /** A texture coordinate further than this share of the face's extent from the expected one is across a seam. */
    private static final float MOST_WARP = 0.6f;

    private final SamplingContext context;
    private final SourceSurface surface;
    private final AttributeSampler attributes;
    private final Prism prism = new Prism();
    private final PreparedTriangle triangle = new PreparedTriangle();
    private final SurfacePoint patchSide = new SurfacePoint();
    private final SurfacePoint trial = new SurfacePoint();
    private final int[] queue = new int[MOST_SEARCHED];
    private final float[] value = new float[4];
    private final float[] expected = new float[4];

    ChannelSampler(SamplingContext context) {
        this.context = context;
        surface = context.surface();
        attributes = context.attributes();
    }

    void sample(PatchDraft patch, SurfacePoint[] hits) {
        int n = 1 << patch.level();
        patch.normals = new short[patch.heights.length];
        patch.words = new int[attributes.channels.size()][patch.heights.length];
        patch.loadPrism(prism, context);
        for (int j = 0; j <= n; j++) {
            for (int i = 0; i + j <= n; i++) {
                int sample = GenericTile.index(i, j, n);
                SurfacePoint point = hits[sample];
                if (attributes.hasChannels()) {
                    sampleChannels(patch, sample, point, (float) i / n, (float) j / n);
                }
                attributes.normalAt(GenericTile.edgeOf(i, j, n) < 3 ? besideCrease(point) : point, value);
                patch.normals[sample] = SamplePacking.normal(value[0], value[1], value[2]);
            }
        }
    }

    private void sampleChannels(PatchDraft patch, int sample, SurfacePoint hit, float u, float v) {
        SurfacePoint point = hit.vertex >= 0 ? atWedge(patch, hit) : hit;
        boolean found = isOnPatchSide(patch, point, u, v) || findPatchSide(patch, hit, u, v);
        point = found && !isOnPatchSide(patch, point, u, v) ? patchSide : point;
        for (int channel = 0; channel < attributes.values.length; channel++) {
            if (found) {
                attributes.valueAt(channel, point, value);
            } else {
                fromCorners(patch, channel, u, v, value);
            }
            patch.words[channel][sample] = attributes.channels.get(channel).pack(value, 0);
        }
    }

    /** Of the source corners at a vertex, one that is on the patch's side of any seam. */
    private SurfacePoint atWedge(PatchDraft patch, SurfacePoint hit) {
        for (int i = surface.cornersOfVertex.start[hit.vertex];
                i < surface.cornersOfVertex.start[hit.vertex + 1];
                i++) {
            int corner = surface.cornersOfVertex.items[i];
            int wedge = surface.mesh.cornerWedge[corner];
            if (wedge == patch.wedges[0] || wedge == patch.wedges[1] || wedge == patch.wedges[2]) {
                return onCorner(corner, patchSide);
            }
        }
        return hit;
    }

    private SurfacePoint onCorner(int corner, SurfacePoint point) {
        point.set(surface, corner / 3, corner % 3 == 1 ? 1 : 0, corner % 3 == 2 ? 1 : 0);
        return point;
    }

    /** A texture chart may meet itself, as round a cylinder, so being in the right one is not enough. */
    private boolean isOnPatchSide(PatchDraft patch, SurfacePoint point, float u, float v) {
        if (surface.charts[surface.mesh.cornerWedge[point.face * 3]] != surface.charts[patch.wedges[0]]) {
            return false;
        }
        for (int channel = 0; channel < attributes.values.length; channel++) {
            if (attributes.channels.get(channel).kind().isTexCoord()) {
                attributes.valueAt(channel, point, value);
                fromCorners(patch, channel, u, v, expected);
                float warp = Math.abs(value[0] - expected[0]) + Math.abs(value[1] - expected[1]);
                if (warp > MOST_WARP * extent(patch, channel)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean findPatchSide(PatchDraft patch, SurfacePoint hit, float u, float v) {
        float best = Float.POSITIVE_INFINITY;
        queue[0] = hit.face;
        int count = 1;
        int end = MOST_SEARCHED;
        for (int next = 0; next < Math.min(count, end); next++) {
            int face = queue[next];
            float squared = project(hit, face);
            if (squared < best && isOnPatchSide(patch, trial, u, v)) {
                // The nearest face of this side is seldom far behind the first in the queue.
                end = best == Float.POSITIVE_INFINITY ? 2 * next + 8 : end;
                best = squared;
                patchSide.set(surface, face, trial.weightA, trial.weightB);
            }
            for (int corner = face * 3; corner < face * 3 + 3 && count < MOST_SEARCHED; corner++) {
                if (surface.opposite[corner] >= 0 && !isQueued(surface.opposite[corner] / 3, count)) {
                    queue[count++] = surface.opposite[corner] / 3;
                }
            }
        }
        return best < Float.POSITIVE_INFINITY;
    }

    private boolean isQueued(int face, int count) {
        for (int i = count - 1; i >= 0; i--) {
            if (queue[i] == face) {
                return true;
            }
        }
        return false;
    }

    /** Puts the trial point on a face's nearest point, and returns the squared distance. */
    private float project(SurfacePoint point, int face) {
        int origin = surface.corners[face * 3] * 3;
        surface.loadTriangle(triangle, face);
        triangle.prepareQueries();
        float squared = triangle.distanceSquared(
                (float) (point.x - surface.positions[origin]),
                (float) (point.y - surface.positions[origin + 1]),
                (float) (point.z - surface.positions[origin + 2]),
                Float.MAX_VALUE);
        trial.set(surface, face, triangle.weightA, triangle.weightB);
        return squared;
    }

    private void fromCorners(PatchDraft patch, int channel, float u, float v, float[] out) {
        int size = attributes.channels.get(channel).kind().size;
        for (int i = 0; i < size; i++) {
            out[i] = (1 - u - v) * atCorner(patch, channel, 0, i)
                    + u * atCorner(patch, channel, 1, i)
                    + v * atCorner(patch, channel, 2, i);
        }
    }

    private float extent(PatchDraft patch, int channel) {
        float most = 0;
        for (int corner = 0; corner < 3; corner++) {
            int next = (corner + 1) % 3;
            float across = Math.abs(atCorner(patch, channel, corner, 0) - atCorner(patch, channel, next, 0));
            float down = Math.abs(atCorner(patch, channel, corner, 1) - atCorner(patch, channel, next, 1));
            most = Math.max(most, across + down);
        }
        return most;
    }

    private float atCorner(PatchDraft patch, int channel, int corner, int component) {
        PatchChannel.Kind kind = attributes.channels.get(channel).kind();
        return attributes.values[channel][surface.mesh.wedgeSource[patch.wedges[corner]] * kind.size + component];
    }

    /**
     * Where the hit's face has a corner on a crease, the side of that crease whose normal is closest to the patch's.
     */
    private SurfacePoint besideCrease(SurfacePoint hit) {
        int vertex = hit.vertex;
        for (int corner = hit.face * 3; corner < hit.face * 3 + 3 && hit.vertex < 0; corner++) {
            vertex = attributes.creased[surface.corners[corner]] ? surface.corners[corner] : vertex;
        }
        if (vertex < 0 || !attributes.creased[vertex]) {
            return hit;
        }
        SurfacePoint best = hit;
        float most = agreement(hit);
        for (int i = surface.cornersOfVertex.start[vertex]; i < surface.cornersOfVertex.start[vertex + 1]; i++) {
            project(hit, surface.cornersOfVertex.items[i] / 3);
            float cosine = agreement(trial);
            if (cosine > most + 0.05f) {
                most = cosine;
                patchSide.set(surface, trial.face, trial.weightA, trial.weightB);
                best = patchSide;
            }
        }
        return best;
    }

    private float agreement(SurfacePoint point) {
        attributes.normalAt(point, value);
        float along = value[0] * prism.normal(0) + value[1] * prism.normal(1) + value[2] * prism.normal(2);
        return along / Vectors.length(prism.normal(0), prism.normal(1), prism.normal(2));
    }
}
