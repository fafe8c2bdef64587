package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.Renderer;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.render.IndexedMesh;
import dev.lodestone.internal.terrain.bintree.TerrainPiece;
import dev.lodestone.internal.terrain.cabtt.Aggregate;
import dev.lodestone.internal.terrain.nss.Chunk;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Draws through the engine alone, for renderers that cannot write or draw part of a buffer. A pass takes one draw call
 * for each {@link VertexBatches batch of vertices}, from a list of indices that is kept for as long as passes ask for
 * it.
 */
final class BatchingStore extends PieceStore {
    private static final byte[] NO_VERTICES = {};

    /** A list that no pass has asked for in this many frames is freed. */
    private static final int MOST_FRAMES_UNUSED = 60;

    private final IdentityHashMap<TerrainPiece, StoredPiece> stored = new IdentityHashMap<>();
    private final List<StoredPiece> ofPass = new ArrayList<>();
    private final List<IndexList> lists = new ArrayList<>();
    private final VertexBatches vertices;
    private IntBuffer staging = BufferUtils.createIntBuffer(1);
    private int[] shifted = new int[0];
    private long serials;

    /** The indices of some pieces of one batch, on the GPU. */
    private static final class IndexList {
        final VertexBuffer indices = IndexedMesh.placeholder(Type.Index, 3, Format.UnsignedInt);
        VertexBatches.@Nullable Batch batch;

        @Nullable
        IndexedMesh mesh;

        /** A checksum of the pieces and their steps. */
        long content;

        long usedIn;
    }

    BatchingStore(Kind kind, Renderer renderer) {
        super(kind, renderer);
        vertices = new VertexBatches(renderer);
    }

    @Override
    void write(Aggregate aggregate, byte[] allVertices, int vertexBytes, ByteBuffer indices, long budget) {
        keep(aggregate, allVertices, indices.asCharBuffer().chars().toArray());
    }

    @Override
    boolean hasCheapUploads() {
        return false;
    }

    @Override
    void write(Chunk chunk, int[] indices) {
        keep(chunk, NO_VERTICES, Arrays.copyOf(indices, chunk.triangles * 3));
    }

    @Override
    void free(TerrainPiece piece) {
        Objects.requireNonNull(stored.remove(piece)).moveTo(null, 0);
    }

    /** Every piece is in main memory, and is uploaded again from there. */
    @Override
    boolean isLost() {
        return false;
    }

    @Override
    int draw(List<? extends TerrainPiece> pieces, int from, int to) {
        vertices.dropLost();
        ofPass.clear();
        for (int i = from; i < to; i++) {
            StoredPiece piece = Objects.requireNonNull(stored.get(pieces.get(i)));
            piece.drawnIn = clock;
            ofPass.add(piece);
            if (kind == Kind.AGGREGATES) {
                vertices.require(piece);
            }
        }
        vertices.upload(clock);
        int calls = kind == Kind.CHUNKS ? draw(null, pieces, from) : 0;
        // The newest batches hold what the eye has come near to, which hides the rest.
        for (int i = vertices.batches.size() - 1; i >= 0; i--) {
            calls += draw(vertices.batches.get(i), pieces, from);
        }
        return calls;
    }

    @Override
    String path() {
        return (kind == Kind.AGGREGATES ? "aggregates" : "morphed fans")
                + " joined for each pass (one buffer for all needs OpenGL 3.2 and LWJGL 3)";
    }

    private void keep(TerrainPiece piece, byte[] vertexBytes, int[] indices) {
        stored.put(piece, new StoredPiece(++serials, vertexBytes, indices));
        piece.firstBlock = 0;
    }

    /** Draws those pieces of the pass that lie in a batch, and returns the draw calls. */
    private int draw(VertexBatches.@Nullable Batch batch, List<? extends TerrainPiece> pieces, int from) {
        long content = 0;
        int triangles = 0;
        for (int i = 0; i < ofPass.size(); i++) {
            if (ofPass.get(i).batch == batch) {
                TerrainPiece piece = pieces.get(from + i);
                // A sum, since the order of opaque pieces is not worth an upload.
                long mixed = (ofPass.get(i).serial * 64 + piece.step) * 0x9E3779B97F4A7C15L;
                content += (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
                triangles += piece.triangles;
            }
        }
        if (triangles == 0) {
            return 0;
        }
        // A debug view draws piece by piece, and those lists are not worth keeping.
        IndexList list = listFor(batch, content, ofPass.size() < pieces.size());
        IndexedMesh mesh = list.mesh;
        if (mesh == null || list.batch != batch) {
            mesh = meshOver(batch == null ? null : batch.vertices, list.indices);
        }
        if (list.content != content || list.batch != batch || list.indices.isUpdateNeeded()) {
            list.indices.updateData(joined(batch, pieces, from, triangles));
            renderer.updateBufferData(list.indices);
        }
        list.mesh = mesh;
        list.batch = batch;
        list.content = content;
        list.usedIn = clock;
        mesh.setCounts(batch == null ? Integer.MAX_VALUE : batch.size, triangles);
        renderer.renderMesh(mesh, 0, 1, null);
        return 1;
    }

    /** The list that has this content; or else one that the GPU has finished with, unless any will do. */
    private IndexList listFor(VertexBatches.@Nullable Batch batch, long content, boolean any) {
        IndexList spare = null;
        for (int i = lists.size() - 1; i >= 0; i--) {
            IndexList list = lists.get(i);
            if (list.content == content && list.batch == batch) {
                return list;
            }
            if (clock - list.usedIn > MOST_FRAMES_UNUSED) {
                GlObjects.free(lists.remove(i).indices);
            } else if ((any || clock - list.usedIn >= GlObjects.FRAMES_IN_FLIGHT)
                    && (spare == null || list.batch == batch)) {
                spare = list;
            }
        }
        if (spare == null) {
            spare = new IndexList();
            lists.add(spare);
        }
        return spare;
    }

    private IntBuffer joined(
            VertexBatches.@Nullable Batch batch, List<? extends TerrainPiece> pieces, int from, int triangles) {
        if (staging.capacity() < triangles * 3) {
            staging = BufferUtils.createIntBuffer(triangles * 4);
        }
        staging.clear();
        for (int i = 0; i < ofPass.size(); i++) {
            StoredPiece held = ofPass.get(i);
            if (held.batch == batch) {
                TerrainPiece piece = pieces.get(from + i);
                int count = piece.triangles * 3;
                shifted = shifted.length < count ? new int[2 * count] : shifted;
                for (int k = 0; k < count; k++) {
                    shifted[k] = held.indices[piece.firstTriangle * 3 + k] + held.firstVertex;
                }
                staging.put(shifted, 0, count);
            }
        }
        return staging.flip();
    }
}
