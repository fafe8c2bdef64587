package dev.lodestone.terrain;

import com.jme3.renderer.Renderer;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.cabtt.Aggregate;
import dev.lodestone.internal.cabtt.AggregateMesh;
import dev.lodestone.internal.view.IndexedMesh;
import java.util.IdentityHashMap;
import java.util.List;

/** A mesh for each aggregate, through the engine alone, for renderers that cannot write or draw part of a buffer. */
final class MeshStore implements Store {
    private final IdentityHashMap<Aggregate, IndexedMesh> meshes = new IdentityHashMap<>();

    @Override
    public int put(Aggregate aggregate, AggregateMesh data, long budgetBytes, Renderer renderer) {
        VertexBuffer vertices = new VertexBuffer(Type.InterleavedData);
        vertices.setupData(
                VertexBuffer.Usage.Static, 1, Format.UnsignedByte, BufferUtils.createByteBuffer(data.vertices));
        VertexBuffer indices = new VertexBuffer(Type.Index);
        indices.setupData(
                VertexBuffer.Usage.Static,
                3,
                Format.UnsignedShort,
                BufferUtils.createByteBuffer(data.indices).asShortBuffer());
        renderer.updateBufferData(vertices);
        renderer.updateBufferData(indices);
        IndexedMesh mesh = Store.meshOver(vertices, indices);
        mesh.setCounts(data.vertices.length / AggregateMesh.VERTEX_BYTES, aggregate.triangles);
        meshes.put(aggregate, mesh);
        return 0;
    }

    @Override
    public void remove(Aggregate aggregate) {
        IndexedMesh mesh = meshes.remove(aggregate);
        if (mesh != null) {
            mesh.getBuffer(Type.InterleavedData).dispose();
            mesh.getBuffer(Type.Index).dispose();
        }
    }

    /** The engine keeps a copy of each buffer, and uploads it again. */
    @Override
    public boolean isLost() {
        return false;
    }

    @Override
    public void draw(List<Aggregate> aggregates, Renderer renderer) {
        for (int i = 0; i < aggregates.size(); i++) {
            renderer.renderMesh(meshes.get(aggregates.get(i)), 0, 1, null);
        }
    }

    @Override
    public int drawCalls(int aggregates) {
        return aggregates;
    }

    @Override
    public String path() {
        return "a mesh for each aggregate (one buffer for all needs OpenGL 3.2 and LWJGL 3)";
    }
}
