package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * How far new edges and faces lie from the source.
 *
 * <p>Two triangulations of one sheet are furthest apart at a vertex or where their edges cross. So an edge is measured
 * by walking over the source beneath it and taking every crossing, which is exact where sampling would miss the peak.
 * Where no such path exists (over a hole, or along a border) the edge is sampled instead.
 */
final class SourceDistance {
    private static final int EDGE_SAMPLES = 8;
    private static final int REFINEMENTS = 3;
    private static final float NO_PATH = -1;

    /** The six directions along the edges of a face, as changes to two weights. */
    private static final int[] STEPS = {1, 0, -1, 0, 0, 1, 0, -1, 1, -1, -1, 1};

    private final WeldedMesh mesh;

    private final float[] edge = new float[3];
    private final float[] side = new float[3];
    private final float[] point = new float[3];

    /**
     * The source edge that the path is crossing: its end on either side of the path, and for each end its offset from
     * the origin and how far to the side it lies. A side is an index and not a branch, which would often be
     * mispredicted.
     */
    private final int[] ends = new int[2];

    private final float[] endOffsets = new float[8];

    private @Nullable FaceTree tree;
    private int origin;

    /** Where the next search of the source starts. */
    private int nearVertex;

    /** The worst error of colour along the last edge, if its colours were watched. */
    float colorError;

    private @Nullable ColorRuns colors;
    private int fromWedge;
    private int toWedge;

    /** Where the last crossing lies, as a share of the way along the source edge and along the new one. */
    private float share;

    private float along;

    SourceDistance(WeldedMesh mesh) {
        this.mesh = mesh;
    }

    /** Names the wedges of the source whose colours the next edge has at its ends; null not to measure colours. */
    void watchColors(@Nullable ColorRuns runs, int from, int to) {
        colors = runs;
        fromWedge = from;
        toWedge = to;
    }

    /**
     * The larger of {@code known} and the squared distance of an edge; or any value above {@code limit} if it is.
     *
     * @param up holds, from {@code at}, the direction in which the source lies above or below the edge
     */
    float ofEdge(int from, int to, float[] up, int at, float known, float limit) {
        origin = from * 3;
        colorError = 0;
        Vectors.difference(mesh.positions, to * 3, origin, edge, 0);
        Vectors.cross(edge, 0, up, at, side, 0);
        float walked = Vectors.normalize(side, 0) > 0 ? walk(from, to, limit) : NO_PATH;
        return walked == NO_PATH ? sample(from, to, known, limit) : Math.max(walked, known);
    }

    /**
     * The larger of {@code known} and the squared distance of a face's inside. The search climbs from the centre in
     * ever smaller steps, for as long as the distance is large enough to hide a peak.
     */
    float ofFace(int a, int b, int c, int near, float known, float limit) {
        nearVertex = near;
        float weightB = 1 / 3f;
        float weightC = 1 / 3f;
        float worst = ofPoint(a, b, weightB, c, weightC, known / 16, limit);
        for (float step = 1 / 6f; step > 1 / 32f && worst > known / 16 && worst <= limit; step /= 2) {
            float fromB = weightB;
            float fromC = weightC;
            for (int i = 0; i < STEPS.length && worst <= limit; i += 2) {
                float tryB = fromB + STEPS[i] * step;
                float tryC = fromC + STEPS[i + 1] * step;
                float squared = ofPoint(a, b, tryB, c, tryC, worst, limit);
                if (squared > worst) {
                    worst = squared;
                    weightB = tryB;
                    weightC = tryC;
                }
            }
            if (worst < known / 3) {
                break;
            }
        }
        return Math.max(known, worst);
    }

    private float walk(int from, int to, float limit) {
        int[] vertexAt = mesh.cornerVertex;
        int behind = firstFace(from);
        if (behind < 0) {
            return NO_PATH;
        }
        setEnd(vertexAt[Corners.next(behind)]);
        setEnd(vertexAt[Corners.previous(behind)]);
        float perLength = 1 / (Vectors.dot(edge, 0, edge, 0) + Float.MIN_NORMAL);
        float worst = 0;
        boolean arrived = ends[0] == to || ends[1] == to;
        while (!arrived && worst <= limit) {
            worst = Math.max(worst, crossingSquared(perLength));
            if (colors != null) {
                int a = mesh.cornerWedge[Corners.besideAt(behind, vertexAt, ends[0])];
                int b = mesh.cornerWedge[Corners.besideAt(behind, vertexAt, ends[1])];
                colorError = Math.max(colorError, colors.errorAt(fromWedge, toWedge, along, a, b, share));
            }
            int ahead = mesh.opposite[behind];
            if (ahead < 0 || vertexAt[ahead] == from) {
                return NO_PATH;
            }
            arrived = vertexAt[ahead] == to;
            behind = Corners.besideAt(ahead, vertexAt, setEnd(vertexAt[ahead]));
        }
        return worst;
    }

