package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.evolution.simplify.FaceTree;
import dev.lodestone.internal.evolution.simplify.InputSurface;
import dev.lodestone.internal.evolution.simplify.PreparedTriangle;
import dev.lodestone.internal.evolution.simplify.WeldedMesh;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.DisjointSets;
import dev.lodestone.internal.math.RowIds;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.patch.baked.PatchChannel;
import dev.lodestone.internal.work.Progress;
import java.util.Map;

/**
 * The source as one connected surface, scaled to about unit size. A <i>seam</i> is an edge across which the Geometry or
 * the texture coordinates jump, and a <i>chart</i> is a piece that seams and borders cut out.
 */
final class SourceSurface {
    /**
     * The square of the borders' length over the area, for a surface like 25 square leaves. A holed scan has far less.
     */
    private static final float MOSTLY_BORDER = 400;

    final BakeInput model;
    final WeldedMesh mesh;
    final float[] positions;

    /** The vertex at each corner. */
    final int[] corners;

    /** The corner across the edge that each corner faces; -1 at a border, and between faces of opposite winding. */
    final int[] opposite;

    final Buckets cornersOfVertex;
    final FaceTree tree;
    final float radius;

    /** For each vertex, the sum of its faces' normals, at unit length. */
    final float[] normals;

    /** For each vertex, the mean length of its edges. */
    final float[] spacing;

    /** The chart of each wedge (a vertex on one side of a seam). */
    final int[] charts;

    /** Whether it is leaves, blades or a lattice, whose borders decide how many pixels it covers. */
    final boolean isMostlyBorder;

    SourceSurface(BakeInput model, Progress progress) {
        this.model = model;
        int[] attributeIds = model.parts();
        for (Map.Entry<PatchChannel.Kind, float[]> channel : model.channels().entrySet()) {
            attributeIds =
                    channel.getKey().isTexCoord() ? RowIds.refine(attributeIds, channel.getValue(), 2) : attributeIds;
        }
        InputSurface welderInput = new InputSurface(model.positions(), model.triangles());
        mesh = new WeldedMesh(
                welderInput.withSeams(model.parts(), model.parts(), attributeIds), progress.between(0, 0.7f));
        positions = mesh.positions;
        corners = mesh.cornerVertex;
        opposite = mesh.opposite;
        cornersOfVertex = mesh.cornersOfVertex;
        progress.report(0.7f);
        tree = new FaceTree(mesh);
        radius = boundingRadius();
        normals = new float[positions.length];
        spacing = new float[mesh.vertexCount];
        findNormalsAndSpacing();
        isMostlyBorder = isMostlyBorder();
        progress.report(0.9f);
        DisjointSets pieces = new DisjointSets(mesh.wedgeSource.length);
        for (int corner = 0; corner < corners.length; corner += 3) {
            pieces.join(mesh.cornerWedge[corner], mesh.cornerWedge[corner + 1]);
            pieces.join(mesh.cornerWedge[corner], mesh.cornerWedge[corner + 2]);
        }
        charts = pieces.numbered();
    }

    /** The model's own vertex at a corner. */
    int source(int corner) {
        return model.triangles()[mesh.sourceFace[corner / 3] * 3 + corner % 3];
    }

    /** Whether the edge that a corner faces is a border or a seam. */
    boolean facesFeature(int corner) {
        int across = opposite[corner];
        int[] wedges = mesh.cornerWedge;
        return across < 0
                || wedges[Corners.next(corner)] != wedges[Corners.previous(across)]
                || wedges[Corners.previous(corner)] != wedges[Corners.next(across)];
    }

    boolean hasEdge(int a, int b) {
        for (int i = cornersOfVertex.start[a]; i < cornersOfVertex.start[a + 1]; i++) {
            if (touches(cornersOfVertex.items[i] / 3, b)) {
                return true;
            }
        }
        return false;
    }

    boolean touches(int face, int vertex) {
        return corners[face * 3] == vertex || corners[face * 3 + 1] == vertex || corners[face * 3 + 2] == vertex;
    }

    void loadTriangle(PreparedTriangle triangle, int face) {
        triangle.set(positions, corners[face * 3], corners[face * 3 + 1], corners[face * 3 + 2]);
    }

    private float boundingRadius() {
        float[] box = Boxes.around(positions);
        float[] centre = {Boxes.centre(box, 0, 0), Boxes.centre(box, 0, 1), Boxes.centre(box, 0, 2)};
        float furthest = 0;
        for (int at = 0; at < positions.length; at += 3) {
            furthest = Math.max(furthest, Vectors.distance(positions, at, centre, 0));
        }
        return furthest;
    }

    private boolean isMostlyBorder() {
        PreparedTriangle triangle = new PreparedTriangle();
        double area = 0;
        double border = 0;
        for (int corner = 0; corner < corners.length; corner++) {
            if (corner % 3 == 0) {
                loadTriangle(triangle, corner / 3);
                area += triangle.area / 2;
            }
            if (opposite[corner] < 0) {
                border += mesh.distance(corners[Corners.next(corner)], corners[Corners.previous(corner)]);
            }
        }
        return border * border > MOSTLY_BORDER * area;
    }

    private void findNormalsAndSpacing() {
        PreparedTriangle triangle = new PreparedTriangle();
        for (int corner = 0; corner < corners.length; corner++) {
            if (corner % 3 == 0) {
                loadTriangle(triangle, corner / 3);
            }
            int vertex = corners[corner];
            int next = corners[Corners.next(corner)];
            triangle.addNormalTo(normals, vertex * 3, triangle.area);
            spacing[vertex] += mesh.distance(vertex, next);
            if (opposite[corner] >= 0 && corners[Corners.previous(opposite[corner])] != next) {
                opposite[corner] = -1;
            }
        }
        for (int vertex = 0; vertex < spacing.length; vertex++) {
            Vectors.normalize(normals, vertex * 3);
            spacing[vertex] /= (float) (cornersOfVertex.start[vertex + 1] - cornersOfVertex.start[vertex]);
        }
    }
}
