package dev.lodestone.terrain;

import com.jme3.renderer.Renderer;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.cabtt.Aggregate;
import dev.lodestone.internal.cabtt.AggregateMesh;
import dev.lodestone.internal.gl.MultiDraw;
import dev.lodestone.internal.view.IndexedMesh;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All aggregates in one pair of buffers, so that any set of them is one draw call and each is uploaded just once. */
final class PoolStore implements Store {
    private static final int FIRST_BLOCKS = 1024;

    private final MultiDraw gl;
    private final BitSet taken = new BitSet();
    private @Nullable IndexedMesh mesh;
    private int capacity;

    /** Where the search for free blocks goes on, so that it does not wade through the same full stretch each time. */
    private int cursor;

    PoolStore(MultiDraw gl) {
        this.gl = gl;
    }

    @Override
    public int put(Aggregate aggregate, AggregateMesh data, long budgetBytes, Renderer renderer) {
        int place = findRun(cursor, aggregate.blocks);
        if (place + aggregate.blocks > capacity) {
            place = findRun(0, aggregate.blocks);
        }
        IndexedMesh pool = mesh;
        if (pool == null || place + aggregate.blocks > capacity) {
            // It doubles up to the budget. Only gaps between aggregates can take it beyond, and then by little.
            long doubled = Math.min(Math.max(capacity * 2L, FIRST_BLOCKS), budgetBytes / Aggregate.BLOCK_BYTES);
            pool = grow((int) Math.max(doubled, place + aggregate.blocks + capacity / 16), renderer);
        }
        taken.set(place, place + aggregate.blocks);
        cursor = place + aggregate.blocks;
        gl.write(pool.getBuffer(Type.InterleavedData), (long) place * Aggregate.BLOCK_VERTEX_BYTES, data.vertices);
        gl.write(pool.getBuffer(Type.Index), (long) place * Aggregate.BLOCK_INDEX_BYTES, data.indices);
        return place;
    }

    @Override
    public void remove(Aggregate aggregate) {
        taken.clear(aggregate.place, aggregate.place + aggregate.blocks);
    }

    @Override
    public boolean isLost() {
        return mesh != null && mesh.getBuffer(Type.Index).isUpdateNeeded();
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
        return (aggregates + MultiDraw.MOST_RUNS - 1) / MultiDraw.MOST_RUNS;
    }

    @Override
    public String path() {
        return "aggregates in one buffer";
    }

    /** The first run of free blocks from a place on; it may reach past the capacity. */
    private int findRun(int from, int blocks) {
        int start = taken.nextClearBit(from);
        for (int end = taken.nextSetBit(start); end >= 0 && end - start < blocks; end = taken.nextSetBit(start)) {
            start = taken.nextClearBit(end);
        }
        return start;
    }

    private IndexedMesh grow(int blocks, Renderer renderer) {
        VertexBuffer vertices = IndexedMesh.placeholder(Type.InterleavedData, 1, Format.Float);
        VertexBuffer indices = IndexedMesh.placeholder(Type.Index, 3, Format.UnsignedShort);
        replace(vertices, Aggregate.BLOCK_VERTEX_BYTES, blocks, renderer);
        replace(indices, Aggregate.BLOCK_INDEX_BYTES, blocks, renderer);
        capacity = blocks;
        mesh = Store.meshOver(vertices, indices);
        return mesh;
    }

    private void replace(VertexBuffer larger, long blockBytes, int blocks, Renderer renderer) {
        renderer.updateBufferData(larger);
        gl.allocate(larger, blocks * blockBytes);
        if (mesh != null) {
            VertexBuffer smaller = mesh.getBuffer(larger.getBufferType());
            gl.copy(smaller, larger, capacity * blockBytes);
            smaller.dispose();
        }
    }
}
