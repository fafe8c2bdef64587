package dev.lodestone.terrain;

import com.jme3.renderer.Renderer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.cabtt.Aggregate;
import dev.lodestone.internal.cabtt.AggregateMesh;
import dev.lodestone.internal.gl.MultiDraw;
import dev.lodestone.internal.view.IndexedMesh;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All aggregates in one pair of buffers, so that any set of them is one draw call and each is uploaded just once. */
final class PoolStore implements Store {
    private final MultiDraw gl;
    private final Pool pool;
    private @Nullable IndexedMesh mesh;

    PoolStore(MultiDraw gl) {
        this.gl = gl;
        pool = new Pool(gl, Aggregate.BLOCK_VERTEX_BYTES, Aggregate.BLOCK_INDEX_BYTES, Format.UnsignedShort);
    }

    @Override
    public int put(Aggregate aggregate, AggregateMesh data, long budgetBytes, Renderer renderer) {
        int place = pool.take(aggregate.blocks, budgetBytes, renderer);
        if (mesh == null || mesh.getBuffer(Type.Index) != pool.indices) {
            mesh = Store.meshOver(pool.vertices, pool.indices);
        }
        gl.write(pool.vertices, (long) place * Aggregate.BLOCK_VERTEX_BYTES, data.vertices);
        gl.write(pool.indices, (long) place * Aggregate.BLOCK_INDEX_BYTES, data.indices);
        return place;
    }

    @Override
    public void remove(Aggregate aggregate) {
        pool.free(aggregate.place, aggregate.blocks);
    }

    @Override
    public boolean isLost() {
        return pool.isLost();
    }

    @Override
    public void draw(List<Aggregate> aggregates, Renderer renderer) {
        if (mesh == null || aggregates.isEmpty()) {
            return;
        }
        int triangles = 0;
        for (int i = 0; i < aggregates.size(); i++) {
            triangles += aggregates.get(i).triangles;
        }
        mesh.setDrawnByCaller(triangles);
        renderer.renderMesh(mesh, 0, 1, null);
        for (int i = 0; i < aggregates.size(); i++) {
            Aggregate aggregate = aggregates.get(i);
            gl.add(
                    aggregate.triangles * 3,
                    (long) aggregate.place * Aggregate.BLOCK_INDEX_BYTES
                            + (long) aggregate.firstTriangle * AggregateMesh.TRIANGLE_BYTES,
                    aggregate.place * Aggregate.BLOCK_VERTICES);
        }
        gl.draw();
    }

    @Override
    public int drawCalls(int aggregates) {
        return MultiDraw.callsFor(aggregates);
    }

    @Override
    public String path() {
        return "aggregates in one buffer";
    }
}