    /** The corner at {@code from} of a source face through which the path sets out toward the edge's other end. */
    private int firstFace(int from) {
        Buckets corners = mesh.cornersOfVertex;
        for (int i = corners.start[from]; i < corners.start[from + 1]; i++) {
            int corner = corners.items[i];
            int a = mesh.cornerVertex[Corners.next(corner)];
            int b = mesh.cornerVertex[Corners.previous(corner)];
            float sideA = offset(a, side);
            float sideB = offset(b, side);
            float ahead = Math.abs(sideA) * offset(b, edge) + Math.abs(sideB) * offset(a, edge);
            if (((sign(sideA) ^ sign(sideB)) & sign(0 - ahead)) != 0) {
                return corner;
            }
        }
        return -1;
    }

    /** Makes a vertex the end on its side of the path, and returns the end that it replaces. */
    private int setEnd(int vertex) {
        float aside = offset(vertex, side);
        int end = sign(aside);
        int before = ends[end];
        ends[end] = vertex;
        Vectors.difference(mesh.positions, vertex * 3, origin, endOffsets, end * 4);
        endOffsets[end * 4 + 3] = aside;
        return before;
    }

    /** How far the point where the source edge crosses the path is from the new edge. */
    private float crossingSquared(float perLength) {
        share = endOffsets[3] / (endOffsets[3] - endOffsets[7] + Float.MIN_NORMAL);
        float x = endOffsets[0] + share * (endOffsets[4] - endOffsets[0]);
        float y = endOffsets[1] + share * (endOffsets[5] - endOffsets[1]);
        float z = endOffsets[2] + share * (endOffsets[6] - endOffsets[2]);
        along = Math.max(0, Math.min(1, (x * edge[0] + y * edge[1] + z * edge[2]) * perLength));
        x -= along * edge[0];
        y -= along * edge[1];
        z -= along * edge[2];
        return x * x + y * y + z * z;
    }

    private float offset(int vertex, float[] direction) {
        float[] p = mesh.positions;
        return (p[vertex * 3] - p[origin]) * direction[0]
                + (p[vertex * 3 + 1] - p[origin + 1]) * direction[1]
                + (p[vertex * 3 + 2] - p[origin + 2]) * direction[2];
    }

    /** 1 below zero, and otherwise 0; adding zero turns minus zero into plus zero. */
    private static int sign(float value) {
        return Float.floatToRawIntBits(value + 0f) >>> 31;
    }

    /** Samples evenly, then closes in on the furthest sample, since the peak lies between two of them. */
    private float sample(int from, int to, float known, float limit) {
        // Anything under half the known error cannot hide a peak worth finding.
        float worst = known / 4;
        nearVertex = from;
        float peak = -1;
        float step = 1f / EDGE_SAMPLES;
        float first = step;
        float end = 1;
        for (int round = 0; round <= REFINEMENTS && (round == 0 || peak >= 0); round++) {
            for (float at = first; at < end && worst <= limit; at += step) {
                float squared = ofPoint(from, to, at, to, 0, worst, limit);
                if (squared > worst) {
                    worst = squared;
                    peak = at;
                }
            }
            step = round == 0 ? step : step / 2;
            first = peak - step / 2;
            end = peak + step;
        }
        return Math.max(known, worst);
    }

    /** The squared distance of a point in a triangle, by its weights; any value up to {@code enough} will do. */
    private float ofPoint(int a, int b, float weightB, int c, float weightC, float enough, float limit) {
        float[] p = mesh.positions;
        for (int axis = 0; axis < 3; axis++) {
            float from = p[a * 3 + axis];
            point[axis] = from + weightB * (p[b * 3 + axis] - from) + weightC * (p[c * 3 + axis] - from);
        }
        if (tree == null) {
            tree = mesh.newSearch();
        }
        float squared = tree.atMostSquared(point, nearVertex, enough, limit);
        nearVertex = tree.foundVertex;
        return squared;
    }
}
