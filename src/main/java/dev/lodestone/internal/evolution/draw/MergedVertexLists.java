package dev.lodestone.internal.evolution.draw;

import dev.lodestone.internal.evolution.bake.Evolution;
import java.util.Arrays;

/**
 * Evolutions read backwards, for the error view: a floor has left out the vertices that merged into its own, and their
 * errors are what that view shows.
 */
final class MergedVertexLists {
    private static final int FLOATS = 4;
    private static final int NONE = -1;

    private MergedVertexLists() {}

    /** One texel a vertex: the last vertex to merge into it, and the one that merged into its target before it. */
    static VertexTexture of(VertexTexture baked, int vertexCount) {
        long[] byError = new long[vertexCount];
        Arrays.setAll(
                byError,
                vertex -> (long) Float.floatToIntBits(baked.get(vertex, Evolution.ERROR)) << Integer.SIZE | vertex);
        Arrays.sort(byError);
        float[] links = new float[vertexCount * FLOATS];
        Arrays.fill(links, NONE);
        for (long key : byError) {
            int vertex = (int) key;
            int target = (int) baked.get(vertex, Evolution.TARGET);
            if (target != vertex) {
                links[vertex * FLOATS + 1] = links[target * FLOATS];
                links[target * FLOATS] = (float) vertex;
            }
        }
        VertexTexture texture = new VertexTexture(vertexCount, 1);
        texture.fillStart(links, FLOATS);
        return texture;
    }
}
