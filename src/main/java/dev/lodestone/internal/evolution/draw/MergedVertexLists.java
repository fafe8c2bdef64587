package dev.lodestone.internal.evolution.draw;

import dev.lodestone.internal.evolution.bake.Evolution;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Evolutions read backwards, for the error view: a floor has left out the vertices that merged into its own, and their
 * errors are what that view shows.
 */
final class MergedVertexLists {
    private static final int FLOATS = 4;
    private static final int NONE = -1;

    private final float[] errors;
    private final int[] targets;
    private @Nullable VertexTexture texture;

    MergedVertexLists(Evolution evolution) {
        errors = new float[evolution.vertexCount];
        targets = new int[evolution.vertexCount];
        for (int vertex = 0; vertex < errors.length; vertex++) {
            errors[vertex] = evolution.error(vertex);
            targets[vertex] = evolution.target(vertex);
        }
    }

    /** Made when the error view first asks for it. */
    VertexTexture texture() {
        if (texture == null) {
            texture = link(errors.length);
        }
        return texture;
    }

    /** One texel a vertex: the last vertex to merge into it, and the one that merged into its target before it. */
    private VertexTexture link(int vertexCount) {
        long[] byError = new long[vertexCount];
        Arrays.setAll(byError, vertex -> (long) Float.floatToIntBits(errors[vertex]) << Integer.SIZE | vertex);
        Arrays.sort(byError);
        float[] links = new float[vertexCount * FLOATS];
        Arrays.fill(links, NONE);
        for (long key : byError) {
            int vertex = (int) key;
            int target = targets[vertex];
            if (target != vertex) {
                links[vertex * FLOATS + 1] = links[target * FLOATS];
                links[target * FLOATS] = (float) vertex;
            }
        }
        VertexTexture lists = new VertexTexture(vertexCount, 1);
        lists.fillStart(links, FLOATS);
        return lists;
    }
}
