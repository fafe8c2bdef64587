package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.Renderer;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.terrain.cabtt.AggregateMesh;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Aggregates' vertices in a few buffers, for a renderer that can upload only whole ones. Those that are new go into a
 * batch of their own, which takes in the batches that are not much larger. So batches double in size from the newest to
 * the oldest, there are about a dozen at most, and a vertex is uploaded again only as often.
 */
final class VertexBatches {
    /** Smaller batches than this always join the next, since their upload costs less than their draw call. */
    private static final int FEWEST_VERTICES = 512;

    /** An aggregate that has not been drawn for this many frames is left out when its batch is made again. */
    private static final int MOST_FRAMES_UNDRAWN = 600;

    /** From the oldest to the newest. */
    final List<Batch> batches = new ArrayList<>();

    private final Renderer renderer;
    private final List<StoredPiece> members = new ArrayList<>();
    private ByteBuffer staging = BufferUtils.createByteBuffer(1);

    /** One buffer, and the pieces that were put into it. Those that have left since name another batch, or none. */
    static final class Batch {
        final VertexBuffer vertices = new VertexBuffer(Type.InterleavedData);
        List<StoredPiece> pieces = List.of();

        /** The vertices of the pieces that are still in it. */
        int live;

        int size;
    }

    VertexBatches(Renderer renderer) {
        this.renderer = renderer;
    }

    /** Forgets the batches that a context restart has emptied. */
    void dropLost() {
        while (!batches.isEmpty() && batches.get(0).vertices.isUpdateNeeded()) {
            dissolve(0, Long.MAX_VALUE);
        }
    }

    /** Has the next {@link #upload} take a piece, unless it is in a batch. */
    void require(StoredPiece piece) {
        if (piece.batch == null) {
            members.add(piece);
        }
    }

    void upload(long frame) {
        if (members.isEmpty()) {
            return;
        }
        int size = 0;
        for (int i = 0; i < members.size(); i++) {
            size += members.get(i).vertexCount();
        }
        for (int i = batches.size() - 1; i >= 0; i--) {
            Batch older = batches.get(i);
            if (older.live <= Math.max(2 * size, FEWEST_VERTICES) || older.live < older.size / 3) {
                size += dissolve(i, frame - MOST_FRAMES_UNDRAWN);
            }
        }
        if (staging.capacity() < size * AggregateMesh.VERTEX_BYTES) {
            staging = BufferUtils.createByteBuffer((size + size / 2) * AggregateMesh.VERTEX_BYTES);
        }
        Batch batch = new Batch();
        staging.clear();
        for (StoredPiece piece : members) {
            piece.moveTo(batch, staging.position() / AggregateMesh.VERTEX_BYTES);
            staging.put(piece.vertices);
        }
        batch.pieces = List.copyOf(members);
        batch.size = size;
        members.clear();
        batch.vertices.setupData(VertexBuffer.Usage.Static, 1, Format.UnsignedByte, staging.flip());
        renderer.updateBufferData(batch.vertices);
        batches.add(batch);
    }

    /** Frees a batch. Its pieces that were drawn since a frame become members of the next; returns their vertices. */
    private int dissolve(int index, long since) {
        Batch batch = batches.remove(index);
        int kept = 0;
        for (StoredPiece piece : batch.pieces) {
            if (piece.batch == batch) {
                piece.moveTo(null, 0);
                if (piece.drawnIn >= since) {
                    members.add(piece);
                    kept += piece.vertexCount();
                }
            }
        }
        GlObjects.free(batch.vertices);
        return kept;
    }
}
