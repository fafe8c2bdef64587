package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.RowIds;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Faces that a mesh repeats with reversed winding. Such a sheet has no border to hold and no one normal, so just its
 * <i>front</i> is simplified, with the attributes of both sides, and the <i>back</i> then follows each collapse.
 */
final class TwoSidedFaces {
    /**
     * The mesh without its back faces. Each vertex is a wedge of the front, with the wedge behind it if there is one.
     */
    final InputSurface front;

    private final WeldedMesh mesh;

    /** For each face of the mesh, the one that repeats it in reverse, or -1. */
    private final int[] twin;

    /** The face of the mesh that each face of the front is. */
    private final int[] frontFaces;

    /** For each vertex of the front, the source vertex on either side; -1 for a back that it lacks. */
    private final int[] frontSource;

    private final int[] backSource;

    private TwoSidedFaces(InputSurface surface, WeldedMesh mesh, int[] twin) {
        this.mesh = mesh;
        this.twin = twin;
        frontFaces = chooseFronts();
        int[] corners = IntStream.range(0, frontFaces.length * 3)
                .map(i -> frontFaces[i / 3] * 3 + i % 3)
                .toArray();
        int[] inFront = picked(mesh.cornerWedge, corners);
        int[] behind = IntStream.of(corners).map(this::wedgeBehind).toArray();
        int[] firstLike = RowIds.refine(inFront, behind);
        int[] distinct = IntStream.range(0, corners.length)
                .filter(i -> firstLike[i] == i)
                .toArray();
        frontSource = picked(mesh.wedgeSource, picked(inFront, distinct));
        backSource = picked(mesh.wedgeSource, picked(behind, distinct));
        int[] vertices = picked(mesh.wedgeVertex, picked(inFront, distinct));
        float[] positions = new float[vertices.length * 3];
        boolean[] pinned = new boolean[vertices.length];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = mesh.positions[vertices[i / 3] * 3 + i % 3] / mesh.scale;
            pinned[i / 3] = mesh.pinned[vertices[i / 3]];
        }
        int[] triangles = IntStream.of(firstLike)
                .map(first -> Arrays.binarySearch(distinct, first))
                .toArray();
        front = new InputSurface(positions, triangles)
                .withSeams(ofBoth(surface.part), ofBoth(surface.rig), ofBoth(surface.attributeIds))
                .withKindsOfSeam(ofBoth(surface.normalIds), ofBoth(surface.paintIds))
                .withPinned(pinned)
                .withAttributes(attributesOfBoth(surface.attributes))
                .withLayerGaps(gapsOfBoth(surface.layerGaps));
    }

    /** Null if the mesh has none. */
    static @Nullable TwoSidedFaces of(InputSurface surface, WeldedMesh mesh) {
        int[] twin = twins(mesh);
        return IntStream.of(twin).anyMatch(face -> face >= 0) ? new TwoSidedFaces(surface, mesh, twin) : null;
    }

    /** Turns the collapses of the {@link #front} into those of the whole mesh. */
    Collapses mirror(Collapses ofFront) {
        int wedges = ofFront.wedgeTarget.length;
        int[] mirrored = new int[wedges];
        int count = wedges;
        for (int wedge = 0; wedge < wedges; wedge++) {
            mirrored[wedge] = backSource[ofFront.wedgePositionSource[wedge]] < 0 ? -1 : count++;
        }
        int faces = IntStream.of(ofFront.sourceFace)
                .map(face -> twin[frontFaces[face]] < 0 ? 1 : 2)
                .sum();
        Collapses both = new Collapses(ofFront.error.length, count, ofFront.positions.length / 3, faces);
        System.arraycopy(ofFront.error, 0, both.error, 0, both.error.length);
        System.arraycopy(ofFront.spheres, 0, both.spheres, 0, both.spheres.length);
        System.arraycopy(ofFront.cones, 0, both.cones, 0, both.cones.length);
        System.arraycopy(ofFront.positions, 0, both.positions, 0, both.positions.length);
        copyWedges(ofFront, IntStream.range(0, wedges).toArray(), frontSource, both);
        copyWedges(ofFront, mirrored, backSource, both);
        int at = 0;
        for (int i = 0; i < ofFront.sourceFace.length; i++) {
            int face = frontFaces[ofFront.sourceFace[i]];
            System.arraycopy(ofFront.triangles, i * 3, both.triangles, at * 3, 3);
            both.sourceFace[at] = mesh.sourceFace[face];
            both.faceCollapse[at++] = ofFront.faceCollapse[i];
            if (twin[face] >= 0) {
                for (int corner = 0; corner < 3; corner++) {
                    both.triangles[at * 3 + cornerBehind(face * 3 + corner) % 3] =
                            mirrored[ofFront.triangles[i * 3 + corner]];
                }
                both.sourceFace[at] = mesh.sourceFace[twin[face]];
                both.faceCollapse[at++] = ofFront.faceCollapse[i];
            }
        }
        return both;
    }

    private static void copyWedges(Collapses from, int[] copies, int[] sources, Collapses to) {
        for (int wedge = 0; wedge < copies.length; wedge++) {
            int copy = copies[wedge];
            if (copy >= 0) {
                to.wedgeCollapse[copy] = from.wedgeCollapse[wedge];
                to.wedgeTarget[copy] = from.wedgeTarget[wedge] < 0 ? -1 : copies[from.wedgeTarget[wedge]];
                to.wedgeVertex[copy] = from.wedgeVertex[wedge];
                to.wedgePositionSource[copy] = sources[from.wedgePositionSource[wedge]];
                to.wedgeNormalSource[copy] = sources[from.wedgeNormalSource[wedge]];
                to.wedgePaintSource[copy] = sources[from.wedgePaintSource[wedge]];
            }
        }
    }

    /**
     * Pairs faces at their lowest vertex, where the corners that wait for a twin are listed by the vertex after them.
     */
    private static int[] twins(WeldedMesh mesh) {
        int[] vertexAt = mesh.cornerVertex;
        int[] twin = RowIds.filled(mesh.faceCount, -1);
        int[] latest = RowIds.filled(mesh.vertexCount, -1);
        int[] earlier = new int[mesh.faceCount];
        for (int face = 0; face < mesh.faceCount; face++) {
            int corner = face * 3 + (vertexAt[face * 3 + 1] < vertexAt[face * 3] ? 1 : 0);
            corner = vertexAt[face * 3 + 2] < vertexAt[corner] ? face * 3 + 2 : corner;
            int next = vertexAt[Corners.next(corner)];
            int other = latest[vertexAt[Corners.previous(corner)]];
            // Faces are sorted by their lowest vertex, so a list is stale from the first that has another.
            for (; other >= 0 && vertexAt[other] == vertexAt[corner]; other = earlier[other / 3]) {
                if (twin[face] < 0 && twin[other / 3] < 0 && vertexAt[Corners.previous(other)] == next) {
                    twin[face] = other / 3;
                    twin[other / 3] = face;
                }
            }
            earlier[face] = latest[next];
            latest[next] = corner;
        }
        return twin;
    }

    /** Spreads over edges, from the faces with one side first, so that neighbouring fronts are wound alike. */
    private int[] chooseFronts() {
        boolean[] isFront = new boolean[mesh.faceCount];
        int[] queue = new int[mesh.faceCount];
        int queued = 0;
        for (int face = 0; face < mesh.faceCount; face++) {
            if (twin[face] < 0) {
                isFront[face] = true;
                queue[queued++] = face;
            }
        }
        Buckets corners = mesh.cornersOfVertex;
        for (int seed = 0, head = 0; seed < mesh.faceCount; seed++) {
            for (; head < queued; head++) {
                for (int corner = queue[head] * 3; corner < queue[head] * 3 + 3; corner++) {
                    int end = mesh.cornerVertex[Corners.next(corner)];
                    for (int i = corners.start[end]; i < corners.start[end + 1]; i++) {
                        int face = corners.items[i] / 3;
                        if (mesh.cornerVertex[Corners.next(corners.items[i])] == mesh.cornerVertex[corner]
                                && !isFront[face]
                                && !isFront[twin[face]]) {
                            isFront[face] = true;
                            queue[queued++] = face;
                        }
                    }
                }
            }
            if (!isFront[seed] && !isFront[twin[seed]]) {
                isFront[seed] = true;
                queue[queued++] = seed;
            }
        }
        return IntStream.range(0, mesh.faceCount).filter(face -> isFront[face]).toArray();
    }

    private int wedgeBehind(int corner) {
        return twin[corner / 3] < 0 ? -1 : mesh.cornerWedge[cornerBehind(corner)];
    }

    private int cornerBehind(int corner) {
        int behind = twin[corner / 3] * 3;
        while (mesh.cornerVertex[behind] != mesh.cornerVertex[corner]) {
            behind++;
        }
        return behind;
    }

    /**
     * Ids that are equal only where those of both sides are. A face with one side then never merges into one with two.
     */
    private int[] ofBoth(int[] ids) {
        return RowIds.refine(picked(ids, frontSource), picked(ids, backSource));
    }

    private SurfaceAttributes attributesOfBoth(SurfaceAttributes attributes) {
        SurfaceAttributes both = new SurfaceAttributes();
        for (SurfaceAttributes.Channel channel : attributes.channels) {
            for (boolean back : new boolean[] {false, true}) {
                both.add(channel.kind, side(channel.values, channel.size, back), channel.size, channel.weight);
            }
        }
        return both;
    }

    private float @Nullable [] gapsOfBoth(float @Nullable [] gaps) {
        if (gaps == null) {
            return null;
        }
        float[] least = side(gaps, 1, false);
        float[] behind = side(gaps, 1, true);
        for (int vertex = 0; vertex < least.length; vertex++) {
            least[vertex] = Math.min(least[vertex], behind[vertex]);
        }
        return least;
    }

    private float[] side(float[] values, int size, boolean back) {
        float[] rows = new float[frontSource.length * size];
        for (int vertex = 0; vertex < frontSource.length; vertex++) {
            int source = back && backSource[vertex] >= 0 ? backSource[vertex] : frontSource[vertex];
            System.arraycopy(values, source * size, rows, vertex * size, size);
        }
        return rows;
    }

    private static int[] picked(int[] values, int[] indices) {
        return IntStream.of(indices).map(at -> at < 0 ? -1 : values[at]).toArray();
    }
}
