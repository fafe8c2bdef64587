package dev.lodestone.internal.evolution.simplify;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Where a mesh lies just above or below another surface that faces the same way, as a label does on a bottle. To keep
 * the upper layer on top, both stray from the source by no more than {@link #SHARE} of their gap or of the error,
 * whichever is larger, and the vertex shader lifts the upper one by what the gap then lacks.
 */
public final class LayerGaps {
    /** For a mesh with no layers. */
    public static final LayerGaps NONE = new LayerGaps(0);

    static final float SHARE = 0.25f;

    /** For each vertex, the distance to the other layer, or infinity. */
    private final float[] gaps;

    private final BitSet upper = new BitSet();

    LayerGaps(int vertexCount) {
        gaps = new float[vertexCount];
        Arrays.fill(gaps, Float.POSITIVE_INFINITY);
    }

    public boolean isEmpty() {
        return gaps.length == 0;
    }

    /** Whether a vertex belongs to a face that lies above another. */
    public boolean isUpper(int vertex) {
        return upper.get(vertex);
    }

    public float gap(int vertex) {
        return gaps[vertex];
    }

    /**
     * Those of some of the vertices, for a copy of them whose lengths are smaller by a factor. Gaps are rounded down to
     * powers of two, so that copies in different places give equal results.
     */
    public LayerGaps slice(int from, int to, float factor) {
        LayerGaps slice = new LayerGaps(to - from);
        boolean any = false;
        for (int vertex = from; vertex < to && !isEmpty(); vertex++) {
            if (gaps[vertex] < Float.POSITIVE_INFINITY) {
                slice.include(vertex - from, Math.scalb(1f, Math.getExponent(gaps[vertex] / factor)), isUpper(vertex));
                any = true;
            }
        }
        return any ? slice : NONE;
    }

    /** These with those of some of the vertices added, starting at {@code first}, for a mesh of the given size. */
    public LayerGaps with(LayerGaps more, int first, int vertexCount) {
        if (more.isEmpty()) {
            return this;
        }
        LayerGaps both = new LayerGaps(vertexCount);
        both.includeAll(this, 0);
        both.includeAll(more, first);
        return both;
    }

    /** Null if there are none. */
    public float @Nullable [] toArray() {
        return isEmpty() ? null : gaps;
    }

    void include(int vertex, float gap, boolean above) {
        gaps[vertex] = Math.min(gaps[vertex], gap);
        upper.set(vertex, above || upper.get(vertex));
    }

    private void includeAll(LayerGaps other, int first) {
        for (int vertex = 0; vertex < other.gaps.length; vertex++) {
            include(first + vertex, other.gaps[vertex], other.isUpper(vertex));
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LayerGaps layers && Arrays.equals(gaps, layers.gaps) && upper.equals(layers.upper);
    }

    @Override
    public int hashCode() {
        return upper.hashCode();
    }

    /** Of all that the simplifier reads here. Saved bakes carry it. */
    public int checksum() {
        return Arrays.hashCode(gaps);
    }
}
