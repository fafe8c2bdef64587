package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Boxes;
import java.util.Arrays;

/**
 * What the simplifier yields: collapses in order of strictly rising error, and what each does to wedges and faces. A
 * <i>wedge</i> is a position with one set of attributes, so a vertex on a seam has several.
 *
 * <p>Each collapse has an error and a sphere that both contain those of every collapse it builds on. So any set of
 * collapses chosen by "the error is small enough, seen from the nearest point of the sphere" leaves only faces that
 * were measured.
 */
public final class Collapses {
    /** In place of a collapse: the wedge or face outlives them all. */
    public static final int NEVER = Integer.MAX_VALUE;

    /** The least error of a collapse, as a part of its edge. So a limit on the error is one on the edges that go. */
    public static final float EDGE_SHARE = VertexFan.EDGE_SHARE;

    /** For each collapse, the two-sided distance to the source that it and those it builds on cause. */
    public final float[] error;

    /** For each collapse, the centre and radius of its bounding sphere. */
    public final float[] spheres;

    /** For each collapse, the axis and the half angle, in radians, of the normals of the faces it changes. */
    public final float[] cones;

    /** For each wedge, the collapse that merges it, and the wedge it merges into (-1 for none). */
    public final int[] wedgeCollapse;

    public final int[] wedgeTarget;

    /**
     * For each wedge, the source vertex that gives its position and deformation, the one that gives its normal and
     * tangents, and the one that gives its <i>paint</i>: texture coordinates, colours and all the rest.
     */
    public final int[] wedgePositionSource;

    public final int[] wedgeNormalSource;
    public final int[] wedgePaintSource;

    /** For each wedge, its welded vertex, as an index into {@link #positions}. */
    public final int[] wedgeVertex;

    public final float[] positions;

    /** The source's non-degenerate triangles, as three wedges each. */
    public final int[] triangles;

    /** For each of those, its number in the source, and the collapse that removes it. */
    public final int[] sourceFace;

    public final int[] faceCollapse;

    /** Empty arrays for {@link CollapseCodec} to fill. */
    Collapses(int count, int wedges, int vertices, int faces) {
        error = new float[count];
        spheres = new float[count * 4];
        cones = new float[count * 4];
        wedgeCollapse = new int[wedges];
        wedgeTarget = new int[wedges];
        wedgePositionSource = new int[wedges];
        wedgeNormalSource = new int[wedges];
        wedgePaintSource = new int[wedges];
        wedgeVertex = new int[wedges];
        positions = new float[vertices * 3];
        triangles = new int[faces * 3];
        sourceFace = new int[faces];
        faceCollapse = new int[faces];
    }

    /** Sorts a finished log by error. Nesting makes that an order in which the collapses can be done. */
    Collapses(WorkingMesh mesh, CollapseLog log) {
        WeldedMesh source = mesh.source;
        int[] order = log.byError();
        int[] rank = new int[source.vertexCount];
        error = new float[order.length];
        spheres = new float[order.length * 4];
        cones = new float[order.length * 4];
        for (int i = 0; i < order.length; i++) {
            rank[order[i]] = i;
            // Distinct errors let a threshold pick any number of collapses, even in a mesh full of ties.
            error[i] =
                    Math.max(log.error[order[i]] / source.scale, i == 0 ? Float.MIN_NORMAL : Math.nextUp(error[i - 1]));
            for (int k = 0; k < 4; k++) {
                spheres[i * 4 + k] = log.spheres[order[i] * 4 + k] / source.scale;
                cones[i * 4 + k] = log.cones[order[i] * 4 + k];
            }
        }
        Wedges wedges = mesh.wedges;
        wedgeCollapse = ranked(wedges.collapse, wedges.count, rank);
        wedgeTarget = Arrays.copyOf(wedges.target, wedges.count);
        wedgePositionSource = new int[wedges.count];
        wedgeNormalSource = new int[wedges.count];
        wedgePaintSource = new int[wedges.count];
        wedgeVertex = new int[wedges.count];
        for (int wedge = 0; wedge < wedges.count; wedge++) {
            wedgePositionSource[wedge] = source.wedgeSource[wedges.positionSource[wedge]];
            wedgeNormalSource[wedge] = source.wedgeSource[wedges.normalSource[wedge]];
            wedgePaintSource[wedge] = source.wedgeSource[wedges.paintSource[wedge]];
            wedgeVertex[wedge] = source.wedgeVertex[wedges.positionSource[wedge]];
        }
        positions = new float[source.positions.length];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = source.positions[i] / source.scale;
        }
        triangles = source.cornerWedge;
        sourceFace = source.sourceFace;
        faceCollapse = ranked(mesh.removedBy, source.faceCount, rank);
    }

    /**
     * Multiplies the errors of the last collapses by up to {@code factor}, so that they happen later; order and nesting
     * are kept. The factor starts to rise once at most {@code triangles}, and at most half of the source, are left, and
     * is reached at half that number.
     *
     * @param mostAdded to any error, as a share of the diagonal
     */
    public void scaleErrorsOfTheLast(int triangles, float factor, float mostAdded) {
        float most = mostAdded * Boxes.diagonal(Boxes.around(positions), 0);
        float onset = Math.min(triangles, faceCollapse.length / 2f);
        int[] remaining = remainingTriangles();
        for (int i = 0; i < error.length; i++) {
            float share = (factor - 1) * PreparedTriangle.share(onset - remaining[i], onset / 2);
            float weighted = Math.min(error[i] * (1 + share), error[i] + most);
            error[i] = i == 0 ? weighted : Math.max(weighted, Math.nextUp(error[i - 1]));
        }
    }

    /** The triangles left after each number of collapses, from none to all. */
    public int[] remainingTriangles() {
        int[] remaining = new int[error.length + 1];
        remaining[0] = faceCollapse.length;
        for (int collapse : faceCollapse) {
            if (collapse != NEVER) {
                remaining[collapse + 1]--;
            }
        }
        for (int done = 1; done < remaining.length; done++) {
            remaining[done] += remaining[done - 1];
        }
        return remaining;
    }

    /** The vertex at a corner of a face once the first {@code done} collapses are done. */
    int vertexAfter(int corner, int done) {
        int wedge = triangles[corner];
        while (wedgeCollapse[wedge] < done) {
            wedge = wedgeTarget[wedge];
        }
        return wedgeVertex[wedge];
    }

    private static int[] ranked(int[] collapses, int count, int[] rank) {
        int[] ranked = new int[count];
        for (int i = 0; i < count; i++) {
            ranked[i] = collapses[i] < 0 ? NEVER : rank[collapses[i]];
        }
        return ranked;
    }
}
