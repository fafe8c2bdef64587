package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.DisjointSets;
import dev.lodestone.internal.math.RowIds;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.work.Progress;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds {@link LayerGaps} between the connected pieces of some triangles. Each face looks a short way along its normal,
 * up and down, for faces of other pieces that are turned as it is. They are found in a tree of boxes over runs of
 * faces, which Morton order keeps compact.
 */
public final class LayerFinder {
    /** The widest gap, as a part of the smaller piece. A wider one is beyond the error until that piece is tiny. */
    private static final float WIDEST_GAP = 0.025f;

    /** Layers closer than this part of the smaller piece coincide, and that piece is taken to be on top. */
    private static final float COINCIDENT = 1e-5f;

    /** The least cosine between the normals of layers. */
    private static final float PARALLEL = 0.8f;

    /** A piece is a layer if this share of its area lies over others. Pieces that merely cut each other have less. */
    private static final float LEAST_COVERING = 0.15f;

    /**
     * It must lie over another piece in this many times more places than under it, which a rough copy of it does not.
     */
    private static final int ONE_SIDED = 3;

    /** Pieces with no more faces than this, such as leaves, have no collapses that would take one through another. */
    private static final int FEW_FACES = 12;

    /**
     * The weights of a face's second and third corner at the points that it looks from; the others only if the first
     * hits.
     */
    private static final float[] POINTS = {
        0.33f, 0.34f, 0.05f, 0.05f, 0.9f, 0.05f, 0.05f, 0.9f, 0.47f, 0.05f, 0.05f, 0.47f, 0.47f, 0.48f
    };

    /** A piece counts as no larger than this many times its width. */
    private static final float WIDTHS = 3;

    private static final int LEAF_FACES = 4;
    private static final int MIXED = -1;
    private static final int NO_FACES = -2;

    private final WeldedMesh mesh;
    private final int[] pieceOfFace;
    private final float[] pieceSize;

    /** For each face, a number that it shares with the faces that it does not look for. */
    private final int[] owner;

    private final int firstLeaf;
    private final float[] boxes;

    /** The owner of all faces below each node. */
    private final int[] ownerOfNode;

    /** For each face, the gap to the nearest face below it, and above it. */
    private final float[] below;

    private final float[] above;

    private final PreparedTriangle looking = new PreparedTriangle();
    private final PreparedTriangle other = new PreparedTriangle();
    private final float[] point = new float[3];
    private final float[] reachBox = Boxes.empty(1);

    /** Pieces that are layers; until those are known, all. */
    private final boolean[] covers;

    /**
     * How often each piece was found over each other one, by {@link #pair}. It is counted in the first of two rounds.
     */
    private final Map<Long, Integer> timesOver = new HashMap<>();

    private boolean counting = true;
    private boolean hit;

    private LayerFinder(WeldedMesh mesh, int[] pieceOfVertex, int pieces, int[] meshOfVertex) {
        this.mesh = mesh;
        pieceOfFace = new int[mesh.faceCount];
        Arrays.setAll(pieceOfFace, face -> pieceOfVertex[mesh.cornerVertex[face * 3]]);
        pieceSize = sizes(mesh.positions, mesh.cornerVertex, pieceOfVertex, pieces);
        covers = new boolean[pieces];
        Arrays.fill(covers, true);
        int[] faces = new int[pieces];
        IntStream.of(pieceOfFace).forEach(piece -> faces[piece]++);
        owner = new int[mesh.faceCount];
        Arrays.setAll(
                owner,
                face -> meshOfVertex.length > 0
                        ? meshOfVertex[mesh.wedgeSource[mesh.cornerWedge[face * 3]]]
                        : faces[pieceOfFace[face]] > FEW_FACES ? pieceOfFace[face] : pieces);
        firstLeaf = Integer.highestOneBit(Math.max(1, mesh.faceCount / LEAF_FACES)) * 2;
        boxes = Boxes.empty(firstLeaf * 2);
        ownerOfNode = RowIds.filled(firstLeaf * 2, NO_FACES);
        buildTree();
        below = new float[mesh.faceCount];
        above = new float[mesh.faceCount];
    }

