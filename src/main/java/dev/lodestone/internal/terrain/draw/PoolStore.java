package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.Renderer;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.render.IndexedMesh;
import dev.lodestone.internal.render.gl.MultiDraw;
import dev.lodestone.internal.terrain.bintree.TerrainPiece;
import dev.lodestone.internal.terrain.cabtt.Aggregate;
import dev.lodestone.internal.terrain.nss.Chunk;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All pieces in one pair of buffers, so that any set of them is one draw call and each is uploaded just once. */
final class PoolStore extends PieceStore {
    private final MultiDraw gl;
    private final BufferPool pool;
    private @Nullable IndexedMesh mesh;

    PoolStore(Kind kind, Renderer renderer, MultiDraw gl) {
        super(kind, renderer);
        this.gl = gl;
        pool = new BufferPool(gl, kind.blockVertexBytes, kind.blockIndexBytes, kind.indexFormat);
    }

    @Override
    @SuppressWarnings("ByteBufferBackingArray") // The indices are in a heap buffer of their own, from its start.
    void write(Aggregate aggregate, byte[] vertices, int vertexBytes, ByteBuffer indices, long budget) {
        aggregate.firstBlock = pool.take(aggregate.blocks, budget, clock, renderer);
        gl.write(pool.vertices, (long) aggregate.firstBlock * kind.blockVertexBytes, vertices, vertexBytes);
        gl.write(
                pool.indices, (long) aggregate.firstBlock * kind.blockIndexBytes, indices.array(), indices.remaining());
    }

    @Override
    void write(Chunk chunk, int[] indices) {
        chunk.firstBlock = pool.take(chunk.blocks, Long.MAX_VALUE, clock, renderer);
        gl.write(pool.indices, (long) chunk.firstBlock * kind.blockIndexBytes, indices, chunk.triangles * 3);
    }

    @Override
    void free(TerrainPiece piece) {
        pool.free(piece.firstBlock, piece.blocks, clock);
    }

    @Override
    boolean hasCheapUploads() {
        return true;
    }

    @Override
    boolean isLost() {
        return pool.isLost();
    }

    @Override
    int draw(List<? extends TerrainPiece> pieces, int from, int to) {
        if (mesh == null || mesh.getBuffer(Type.Index) != pool.indices) {
            mesh = meshOver(pool.vertices, pool.indices);
        }
        int triangles = 0;
        for (int i = from; i < to; i++) {
            triangles += pieces.get(i).triangles;
        }
        mesh.setDrawnByCaller(triangles);
        renderer.renderMesh(mesh, 0, 1, null);
        for (int i = from; i < to; i++) {
            TerrainPiece piece = pieces.get(i);
            gl.add(
                    piece.triangles * 3,
                    (long) piece.firstBlock * kind.blockIndexBytes + (long) piece.firstTriangle * kind.triangleBytes(),
                    piece.firstBlock * kind.blockVertices);
        }
        gl.draw();
        return MultiDraw.callsFor(to - from);
    }

    @Override
    String path() {
        return kind == Kind.AGGREGATES ? "aggregates in one buffer" : "morphed fans in one buffer";
    }
}
