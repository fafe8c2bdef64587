package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.DisjointSets;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The vertices on a mesh's open edges, where it may meet another mesh. */
public final class OpenBorder {
    /** A mesh of this many loose pieces, with most of its vertices on their edges, is foliage. */
    private static final int FEWEST_LEAVES = 24;

    /**
     * From this many copies on, foliage is taken to meet nothing, as comparing all its leaves would fill the memory.
     */
    private static final int FEWEST_IN_FOREST = 32;

    private final boolean foliage;

    /** One source vertex for each welded position on the border. */
    public final int[] vertices;

    public final float[] positions;

    /** For each of those, how far off a position may be and still count as the same. */
    public final float[] tolerances;

    /** The box around the whole mesh. */
    public final float[] meshBox;

    public OpenBorder(float[] allPositions, int[] triangles) {
        meshBox = Boxes.around(allPositions);
        float[] allTolerances = Welder.tolerances(allPositions, triangles);
        int[] first = Welder.weldWithin(allPositions, allTolerances);
        int[] welded = IntStream.range(0, triangles.length)
                .filter(corner -> isProper(triangles, first, corner - corner % 3))
                .map(corner -> first[triangles[corner]])
                .toArray();
        int[] opposite = Corners.opposites(welded, new Buckets(welded, first.length));
        boolean[] open = new boolean[first.length];
        for (int corner = 0; corner < welded.length; corner++) {
            if (opposite[corner] < 0) {
                open[welded[Corners.next(corner)]] = true;
                open[welded[Corners.previous(corner)]] = true;
            }
        }
        vertices =
                IntStream.range(0, open.length).filter(vertex -> open[vertex]).toArray();
        DisjointSets pieces = DisjointSets.connectedBy(welded, first.length);
        foliage = 2L * vertices.length
                        > IntStream.range(0, first.length)
                                .filter(i -> first[i] == i)
                                .count()
                && Arrays.stream(vertices)
                                .map(pieces::find)
                                .distinct()
                                .limit(FEWEST_LEAVES)
                                .count()
                        == FEWEST_LEAVES;
        positions = new float[vertices.length * 3];
        tolerances = new float[vertices.length];
        for (int i = 0; i < vertices.length; i++) {
            System.arraycopy(allPositions, vertices[i] * 3, positions, i * 3, 3);
            tolerances[i] = allTolerances[vertices[i]];
        }
    }

    /** Whether the border has to be compared with others, given how many copies of the mesh there are. */
    public boolean mayMeet(int copies) {
        return vertices.length > 0 && !(foliage && copies >= FEWEST_IN_FOREST);
    }

    private static boolean isProper(int[] triangles, int[] first, int corner) {
        return Corners.differ(first[triangles[corner]], first[triangles[corner + 1]], first[triangles[corner + 2]]);
    }
}