    /** The layers among the pieces of one surface. */
    public static LayerGaps within(float[] positions, int[] triangles, Progress progress) {
        // Most scans are one piece by their indices alone, and are spared the welding.
        DisjointSets linked = DisjointSets.connectedBy(triangles, positions.length / 3);
        if (IntStream.of(triangles).allMatch(vertex -> linked.find(vertex) == linked.find(triangles[0]))) {
            return LayerGaps.NONE;
        }
        return between(positions, triangles, new int[0], progress);
    }

    /** The layers between meshes, given the number of the mesh that each vertex belongs to. */
    public static LayerGaps between(float[] positions, int[] triangles, int[] meshOfVertex, Progress progress) {
        WeldedMesh mesh = new WeldedMesh(new InputSurface(positions, triangles), progress);
        int[] piece =
                DisjointSets.connectedBy(mesh.cornerVertex, mesh.vertexCount).numbered();
        int pieces = IntStream.of(piece).max().orElse(-1) + 1;
        if (pieces < 2) {
            return LayerGaps.NONE;
        }
        LayerFinder finder = new LayerFinder(mesh, piece, pieces, meshOfVertex);
        for (int round = 0; round < 2; round++) {
            finder.lookFromAll(progress);
            finder.counting = false;
            if (!finder.keepCoveringPieces()) {
                return LayerGaps.NONE;
            }
        }
        return finder.gapsOf(triangles, positions.length / 3);
    }

    /**
     * The size of each piece: its diagonal, or a few times its width if it is slender, since bars in a row are no
     * layers.
     */
    public static float[] sizes(float[] positions, int[] triangles, int[] pieceOfVertex, int pieces) {
        float[] pieceBoxes = Boxes.empty(pieces);
        float[] sizes = new float[pieces];
        PreparedTriangle triangle = new PreparedTriangle();
        for (int corner = 0; corner < triangles.length; corner++) {
            int piece = pieceOfVertex[triangles[corner]];
            Boxes.include(pieceBoxes, piece, positions, triangles[corner] * 3);
            if (corner % 3 == 0) {
                triangle.set(positions, triangles[corner], triangles[corner + 1], triangles[corner + 2]);
                sizes[piece] += triangle.area / 2;
            }
        }
        for (int piece = 0; piece < pieces; piece++) {
            float diagonal = Boxes.diagonal(pieceBoxes, piece);
            sizes[piece] = sizes[piece] > 0 ? Math.min(diagonal, WIDTHS * sizes[piece] / diagonal) : 0;
        }
        return sizes;
    }

    private void buildTree() {
        for (int corner = 0; corner < mesh.cornerVertex.length; corner++) {
            int leaf = firstLeaf + corner / 3 / LEAF_FACES;
            Boxes.include(boxes, leaf, mesh.positions, mesh.cornerVertex[corner] * 3);
            includeOwner(leaf, owner[corner / 3]);
        }
        for (int node = firstLeaf * 2 - 1; node > 1; node--) {
            Boxes.includeBox(boxes, node / 2, boxes, node);
            includeOwner(node / 2, ownerOfNode[node]);
        }
    }

    private void includeOwner(int node, int another) {
        if (another != NO_FACES && another != ownerOfNode[node]) {
            ownerOfNode[node] = ownerOfNode[node] == NO_FACES ? another : MIXED;
        }
    }

    private void lookFromAll(Progress progress) {
        Arrays.fill(below, Float.POSITIVE_INFINITY);
        Arrays.fill(above, Float.POSITIVE_INFINITY);
        float[] sizes = pieceSize.clone();
        Arrays.sort(sizes);
        float[] normal = new float[3];
        for (int face = 0; face < mesh.faceCount; face++) {
            if (face % 4096 == 0) {
                progress.report(0);
            }
            prepare(looking, face);
            Arrays.fill(normal, 0);
            looking.addNormalTo(
                    normal, 0, WIDEST_GAP * Math.min(pieceSize[pieceOfFace[face]], sizes[sizes.length - 2]));
            hit = false;
            for (int i = 0; i < POINTS.length && (i == 0 || hit); i += 2) {
                Arrays.fill(point, 0);
                Vectors.addScaled(
                        mesh.positions, mesh.cornerVertex[face * 3] * 3, 1 - POINTS[i] - POINTS[i + 1], point, 0);
                Vectors.addScaled(mesh.positions, mesh.cornerVertex[face * 3 + 1] * 3, POINTS[i], point, 0);
                Vectors.addScaled(mesh.positions, mesh.cornerVertex[face * 3 + 2] * 3, POINTS[i + 1], point, 0);
                for (int axis = 0; axis < 3; axis++) {
                    reachBox[axis] = point[axis] - Math.abs(normal[axis]);
                    reachBox[axis + 3] = point[axis] + Math.abs(normal[axis]);
                }
                search(1, face);
            }
        }
    }

