package dev.lodestone.terrain;

import com.jme3.renderer.Renderer;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.gl.MultiDraw;
import dev.lodestone.internal.nss.Chunk;
import dev.lodestone.internal.nss.ChunkStore;
import dev.lodestone.internal.view.IndexedMesh;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The chunks of a morphing terrain on the GPU. They are indices and nothing else: the shader makes the vertices. */
abstract class IndexStore implements ChunkStore {
    private static final int TRIANGLE_BYTES = 3 * Integer.BYTES;

    final Renderer renderer;
    long bytes;
    long builds;
    long uploadedBytes;

    private IndexStore(Renderer renderer) {
        this.renderer = renderer;
    }

    static IndexStore open(Renderer renderer) {
        MultiDraw gl = MultiDraw.open(renderer, true);
        return gl == null ? new Separate(renderer) : new Pooled(renderer, gl);
    }

    abstract void draw(List<Chunk> chunks, long triangles);

    abstract int drawCalls(int chunks);

    abstract String path();

    abstract boolean isLost();

    void count(Chunk chunk, int sign) {
        long size = (long) chunk.triangles * TRIANGLE_BYTES;
        bytes += sign * size;
        builds += Math.max(sign, 0);
        uploadedBytes += Math.max(sign, 0) * size;
    }

    private static IndexedMesh meshOver(VertexBuffer indices) {
        IndexedMesh mesh = new IndexedMesh(Mesh.Mode.Hybrid);
        mesh.setBuffer(indices);
        return mesh;
    }

    /** All chunks in one buffer, so that a view is one draw call. */
    private static final class Pooled extends IndexStore {
        private static final int BLOCK_TRIANGLES = 16;
        private static final int BLOCK_BYTES = BLOCK_TRIANGLES * TRIANGLE_BYTES;

        private final MultiDraw gl;
        private final Pool pool;
        private @Nullable IndexedMesh mesh;

        Pooled(Renderer renderer, MultiDraw gl) {
            super(renderer);
            this.gl = gl;
            pool = new Pool(gl, 0, BLOCK_BYTES, Format.UnsignedInt);
        }

        @Override
        public void put(Chunk chunk, int[] indices) {
            chunk.blocks = (chunk.triangles + BLOCK_TRIANGLES - 1) / BLOCK_TRIANGLES;
            chunk.place = pool.take(chunk.blocks, Long.MAX_VALUE, renderer);
            gl.write(pool.indices, (long) chunk.place * BLOCK_BYTES, indices, chunk.triangles * 3);
            count(chunk, 1);
        }

        @Override
        public void remove(Chunk chunk) {
            pool.free(chunk.place, chunk.blocks);
            count(chunk, -1);
        }

        @Override
        void draw(List<Chunk> chunks, long triangles) {
            if (mesh == null || mesh.getBuffer(Type.Index) != pool.indices) {
                mesh = meshOver(pool.indices);
            }
            mesh.setDrawnByCaller((int) triangles);
            renderer.renderMesh(mesh, 0, 1, null);
            for (int i = 0; i < chunks.size(); i++) {
                gl.add(chunks.get(i).triangles * 3, (long) chunks.get(i).place * BLOCK_BYTES, 0);
            }
            gl.draw();
        }

        @Override
        int drawCalls(int chunks) {
            return MultiDraw.callsFor(chunks);
        }

        @Override
        String path() {
            return "morphed fans in one buffer";
        }

        @Override
        boolean isLost() {
            return pool.isLost();
        }
    }

    /** A buffer for each chunk, through the engine alone, which also restores them after a context restart. */
    private static final class Separate extends IndexStore {
        private final IdentityHashMap<Chunk, IndexedMesh> meshes = new IdentityHashMap<>();

        Separate(Renderer renderer) {
            super(renderer);
        }

        @Override
        public void put(Chunk chunk, int[] indices) {
            VertexBuffer buffer = new VertexBuffer(Type.Index);
            buffer.setupData(
                    VertexBuffer.Usage.Static,
                    3,
                    Format.UnsignedInt,
                    BufferUtils.createIntBuffer(Arrays.copyOf(indices, chunk.triangles * 3)));
            IndexedMesh mesh = meshOver(buffer);
            mesh.setCounts(Integer.MAX_VALUE, chunk.triangles);
            meshes.put(chunk, mesh);
            chunk.place = 0;
            count(chunk, 1);
        }

        @Override
        public void remove(Chunk chunk) {
            IndexedMesh mesh = meshes.remove(chunk);
            if (mesh != null) {
                mesh.getBuffer(Type.Index).dispose();
                count(chunk, -1);
            }
        }

        @Override
        void draw(List<Chunk> chunks, long triangles) {
            for (int i = 0; i < chunks.size(); i++) {
                renderer.renderMesh(meshes.get(chunks.get(i)), 0, 1, null);
            }
        }

        @Override
        int drawCalls(int chunks) {
            return chunks;
        }

        @Override
        String path() {
            return "morphed fans, a buffer for each chunk (one for all needs OpenGL 3.2 and LWJGL 3)";
        }

        @Override
        boolean isLost() {
            return false;
        }
    }
}
