package dev.lodestone.demo.scene;

import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import dev.lodestone.demo.load.SmoothNormals;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;

/** Turns a formula into a mesh. */
public final class Surfaces {
    /** The point at one corner of a grid. Its front is towards (direction of u) × (direction of v). */
    public interface Formula {
        Vector3f at(int patch, int u, int v);
    }

    private Surfaces() {}

    /** Patches of {@code cellsU} by {@code cellsV} quads, shaded smoothly wherever their points coincide. */
    public static Mesh grid(int patches, int cellsU, int cellsV, Formula formula) {
        int stride = cellsV + 1;
        FloatBuffer positions = BufferUtils.createVector3Buffer(patches * (cellsU + 1) * stride);
        IntBuffer indices = BufferUtils.createIntBuffer(6 * patches * cellsU * cellsV);
        int vertex = 0;
        for (int patch = 0; patch < patches; patch++) {
            for (int u = 0; u <= cellsU; u++) {
                for (int v = 0; v <= cellsV; v++) {
                    BufferUtils.setInBuffer(formula.at(patch, u, v), positions, vertex);
                    if (u < cellsU && v < cellsV) {
                        indices.put(vertex).put(vertex + stride).put(vertex + stride + 1);
                        indices.put(vertex).put(vertex + stride + 1).put(vertex + 1);
                    }
                    vertex++;
                }
            }
        }
        Mesh mesh = new Mesh();
        mesh.setBuffer(Type.Position, 3, positions);
        mesh.setBuffer(Type.Index, 3, indices.flip());
        mesh.updateBound();
        SmoothNormals.addTo(mesh);
        return mesh;
    }
}
