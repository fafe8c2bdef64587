package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Corners;
import java.util.Arrays;

/**
 * Measures the distance from a {@link TrialCollapse} to the source and back. Each of the {@link SourceSamples} under
 * the old faces is assigned to a new face on the way.
 */
final class DeviationMeter {
    /** Faces with this many samples between them may span a hollow that none of their edges crosses. */
    private static final int COARSE_FAN = 96;

    /** A sample that lies this deep in a face shows that there is surface under its middle. */
    private static final float WELL_INSIDE = 0.15f;

    private static final float LAYER_SHARE_SQUARED = LayerGaps.SHARE * LayerGaps.SHARE;

    private final WorkingMesh mesh;
    private final VertexFan fan;
    private final TrialCollapse trial;
    private final SourceSamples samples;
    private final AttributeError attributeError;
    private final SourceDistance sourceDistance;

    /** Pairs of a sample and the face chosen for it. */
    private int[] assigned = new int[256];

    private int assignedLength;

    private float worst;

    private float limitSquared;

    /** The squared distance beyond which the fan may cut a layer beside it; infinite if it has none. */
    private float clearSquared;

    /** For each face, how near its middle a sample has come to lie. */
    private final float[] depth = new float[VertexFan.MAX_FACES];

    /** Whether a border of the source runs beneath each face, which then reaches over a hole. */
    private final boolean[] overBorder = new boolean[VertexFan.MAX_FACES];

    DeviationMeter(WorkingMesh mesh, VertexFan fan, TrialCollapse trial, SourceSamples samples) {
        this.mesh = mesh;
        this.fan = fan;
        this.trial = trial;
        this.samples = samples;
        attributeError = new AttributeError(mesh, trial, samples);
        sourceDistance = new SourceDistance(mesh.source);
    }

    /**
     * The first of three steps: from the removed vertex to the new faces. Together they give the two-sided distance,
     * with the step that rules a trial out soonest first. Each stops at a lower bound once that exceeds {@code limit}.
     */
    float ofVertex(float limit) {
        limitSquared = limit * limit;
        worst = trial.leastError * trial.leastError;
        if (worst <= limitSquared) {
            prepare(limit);
            assignVertex();
        }
        return result(limit);
    }

    /** The second step: from the new edges to the source. */
    float withEdges(float limit) {
        for (int i = 0; i < trial.newEdgeCount && worst <= limitSquared; i++) {
            int slot = trial.newEdges[i];
            watchColors(slot);
            include(sourceDistance.ofEdge(
                    trial.target,
                    fan.ring[slot],
                    trial.edgeNormal,
                    slot * 3,
                    unweighted(worst),
                    unweighted(limitSquared)));
            worst = Math.max(worst, sourceDistance.colorError * sourceDistance.colorError);
        }
        return result(limit);
    }

    /**
     * The last step: from the earlier samples to the new faces, and back from faces that may span a hole or a hollow.
     */
    float withFaces(float limit) {
        for (int face = 0; face < fan.faceCount; face++) {
            int sample = samples.firstOfFace[fan.corner[face] / 3];
            while (sample >= 0 && worst <= limitSquared) {
                assign(sample);
                sample = samples.next[sample];
            }
        }
        boolean coarse = assignedLength > COARSE_FAN * 2;
        for (int face = 0; !trial.usesTargetFaces && face < trial.count && worst <= limitSquared; face++) {
            if (overBorder[face] || (coarse && depth[face] <= WELL_INSIDE)) {
                int a = mesh.cornerVertex[Corners.next(trial.corner[face])];
                int b = mesh.cornerVertex[Corners.previous(trial.corner[face])];
                include(sourceDistance.ofFace(
                        trial.target, a, b, fan.vertex, unweighted(worst), unweighted(limitSquared)));
            }
        }
        return result(limit);
    }

    /** Lists the samples under their new faces. The last measurement must have stayed within its limit. */
    void commit() {
        for (int face = 0; face < fan.faceCount; face++) {
            samples.firstOfFace[fan.corner[face] / 3] = -1;
        }
        for (int at = 0; at < assignedLength; at += 2) {
            samples.listUnder(trial.corner[assigned[at + 1]] / 3, assigned[at]);
        }
    }

    /** Rounding must not make a measurement that was cut short look complete. */
    private float result(float limit) {
        float error = (float) Math.sqrt(worst);
        return worst > limit * limit ? Math.max(error, Math.nextUp(limit)) : error;
    }

