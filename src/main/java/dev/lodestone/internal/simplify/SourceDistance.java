package dev.lodestone.internal.simplify;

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

    private @Nullable FaceTree tree;
    private int origin;
    private float crossingX;
    private float crossingY;
    private float crossingZ;

    SourceDistance(WeldedMesh mesh) {
        this.mesh = mesh;
    }

    /**
     * The larger of {@code known} and the squared distance of an edge; or any value above {@code limit} if it is.
     *
     * @param up holds, from {@code at}, the direction in which the source lies above or below the edge
     */
    float ofEdge(int from, int to, float[] up, int at, float known, float limit) {
        origin = from * 3;
        Vectors.difference(mesh.positions, to * 3, origin, edge, 0);
        Vectors.cross(edge, 0, up, at, side, 0);
        float walked = Vectors.normalize(side, 0) > 0 ? walk(from, to, limit) : NO_PATH;
        return walked == NO_PATH ? sample(from, to, known, limit) : walked > known ? walked : known;
    }

    /**
     * The larger of {@code known} and the squared distance of a face's inside. The search climbs from the centre in
     * ever smaller steps, for as long as the distance is large enough to hide a peak.
     */
    float ofFace(int a, int b, int c, int near, float known) {
        float weightB = 1 / 3f;
        float weightC = 1 / 3f;
        float worst = tree().distanceSquared(a, b, weightB, c, weightC, near, known / 16);
        for (float step = 1 / 6f; step > 1 / 32f && worst > known / 16; step /= 2) {
            float fromB = weightB;
            float fromC = weightC;
            for (int i = 0; i < STEPS.length; i += 2) {
                float tryB = fromB + STEPS[i] * step;
                float tryC = fromC + STEPS[i + 1] * step;
                float squared = tree().distanceSquared(a, b, tryB, c, tryC, near, worst);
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
        int a = vertexAt[Corners.next(behind)];
        int b = vertexAt[Corners.previous(behind)];
        float sideA = sideOf(a);
        float sideB = sideOf(b);
        float lengthSquared = Vectors.dot(edge, 0, edge, 0);
        float worst = 0;
        while (a != to && b != to && worst <= limit) {
            float along = Facet.share(cross(a, sideA, b, sideB), lengthSquared);
            float x = crossingX - along * edge[0];
            float y = crossingY - along * edge[1];
            float z = crossingZ - along * edge[2];
            float squared = x * x + y * y + z * z;
            worst = squared > worst ? squared : worst;
            int ahead = mesh.opposite[behind];
            if (ahead < 0 || vertexAt[ahead] == from) {
                return NO_PATH;
            }
            int c = vertexAt[ahead];
            float sideC = sideOf(c);
            int left;
            if ((sideC < 0) == (sideA < 0)) {
                left = a;
                a = c;
                sideA = sideC;
            } else {
                left = b;
                b = c;
                sideB = sideC;
            }
            behind = vertexAt[Corners.next(ahead)] == left ? Corners.next(ahead) : Corners.previous(ahead);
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
            float sideA = sideOf(a);
            float sideB = sideOf(b);
            if ((sideA < 0) != (sideB < 0) && cross(a, sideA, b, sideB) > 0) {
                return corner;
            }
        }
        return -1;
    }

    private float sideOf(int vertex) {
        float[] p = mesh.positions;
        return (p[vertex * 3] - p[origin]) * side[0]
                + (p[vertex * 3 + 1] - p[origin + 1]) * side[1]
                + (p[vertex * 3 + 2] - p[origin + 2]) * side[2];
    }

    /** Finds where a source edge crosses the path, and returns the dot product of that point with the new edge. */
    private float cross(int a, float sideA, int b, float sideB) {
        float[] p = mesh.positions;
        float share = sideA / (sideA - sideB);
        crossingX = p[a * 3] - p[origin] + share * (p[b * 3] - p[a * 3]);
        crossingY = p[a * 3 + 1] - p[origin + 1] + share * (p[b * 3 + 1] - p[a * 3 + 1]);
        crossingZ = p[a * 3 + 2] - p[origin + 2] + share * (p[b * 3 + 2] - p[a * 3 + 2]);
        return crossingX * edge[0] + crossingY * edge[1] + crossingZ * edge[2];
    }

    /** Samples evenly, then closes in on the furthest sample, since the peak lies between two of them. */
    private float sample(int from, int to, float known, float limit) {
        // Anything under half the known error cannot hide a peak worth finding.
        float worst = known / 4;
        float peak = -1;
        float step = 1f / EDGE_SAMPLES;
        float first = step;
        float end = 1;
        for (int round = 0; round <= REFINEMENTS && (round == 0 || peak >= 0); round++) {
            for (float along = first; along < end && worst <= limit; along += step) {
                float squared = tree().distanceSquared(from, to, along, to, 0, along < 0.5f ? from : to, worst);
                if (squared > worst) {
                    worst = squared;
                    peak = along;
                }
            }
            step = round == 0 ? step : step / 2;
            first = peak - step / 2;
            end = peak + step;
        }
        return Math.max(known, worst);
    }

    private FaceTree tree() {
        if (tree == null) {
            tree = new FaceTree(mesh);
        }
        return tree;
    }
}
