package dev.lodestone.terrain;

import com.jme3.renderer.Renderer;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.cabtt.Aggregate;
import dev.lodestone.internal.cabtt.AggregateMesh;
import dev.lodestone.internal.view.IndexedMesh;
import java.nio.ShortBuffer;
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
        renderer.updateBufferData(vertices);
        // The engine draws only whole index buffers, so each step is a level of detail.
        ShortBuffer indices = BufferUtils.createByteBuffer(data.indices).asShortBuffer();
        VertexBuffer[] steps = new VertexBuffer[data.stepStarts.length - 1];
        for (int step = 0; step < steps.length; step++) {
            int first = data.stepStarts[step] * 3;
            steps[step] = new VertexBuffer(Type.Index);
            steps[step].setupData(
                    VertexBuffer.Usage.Static,
                    3,
                    Format.UnsignedShort,
                    indices.slice(first, data.stepStarts[step + 1] * 3 - first));
            renderer.updateBufferData(steps[step]);
        }
        IndexedMesh mesh = Store.meshOver(vertices, steps[0]);
        mesh.setMode(Mesh.Mode.Triangles);
        mesh.setLodLevels(steps);
        mesh.setCounts(data.vertices.length / AggregateMesh.VERTEX_BYTES, data.stepStarts[1]);
        meshes.put(aggregate, mesh);
        return 0;
    }

    @Override
    public void remove(Aggregate aggregate) {
        IndexedMesh mesh = meshes.remove(aggregate);
        if (mesh != null) {
            mesh.getBuffer(Type.InterleavedData).dispose();
            for (int step = 0; step < mesh.getNumLodLevels(); step++) {
                mesh.getLodLevel(step).dispose();
            }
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
            renderer.renderMesh(meshes.get(aggregates.get(i)), aggregates.get(i).step, 1, null);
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
