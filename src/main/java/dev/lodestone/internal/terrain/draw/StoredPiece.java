package dev.lodestone.internal.terrain.draw;

import dev.lodestone.internal.terrain.cabtt.AggregateMesh;
import org.jspecify.annotations.Nullable;

/** What a {@link BatchingStore} keeps of a piece in main memory, and where its vertices are on the GPU. */
final class StoredPiece {
    /** Never the same for two pieces of one store. */
    final long serial;

    /** Empty for a chunk. */
    final byte[] vertices;

    final int[] indices;

    VertexBatches.@Nullable Batch batch;
    int firstVertex;
    long drawnIn;

    StoredPiece(long serial, byte[] vertices, int[] indices) {
        this.serial = serial;
        this.vertices = vertices;
        this.indices = indices;
    }

    int vertexCount() {
        return vertices.length / AggregateMesh.VERTEX_BYTES;
    }

    void moveTo(VertexBatches.@Nullable Batch next, int first) {
        if (batch != null) {
            batch.live -= vertexCount();
        }
        batch = next;
        firstVertex = first;
        if (next != null) {
            next.live += vertexCount();
        }
    }
}