    private void search(int node, int face) {
        if (ownerOfNode[node] == owner[face]) {
            return;
        }
        for (int axis = 0; axis < 3; axis++) {
            if (boxes[node * Boxes.FLOATS + axis] > reachBox[axis + 3]
                    || boxes[node * Boxes.FLOATS + axis + 3] < reachBox[axis]) {
                return;
            }
        }
        if (node < firstLeaf) {
            search(node * 2, face);
            search(node * 2 + 1, face);
            return;
        }
        int first = (node - firstLeaf) * LEAF_FACES;
        for (int found = first; found < Math.min(first + LEAF_FACES, mesh.faceCount); found++) {
            if (owner[found] != owner[face]) {
                measure(face, found);
            }
        }
    }

    private void measure(int face, int found) {
        prepare(other, found);
        float ownSize = pieceSize[pieceOfFace[face]];
        float itsSize = pieceSize[pieceOfFace[found]];
        float size = Math.min(ownSize, itsSize);
        int origin = mesh.cornerVertex[found * 3] * 3;
        float x = point[0] - mesh.positions[origin];
        float y = point[1] - mesh.positions[origin + 1];
        float z = point[2] - mesh.positions[origin + 2];
        float height = other.along(x, y, z);
        if (other.cosineTo(looking) < PARALLEL || Math.abs(height) > size * WIDEST_GAP) {
            return;
        }
        other.prepareQueries();
        // A little to the side counts too, since the faces of a convex surface leave wedges between their prisms.
        float distanceSquared = other.distanceSquared(x, y, z, Float.POSITIVE_INFINITY);
        boolean onTop = Math.abs(height) > size * COINCIDENT ? height > 0 : ownSize < itsSize * 0.99f;
        int upper = onTop ? face : found;
        int lower = onTop ? found : face;
        if (distanceSquared <= height * height * 1.1f && isLayer(pieceOfFace[upper], pieceOfFace[lower])) {
            below[upper] = Math.min(below[upper], Math.abs(height));
            above[lower] = Math.min(above[lower], Math.abs(height));
            hit = true;
        }
    }

    private boolean isLayer(int upper, int lower) {
        if (counting) {
            timesOver.merge(pair(upper, lower), 1, Integer::sum);
            return true;
        }
        return covers[upper]
                && timesOver.getOrDefault(pair(upper, lower), 0)
                        > ONE_SIDED * timesOver.getOrDefault(pair(lower, upper), 0);
    }

    private long pair(int upper, int lower) {
        return (long) upper * covers.length + lower;
    }

    /** False if there are none. */
    private boolean keepCoveringPieces() {
        float[] surplus = new float[covers.length];
        for (int face = 0; face < mesh.faceCount; face++) {
            prepare(looking, face);
            surplus[pieceOfFace[face]] +=
                    looking.area * ((below[face] < Float.POSITIVE_INFINITY ? 1 : 0) - LEAST_COVERING);
        }
        boolean any = false;
        for (int piece = 0; piece < covers.length; piece++) {
            covers[piece] = surplus[piece] > 0;
            any |= covers[piece];
        }
        return any;
    }

    private LayerGaps gapsOf(int[] triangles, int vertexCount) {
        LayerGaps gaps = new LayerGaps(vertexCount);
        for (int corner = 0; corner < mesh.cornerVertex.length; corner++) {
            int face = corner / 3;
            gaps.include(
                    triangles[mesh.sourceFace[face] * 3 + corner % 3],
                    Math.min(below[face], above[face]) / mesh.scale,
                    below[face] < Float.POSITIVE_INFINITY);
        }
        return gaps;
    }

    private void prepare(PreparedTriangle triangle, int face) {
        int[] corners = mesh.cornerVertex;
        triangle.set(mesh.positions, corners[face * 3], corners[face * 3 + 1], corners[face * 3 + 2]);
    }
}
