package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.RowIds;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.work.Progress;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The source as the simplifier sees it. A <i>vertex</i> is a position; a <i>wedge</i> is a vertex with one of the sets
 * of attributes that meet there. Degenerate faces and unused vertices are gone. Everything is in Morton order, so that
 * neighbours on the surface are neighbours in memory, and scaled by a power of two to about unit size, so that products
 * of areas fit a float.
 */
public final class WeldedMesh {
    private static final int MORTON_BITS = 10;

    public final float scale;
    public final float diagonal;
    public final int vertexCount;
    public final int faceCount;
    public final float[] positions;
    public final int[] cornerVertex;
    public final int[] cornerWedge;
    public final int[] sourceFace;
    public final int[] wedgeVertex;
    public final int[] wedgeSource;
    final boolean[] pinned;
    public final Buckets cornersOfVertex;

    /** See {@link Corners#opposites}. */
    public final int[] opposite;

    private @Nullable FaceTree tree;

    public WeldedMesh(InputSurface surface, Progress progress) {
        int[] first = Welder.weld(surface.positions, surface.triangles);
        progress.report(0.3f);
        float[] box = Boxes.around(surface.positions);
        scale = Math.scalb(1f, -Math.getExponent(Math.max(Boxes.diagonal(box, 0), 1e-30f)));

        diagonal = Boxes.diagonal(box, 0) * scale;

        int[] order = mortonOrder(surface, first, box);
        vertexCount = order.length;
        positions = new float[vertexCount * 3];
        int[] vertexOf = RowIds.filled(first.length, -1);
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            vertexOf[order[vertex]] = vertex;
            Vectors.addScaled(surface.positions, order[vertex] * 3, scale, positions, vertex * 3);
        }
        pinned = new boolean[vertexCount];
        for (int source = 0; source < first.length; source++) {
            vertexOf[source] = vertexOf[first[source]];
            if (vertexOf[source] >= 0 && surface.pinned[source]) {
                pinned[vertexOf[source]] = true;
            }
        }
        progress.report(0.6f);

        sourceFace = facesByLowestVertex(surface.triangles, vertexOf);
        faceCount = sourceFace.length;
        cornerVertex = new int[faceCount * 3];
        cornerWedge = new int[faceCount * 3];
        for (int corner = 0; corner < cornerVertex.length; corner++) {
            cornerWedge[corner] = surface.triangles[sourceFace[corner / 3] * 3 + corner % 3];
            cornerVertex[corner] = vertexOf[cornerWedge[corner]];
        }
        cornersOfVertex = new Buckets(cornerVertex, vertexCount);
        opposite = Corners.opposites(cornerVertex, cornersOfVertex);
        wedgeSource = numberWedges(surface.attributeIds);
        wedgeVertex = Arrays.stream(wedgeSource).map(source -> vertexOf[source]).toArray();
    }

    /** The welded vertices that a non-degenerate face uses, along a space-filling curve. */
    private static int[] mortonOrder(InputSurface surface, int[] first, float[] box) {
        boolean[] used = new boolean[first.length];
        for (int corner = 0; corner < surface.triangles.length; corner += 3) {
            int a = first[surface.triangles[corner]];
            int b = first[surface.triangles[corner + 1]];
            int c = first[surface.triangles[corner + 2]];
            if (Corners.differ(a, b, c)) {
                used[a] = true;
                used[b] = true;
                used[c] = true;
            }
        }
        float cellsPerUnit = ((1 << MORTON_BITS) - 1) / Math.max(Boxes.diagonal(box, 0), Float.MIN_NORMAL);
        long[] keys = new long[first.length];
        int count = 0;
        for (int source = 0; source < first.length; source++) {
            if (used[source]) {
                long code = 0;
                for (int axis = 0; axis < 3; axis++) {
                    code |= spread((int) ((surface.positions[source * 3 + axis] - box[axis]) * cellsPerUnit)) << axis;
                }
                keys[count++] = code << Integer.SIZE | source;
            }
        }
        Arrays.sort(keys, 0, count);
        return Arrays.stream(keys, 0, count).mapToInt(key -> (int) key).toArray();
    }

    private static long spread(int value) {
        long bits = 0;
        for (int bit = 0; bit < MORTON_BITS; bit++) {
            bits |= (value >> bit & 1L) << (3 * bit);
        }
        return bits;
    }

    private int[] facesByLowestVertex(int[] triangles, int[] vertexOf) {
        int[] lowest = new int[triangles.length / 3];
        for (int face = 0; face < lowest.length; face++) {
            int a = vertexOf[triangles[face * 3]];
            int b = vertexOf[triangles[face * 3 + 1]];
            int c = vertexOf[triangles[face * 3 + 2]];
            lowest[face] = Corners.differ(a, b, c) ? Math.min(a, Math.min(b, c)) : -1;
        }
        return new Buckets(lowest, vertexCount).items;
    }

    /** Turns the source vertex in each corner into a wedge, and returns a source vertex for each wedge. */
    private int[] numberWedges(int[] attributeIds) {
        int[] sources = new int[attributeIds.length];
        int[] latestOfId = RowIds.filled(Arrays.stream(attributeIds).max().orElse(0) + 1, -1);
        int count = 0;
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            int firstHere = count;
            for (int i = cornersOfVertex.start[vertex]; i < cornersOfVertex.start[vertex + 1]; i++) {
                int corner = cornersOfVertex.items[i];
                int source = cornerWedge[corner];
                if (latestOfId[attributeIds[source]] < firstHere) {
                    latestOfId[attributeIds[source]] = count;
                    sources[count++] = source;
                }
                cornerWedge[corner] = latestOfId[attributeIds[source]];
            }
        }
        return Arrays.copyOf(sources, count);
    }

    /** A tree for one thread to search. Its boxes are made when first asked for, as many meshes never need them. */
    synchronized FaceTree newSearch() {
        if (tree == null) {
            tree = new FaceTree(this);
        }
        return new FaceTree(tree);
    }

    public float distance(int a, int b) {
        return Vectors.distance(positions, a * 3, positions, b * 3);
    }
}
