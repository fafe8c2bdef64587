package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.Renderer;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.render.IndexedMesh;
import dev.lodestone.internal.render.gl.MultiDraw;
import dev.lodestone.internal.terrain.bintree.TerrainPiece;
import dev.lodestone.internal.terrain.cabtt.Aggregate;
import dev.lodestone.internal.terrain.cabtt.AggregateMesh;
import dev.lodestone.internal.terrain.nss.Chunk;
import dev.lodestone.internal.terrain.nss.ChunkStore;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the pieces of a terrain on the GPU, counts their bytes, and draws them. */
abstract class PieceStore implements ChunkStore {
    /** What a store holds. Room comes in blocks. */
    enum Kind {
        AGGREGATES(Aggregate.BLOCK_VERTICES, Aggregate.BLOCK_INDEX_BYTES, Format.UnsignedShort),
        /** Indices and nothing else: the shader makes the vertices. */
        CHUNKS(0, 16 * 3 * Integer.BYTES, Format.UnsignedInt);

        final int blockVertices;
        final int blockVertexBytes;
        final int blockIndexBytes;
        final Format indexFormat;

        Kind(int blockVertices, int blockIndexBytes, Format indexFormat) {
            this.blockVertices = blockVertices;
            this.blockIndexBytes = blockIndexBytes;
            this.indexFormat = indexFormat;
            blockVertexBytes = blockVertices * AggregateMesh.VERTEX_BYTES;
        }

        int triangleBytes() {
            return 3 * indexFormat.getComponentSize();
        }
    }

    final Kind kind;
    final Renderer renderer;

    /** What it holds now. */
    long bytes;

    /** Running totals. */
    long uploads;

    long uploadedBytes;

    /** Counts the frames in which it has been drawn from. */
    long clock;

    private long lastFrame;

    PieceStore(Kind kind, Renderer renderer) {
        this.kind = kind;
        this.renderer = renderer;
    }

    static PieceStore open(Kind kind, Renderer renderer) {
        MultiDraw gl = MultiDraw.open(renderer, kind.indexFormat == Format.UnsignedInt);
        return gl == null ? new BatchingStore(kind, renderer) : new PoolStore(kind, renderer, gl);
    }

    /** The clock that {@link TerrainPiece#uploadedAt} goes by. */
    static double now() {
        return System.nanoTime() * 1e-9;
    }

    /** It takes the first so many bytes of the vertices. The budget is the bytes that the store is expected to hold. */
    final void put(Aggregate aggregate, byte[] vertices, int vertexBytes, ByteBuffer indices, long budget) {
        int sent = vertexBytes + indices.remaining();
        write(aggregate, vertices, vertexBytes, indices, budget);
        count(aggregate, sent);
    }

    @Override
    public final void put(Chunk chunk, int[] indices) {
        int size = chunk.triangles * kind.triangleBytes();
        chunk.blocks = (size + kind.blockIndexBytes - 1) / kind.blockIndexBytes;
        write(chunk, indices);
        count(chunk, size);
    }

    @Override
    public final void remove(TerrainPiece piece) {
        if (piece.firstBlock >= 0) {
            free(piece);
            piece.firstBlock = -1;
            bytes -= bytesOf(piece);
        }
    }

    /** Every drawer calls this, and each frame is counted once. */
    final void enterFrame(long frame) {
        clock += frame == lastFrame ? 0 : 1;
        lastFrame = frame;
    }

    /** Whether a context restart has taken the content away. */
    abstract boolean isLost();

    /** Draws those of a list from one index up to another, and returns the draw calls that it took. */
    abstract int draw(List<? extends TerrainPiece> pieces, int from, int to);

    /** Whether replacing a piece sends only that piece. */
    abstract boolean hasCheapUploads();

    /** How it draws, in the words of the statistics. */
    abstract String path();

    /** Uploads a piece and sets its place. */
    abstract void write(Aggregate aggregate, byte[] vertices, int vertexBytes, ByteBuffer indices, long budget);

    abstract void write(Chunk chunk, int[] indices);

    abstract void free(TerrainPiece piece);

    /** A mesh over indices and, for aggregates, the interleaved buffer of their attributes. */
    final IndexedMesh meshOver(@Nullable VertexBuffer vertices, VertexBuffer indices) {
        IndexedMesh mesh = kind == Kind.AGGREGATES
                ? new IndexedMesh(Mesh.Mode.Hybrid)
                : IndexedMesh.withoutAttributes(Mesh.Mode.Hybrid);
        mesh.setBuffer(indices);
        if (kind == Kind.AGGREGATES) {
            mesh.setBuffer(vertices);
            int stride = AggregateMesh.VERTEX_BYTES;
            mesh.interleave(Type.Position, 3, Format.Float, stride, AggregateMesh.POSITION);
            mesh.interleave(Type.TexCoord, 2, Format.Float, stride, AggregateMesh.TEX_COORD);
            mesh.interleave(Type.Normal, 3, Format.Short, stride, AggregateMesh.NORMAL);
            mesh.interleave(Type.Size, 1, Format.Short, stride, AggregateMesh.DEPTH);
            mesh.interleave(Type.Tangent, 4, Format.Byte, stride, AggregateMesh.TANGENT);
        }
        return mesh;
    }

    private void count(TerrainPiece piece, int sent) {
        piece.uploadedAt = now();
        bytes += bytesOf(piece);
        uploads++;
        uploadedBytes += sent;
    }

    private long bytesOf(TerrainPiece piece) {
        return (long) piece.blocks * (kind.blockVertexBytes + kind.blockIndexBytes);
    }
}