    private void prepare(float limit) {
        assignedLength = 0;
        for (int face = 0; face < trial.count; face++) {
            trial.triangle[face].prepareQueries();
            depth[face] = 0;
            overBorder[face] = false;
        }
        attributeError.prepare(limit);
        float gap = mesh.layerGap.length == 0 ? Float.POSITIVE_INFINITY : mesh.layerGap[fan.vertex];
        for (int slot = 0; mesh.layerGap.length > 0 && slot < fan.ringCount; slot++) {
            gap = Math.min(gap, mesh.layerGap[fan.ring[slot]]);
        }
        clearSquared = gap * gap * LAYER_SHARE_SQUARED;
    }

    private void include(float distanceSquared) {
        worst = Math.max(worst, weighted(distanceSquared));
    }

    /** The squared error that a squared distance counts as. */
    private float weighted(float distanceSquared) {
        return distanceSquared > clearSquared ? distanceSquared / LAYER_SHARE_SQUARED : distanceSquared;
    }

    /** The largest squared distance within a squared error. */
    private float unweighted(float errorSquared) {
        return Math.max(Math.min(errorSquared, clearSquared), errorSquared * LAYER_SHARE_SQUARED);
    }

    /**
     * Has the colours along a new edge measured, unless it is a border between colours, which is held by its distance.
     */
    private void watchColors(int slot) {
        ColorRuns colors = samples.colorRuns;
        if (colors != null) {
            int face = fan.firstFace[slot];
            int from = attributesAtTarget(face);
            int end = Corners.besideAt(fan.corner[face], mesh.cornerVertex, fan.ring[slot]);
            boolean isBorder = colors.differ(from, attributesAtTarget(fan.lastFace[slot]));
            sourceDistance.watchColors(isBorder ? null : colors, from, mesh.wedges.paintSource[mesh.cornerWedge[end]]);
        }
    }

    private int attributesAtTarget(int fanFace) {
        return mesh.wedges.paintSource[trial.paintWedge[trial.listedAs[fanFace]]];
    }

    private void assignVertex() {
        for (int face = 0; face < (fan.onSeam ? fan.faceCount : 1) && worst <= limitSquared; face++) {
            int wedge = fan.wedge(face);
            if (wedge < mesh.wedges.sourceCount && !isAssigned(wedge)) {
                assign(wedge);
            }
        }
    }

    private boolean isAssigned(int sample) {
        for (int at = 0; at < assignedLength; at += 2) {
            if (assigned[at] == sample) {
                return true;
            }
        }
        return false;
    }

    /** A sample that is within the limit of the face beneath it, as most are, is not tested against the others. */
    private void assign(int sample) {
        int row = sample * samples.stride;
        float x = samples.rows[row] - mesh.positions[trial.target * 3];
        float y = samples.rows[row + 1] - mesh.positions[trial.target * 3 + 1];
        float z = samples.rows[row + 2] - mesh.positions[trial.target * 3 + 2];
        int chosen = faceBeneath(x, y, z);
        float best = errorOn(chosen, row, x, y, z, Float.POSITIVE_INFINITY);
        if (best <= limitSquared) {
            depth[chosen] = Math.max(depth[chosen], trial.triangle[chosen].foundDepth());
        } else {
            int first = chosen;
            for (int face = 0; face < trial.count; face++) {
                float squared = face == first ? best : errorOn(face, row, x, y, z, best);
                chosen = squared < best ? face : chosen;
                best = squared < best ? squared : best;
            }
        }
        overBorder[chosen] |= sample >= samples.firstOnBorder;
        worst = Math.max(worst, best);
        if (assignedLength == assigned.length) {
            assigned = Arrays.copyOf(assigned, assignedLength * 2);
        }
        assigned[assignedLength++] = sample;
        assigned[assignedLength++] = chosen;
    }

    private int faceBeneath(float x, float y, float z) {
        int least = Integer.MAX_VALUE;
        for (int face = 0; face < trial.count; face++) {
            least = Math.min(least, (trial.triangle[face].sideways(x, y, z) & ~VertexFan.SLOT_BITS) | face);
        }
        return least & VertexFan.SLOT_BITS;
    }

    private float errorOn(int face, int row, float x, float y, float z, float toBeat) {
        float squared = trial.triangle[face].distanceSquared(x, y, z, toBeat);
        return squared < toBeat ? attributeError.including(weighted(squared), face, row) : toBeat;
    }
}
