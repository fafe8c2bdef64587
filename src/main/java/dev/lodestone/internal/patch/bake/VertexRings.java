package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.Corners;
import java.util.Arrays;

/** The corners around each remaining vertex of a {@link CollapseHistory}, as of the last {@link #gather}. */
final class VertexRings {
    final int[] vertices;
    int vertexCount;
    int faceCount;

    private final CollapseHistory history;
    private final int[] slots;
    private final int[] start;
    private final int[] size;
    private final int[] items;

    VertexRings(CollapseHistory history) {
        this.history = history;
        vertexCount = history.collapseOf.length;
        faceCount = history.removed.length;
        vertices = new int[vertexCount];
        slots = new int[faceCount];
        Arrays.setAll(vertices, vertex -> vertex);
        Arrays.setAll(slots, slot -> slot);
        start = new int[vertexCount];
        size = new int[vertexCount];
        items = new int[faceCount * 3];
        gather();
    }

    int size(int vertex) {
        return size[vertex];
    }

    int corner(int vertex, int i) {
        return items[start[vertex] + i];
    }

    /** The neighbour that follows a vertex in one of its faces. */
    int after(int vertex, int i) {
        return history.corners[Corners.next(corner(vertex, i))];
    }

    int before(int vertex, int i) {
        return history.corners[Corners.previous(corner(vertex, i))];
    }

    /** Catches up with the collapses since the last call. */
    void gather() {
        int kept = 0;
        for (int i = 0; i < vertexCount; i++) {
            if (history.collapseOf[vertices[i]] == CollapseHistory.NONE) {
                size[vertices[i]] = 0;
                vertices[kept++] = vertices[i];
            }
        }
        vertexCount = kept;
        kept = 0;
        for (int i = 0; i < faceCount; i++) {
            if (!history.removed[slots[i]]) {
                for (int corner = slots[i] * 3; corner < slots[i] * 3 + 3; corner++) {
                    size[history.corners[corner]]++;
                }
                slots[kept++] = slots[i];
            }
        }
        faceCount = kept;
        int end = 0;
        for (int i = 0; i < vertexCount; i++) {
            end += size[vertices[i]];
            start[vertices[i]] = end;
        }
        for (int i = 0; i < faceCount; i++) {
            for (int corner = slots[i] * 3; corner < slots[i] * 3 + 3; corner++) {
                items[--start[history.corners[corner]]] = corner;
            }
        }
    }
}
