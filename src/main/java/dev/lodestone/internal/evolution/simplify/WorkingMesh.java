package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.RowIds;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The mesh as simplified so far. Each vertex has a linked list of its corners, from which dead faces drop lazily. */
final class WorkingMesh {
    /** A flat-shaded vertex has about six wedges, and one of a machined part two or three. */
    private static final int FACETED_WEDGES = 4;

    static final int ALIVE = -1;

    /** In place of the vertices of a dead face. */
    private static final int GONE = -1;

    final WeldedMesh source;
    final float[] positions;
    final Wedges wedges;
    final int[] cornerVertex;
    final int[] cornerWedge;
    final int[] nextCorner;

    /** The collapse that removed each face of the source, or {@link #ALIVE}. */
    final int[] removedBy;

    /** For each vertex, the area-weighted normal of all the source faces around it and the vertices merged into it. */
    final float[] sourceNormals;

    /** For each face, twice the area of the source that it stands for. */
    final float[] sourceArea;

    /**
     * For each vertex, the least gap to another layer among the vertices merged into it; empty if there are no layers.
     */
    final float[] layerGap;

    private final int[] firstCorner;

    /** The face of the source that each face was. */
    private final int[] original;

    private int faceCount;

    /** Whether it is a flat-shaded scan: nearly every edge is hard, and wrong normals count for little from afar. */
    final boolean isFacetedRelief;

    WorkingMesh(InputSurface surface, WeldedMesh source) {
        isFacetedRelief = source.wedgeSource.length > FACETED_WEDGES * source.vertexCount
                && surface.attributes.channels.stream()
                        .anyMatch(channel -> channel.kind == SurfaceAttributes.Kind.RELIEF);
        this.source = source;
        positions = source.positions;
        wedges = new Wedges(surface, source);
        cornerVertex = source.cornerVertex.clone();
        cornerWedge = source.cornerWedge.clone();
        nextCorner = new int[cornerVertex.length];
        firstCorner = RowIds.filled(source.vertexCount, -1);
        removedBy = RowIds.filled(source.faceCount, ALIVE);
        faceCount = source.faceCount;
        original = IntStream.range(0, faceCount).toArray();
        sourceNormals = new float[positions.length];
        layerGap = weldedGaps(surface, source);
        sourceArea = new float[faceCount];
        PreparedTriangle triangle = new PreparedTriangle();
        for (int face = 0; face < source.faceCount; face++) {
            triangle.set(positions, cornerVertex[face * 3], cornerVertex[face * 3 + 1], cornerVertex[face * 3 + 2]);
            sourceArea[face] = triangle.area;
            for (int corner = face * 3; corner < face * 3 + 3; corner++) {
                link(corner, cornerVertex[corner]);
                triangle.addNormalTo(sourceNormals, cornerVertex[corner] * 3, triangle.area);
            }
        }
    }

    private static float[] weldedGaps(InputSurface surface, WeldedMesh source) {
        float[] given = surface.layerGaps;
        float[] gaps = new float[given == null ? 0 : source.vertexCount];
        Arrays.fill(gaps, Float.POSITIVE_INFINITY);
        for (int corner = 0; given != null && corner < source.cornerVertex.length; corner++) {
            float gap = given[surface.triangles[source.sourceFace[corner / 3] * 3 + corner % 3]] * source.scale;
            gaps[source.cornerVertex[corner]] = Math.min(gaps[source.cornerVertex[corner]], gap);
        }
        return gaps;
    }

    /** The first corner of a living face at a vertex, or -1. */
    int first(int vertex) {
        int corner = skipDead(firstCorner[vertex]);
        firstCorner[vertex] = corner;
        return corner;
    }

    /** The next corner of a living face at the same vertex, or -1. */
    int after(int corner) {
        int next = skipDead(nextCorner[corner]);
        nextCorner[corner] = next;
        return next;
    }

    /** Moves a corner to another vertex. The old vertex's list is broken by this, so it must be {@link #remove}d. */
    void move(int corner, int vertex, int wedge) {
        cornerVertex[corner] = vertex;
        cornerWedge[corner] = wedge;
        link(corner, vertex);
    }

    void remove(int vertex) {
        firstCorner[vertex] = -1;
    }

    void kill(int face, int collapse) {
        removedBy[original[face]] = collapse;
        cornerVertex[face * 3] = GONE;
        cornerVertex[face * 3 + 1] = GONE;
        cornerVertex[face * 3 + 2] = GONE;
    }

    /**
     * Closes the gaps that dead faces have left, here and in an array with one value a face. Scattered among the dead,
     * each living face would cost several cache misses.
     */
    void compact(int[] alongside) {
        Arrays.fill(firstCorner, -1);
        int kept = 0;
        for (int face = 0; face < faceCount; face++) {
            if (cornerVertex[face * 3] != GONE) {
                original[kept] = original[face];
                sourceArea[kept] = sourceArea[face];
                alongside[kept] = alongside[face];
                for (int i = 0; i < 3; i++) {
                    move(kept * 3 + i, cornerVertex[face * 3 + i], cornerWedge[face * 3 + i]);
                }
                kept++;
            }
        }
        faceCount = kept;
    }

    private void link(int corner, int vertex) {
        nextCorner[corner] = firstCorner[vertex];
        firstCorner[vertex] = corner;
    }

    private int skipDead(int from) {
        int corner = from;
        while (corner >= 0 && cornerVertex[corner] == GONE) {
            corner = nextCorner[corner];
        }
        return corner;
    }
}
