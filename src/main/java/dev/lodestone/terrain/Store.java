package dev.lodestone.terrain;

import com.jme3.renderer.Renderer;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.cabtt.Aggregate;
import dev.lodestone.internal.cabtt.AggregateMesh;
import dev.lodestone.internal.gl.MultiDraw;
import dev.lodestone.internal.view.IndexedMesh;
import java.util.List;

/** Keeps aggregates on the GPU, and draws them. */
interface Store {
    static Store open(Renderer renderer) {
        MultiDraw gl = MultiDraw.open(renderer, false);
        return gl == null ? new MeshStore() : new PoolStore(gl);
    }

    /** A mesh that reads the attributes of aggregates from an interleaved buffer. */
    static IndexedMesh meshOver(VertexBuffer vertices, VertexBuffer indices) {
        IndexedMesh mesh = new IndexedMesh(Mesh.Mode.Hybrid);
        mesh.setBuffer(vertices);
        mesh.setBuffer(indices);
        int stride = AggregateMesh.VERTEX_BYTES;
        mesh.interleave(Type.Position, 3, Format.Float, stride, AggregateMesh.POSITION);
        mesh.interleave(Type.TexCoord, 2, Format.Float, stride, AggregateMesh.TEX_COORD);
        mesh.interleave(Type.Normal, 3, Format.Short, stride, AggregateMesh.NORMAL);
        mesh.interleave(Type.Size, 1, Format.Short, stride, AggregateMesh.DEPTH);
        mesh.interleave(Type.Tangent, 4, Format.Byte, stride, AggregateMesh.TANGENT);
        return mesh;
    }

    /**
     * Uploads an aggregate and returns its place.
     *
     * @param budgetBytes what the store is expected to hold at most
     */
    int put(Aggregate aggregate, AggregateMesh mesh, long budgetBytes, Renderer renderer);

    void remove(Aggregate aggregate);

    /** Whether a context restart has taken the content away. */
    boolean isLost();

    void draw(List<Aggregate> aggregates, Renderer renderer);

    int drawCalls(int aggregates);

    /** How it draws, in the words of the statistics. */
    String path();
}
