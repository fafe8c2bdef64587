package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.evolution.simplify.PreparedTriangle;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.patch.baked.GenericTile;
import dev.lodestone.internal.patch.baked.PatchChannel;
import dev.lodestone.internal.patch.baked.SamplePacking;

/**
 * Gives each sample the source's normal and channels where its ray met it. Two faces meet the source at the same spots
 * along their edge, so they shade alike there; but on a seam or a crease each takes its own side. Each thread has its
 * own.
 */
final class ChannelSampler {
    /** How many faces round a hit on the wrong side of a seam are searched for the right side. */
    private static final int MOST_SEARCHED = 96;

    /** A texture coordinate further than this share of the face's extent from the expected one is across a seam. */
    private static final float MOST_WARP = 0.6f;

    private final SamplingContext plan;
    private final SourceSurface scan;
    private final AttributeSampler looks;
    private final Prism prism = new Prism();
    private final PreparedTriangle facet = new PreparedTriangle();
    private final SurfacePoint ownSide = new SurfacePoint();
    private final SurfacePoint trial = new SurfacePoint();
    private final int[] queue = new int[MOST_SEARCHED];
    private final float[] value = new float[4];
    private final float[] expected = new float[4];

    ChannelSampler(SamplingContext plan) {
        this.plan = plan;
        scan = plan.scan();
        looks = plan.looks();
    }

    void sample(PatchDraft patch, SurfacePoint[] spots) {
        int n = 1 << patch.level();
        patch.normals = new short[patch.heights.length];
        patch.words = new int[looks.channels.size()][patch.heights.length];
        patch.shape(prism, plan);
        for (int j = 0; j <= n; j++) {
            for (int i = 0; i + j <= n; i++) {
                int sample = GenericTile.index(i, j, n);
                SurfacePoint spot = spots[sample];
                if (looks.isPainted()) {
                    paint(patch, sample, spot, (float) i / n, (float) j / n);
                }
                looks.normalAt(GenericTile.edgeOf(i, j, n) < 3 ? besideCrease(spot) : spot, value);
                patch.normals[sample] = SamplePacking.normal(value[0], value[1], value[2]);
            }
        }
    }

    private void paint(PatchDraft patch, int sample, SurfacePoint hit, float u, float v) {
        SurfacePoint spot = hit.vertex >= 0 ? atWedge(patch, hit) : hit;
        boolean found = isOwn(patch, spot, u, v) || findOwnSide(patch, hit, u, v);
        spot = found && !isOwn(patch, spot, u, v) ? ownSide : spot;
        for (int channel = 0; channel < looks.values.length; channel++) {
            if (found) {
                looks.valueAt(channel, spot, value);
            } else {
                fromCorners(patch, channel, u, v, value);
            }
            patch.words[channel][sample] = looks.channels.get(channel).pack(value, 0);
        }
    }

    /** The corner at a vertex that has the patch's wedge. */
    private SurfacePoint atWedge(PatchDraft patch, SurfacePoint hit) {
        for (int i = scan.cornersOfVertex.start[hit.vertex]; i < scan.cornersOfVertex.start[hit.vertex + 1]; i++) {
            int corner = scan.cornersOfVertex.items[i];
            int wedge = scan.mesh.cornerWedge[corner];
            if (wedge == patch.wedges[0] || wedge == patch.wedges[1] || wedge == patch.wedges[2]) {
                return onCorner(corner, ownSide);
            }
        }
        return hit;
    }

    private SurfacePoint onCorner(int corner, SurfacePoint spot) {
        spot.set(scan, corner / 3, corner % 3 == 1 ? 1 : 0, corner % 3 == 2 ? 1 : 0);
        return spot;
    }

    /** A chart may meet itself, as round a cylinder, so being in the right one is not enough. */
    private boolean isOwn(PatchDraft patch, SurfacePoint spot, float u, float v) {
        if (scan.charts[scan.mesh.cornerWedge[spot.face * 3]] != scan.charts[patch.wedges[0]]) {
            return false;
        }
        for (int channel = 0; channel < looks.values.length; channel++) {
            if (looks.channels.get(channel).kind().isTexCoord()) {
                looks.valueAt(channel, spot, value);
                fromCorners(patch, channel, u, v, expected);
                float warp = Math.abs(value[0] - expected[0]) + Math.abs(value[1] - expected[1]);
                if (warp > MOST_WARP * extent(patch, channel)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean findOwnSide(PatchDraft patch, SurfacePoint hit, float u, float v) {
        float best = Float.POSITIVE_INFINITY;
        queue[0] = hit.face;
        int count = 1;
        int end = MOST_SEARCHED;
        for (int next = 0; next < Math.min(count, end); next++) {
            int face = queue[next];
            float squared = project(hit, face);
            if (squared < best && isOwn(patch, trial, u, v)) {
                // The nearest face of this side is seldom far behind the first in the queue.
                end = best == Float.POSITIVE_INFINITY ? 2 * next + 8 : end;
                best = squared;
                ownSide.set(scan, face, trial.weightA, trial.weightB);
            }
            for (int corner = face * 3; corner < face * 3 + 3 && count < MOST_SEARCHED; corner++) {
                if (scan.opposite[corner] >= 0 && !isQueued(scan.opposite[corner] / 3, count)) {
                    queue[count++] = scan.opposite[corner] / 3;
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

    /** Puts the trial spot on a face's nearest point, and returns the squared distance. */
    private float project(SurfacePoint spot, int face) {
        int origin = scan.corners[face * 3] * 3;
        scan.shape(facet, face);
        facet.prepareQueries();
        float squared = facet.distanceSquared(
                (float) (spot.x - scan.positions[origin]),
                (float) (spot.y - scan.positions[origin + 1]),
                (float) (spot.z - scan.positions[origin + 2]),
                Float.MAX_VALUE);
        trial.set(scan, face, facet.weightA, facet.weightB);
        return squared;
    }

    private void fromCorners(PatchDraft patch, int channel, float u, float v, float[] out) {
        int size = looks.channels.get(channel).kind().size;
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
        PatchChannel.Kind kind = looks.channels.get(channel).kind();
        return looks.values[channel][scan.mesh.wedgeSource[patch.wedges[corner]] * kind.size + component];
    }

    /** Where the hit's face has a corner on a crease, the side of that crease that turns most as the patch does. */
    private SurfacePoint besideCrease(SurfacePoint hit) {
        int vertex = hit.vertex;
        for (int corner = hit.face * 3; corner < hit.face * 3 + 3 && hit.vertex < 0; corner++) {
            vertex = looks.creased[scan.corners[corner]] ? scan.corners[corner] : vertex;
        }
        if (vertex < 0 || !looks.creased[vertex]) {
            return hit;
        }
        SurfacePoint best = hit;
        float most = agreement(hit);
        for (int i = scan.cornersOfVertex.start[vertex]; i < scan.cornersOfVertex.start[vertex + 1]; i++) {
            project(hit, scan.cornersOfVertex.items[i] / 3);
            float cosine = agreement(trial);
            if (cosine > most + 0.05f) {
                most = cosine;
                ownSide.set(scan, trial.face, trial.weightA, trial.weightB);
                best = ownSide;
            }
        }
        return best;
    }

    private float agreement(SurfacePoint spot) {
        looks.normalAt(spot, value);
        float along = value[0] * prism.normal(0) + value[1] * prism.normal(1) + value[2] * prism.normal(2);
        return along / Vectors.length(prism.normal(0), prism.normal(1), prism.normal(2));
    }
}
