package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.Renderer;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.render.IndexedMesh;
import dev.lodestone.internal.terrain.bintree.TerrainPiece;
import dev.lodestone.internal.terrain.cabtt.Aggregate;
import dev.lodestone.internal.terrain.cabtt.AggregateMesh;
import dev.lodestone.internal.terrain.nss.Chunk;
import java.nio.Buffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/** A mesh for each piece, through the engine alone, for renderers that cannot write or draw part of a buffer. */
final class MeshStore extends PieceStore {
    private final IdentityHashMap<TerrainPiece, IndexedMesh> meshes = new IdentityHashMap<>();

    MeshStore(Kind kind, Renderer renderer) {
        super(kind, renderer);
    }

    @Override
    void write(Aggregate aggregate, AggregateMesh data, long budget) {
        VertexBuffer vertices =
                upload(Type.InterleavedData, 1, Format.UnsignedByte, BufferUtils.createByteBuffer(data.vertices));
        // The engine draws only whole index buffers, so each step is a level of detail.
        ShortBuffer indices = BufferUtils.createByteBuffer(data.indices).asShortBuffer();
        VertexBuffer[] steps = new VertexBuffer[data.stepStarts.length - 1];
        for (int step = 0; step < steps.length; step++) {
            int first = data.stepStarts[step] * 3;
            steps[step] = upload(
                    Type.Index, 3, kind.indexFormat, indices.slice(first, data.stepStarts[step + 1] * 3 - first));
        }
        IndexedMesh mesh = meshOver(vertices, steps[0]);
        mesh.setMode(Mesh.Mode.Triangles);
        mesh.setLodLevels(steps);
        mesh.setCounts(data.vertices.length / AggregateMesh.VERTEX_BYTES, data.stepStarts[1]);
        meshes.put(aggregate, mesh);
        aggregate.place = 0;
    }

    @Override
    void write(Chunk chunk, int[] indices) {
        VertexBuffer buffer = upload(
                Type.Index,
                3,
                kind.indexFormat,
                BufferUtils.createIntBuffer(Arrays.copyOf(indices, chunk.triangles * 3)));
        IndexedMesh mesh = meshOver(null, buffer);
        mesh.setCounts(Integer.MAX_VALUE, chunk.triangles);
        meshes.put(chunk, mesh);
        chunk.place = 0;
    }

    @Override
    void free(TerrainPiece piece) {
        IndexedMesh mesh = meshes.remove(piece);
        if (mesh != null) {
            GlObjects.free(mesh.getBuffer(kind == Kind.AGGREGATES ? Type.InterleavedData : Type.Index));
            for (int step = 0; step < mesh.getNumLodLevels(); step++) {
                GlObjects.free(mesh.getLodLevel(step));
            }
        }
    }

    /** The engine keeps a copy of each buffer, and uploads it again. */
    @Override
    boolean isLost() {
        return false;
    }

    @Override
    void draw(List<? extends TerrainPiece> pieces, int from, int to) {
        for (int i = from; i < to; i++) {
            renderer.renderMesh(meshes.get(pieces.get(i)), pieces.get(i).step, 1, null);
        }
    }

    @Override
    int drawCalls(int pieces) {
        return pieces;
    }

    @Override
    String path() {
        return (kind == Kind.AGGREGATES ? "a mesh for each aggregate" : "morphed fans, a buffer for each chunk")
                + " (one buffer for all needs OpenGL 3.2 and LWJGL 3)";
    }

    private VertexBuffer upload(Type type, int size, Format format, Buffer data) {
        VertexBuffer buffer = new VertexBuffer(type);
        buffer.setupData(VertexBuffer.Usage.Static, size, format, data);
        renderer.updateBufferData(buffer);
        return buffer;
    }
}
