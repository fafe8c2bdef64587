package dev.lodestone.patch;

import com.jme3.math.Vector4f;
import com.jme3.renderer.Renderer;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.shader.Shader;
import com.jme3.shader.VarType;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.patch.baked.GenericTile;
import dev.lodestone.internal.render.IndexedMesh;
import java.nio.ShortBuffer;
import org.jspecify.annotations.Nullable;

/** One renderer's generic tile at each level, cached in video memory and instanced once for each face. */
final class Tiles {
    /**
     * For each level, the faces that one instance draws. A GPU runs instances of a few triangles far below its rate.
     */
    private static final int[] COPIES = {8192, 4096, 2048, 1, 1, 1};

    private final @Nullable IndexedMesh[] meshes = new IndexedMesh[COPIES.length];
    private final Vector4f value = new Vector4f();

    /** Draws a list with a shader that is bound, and returns the draw calls. */
    int draw(Renderer renderer, Shader shader, PatchList list, float heightUnit) {
        int calls = 0;
        for (int level = 0; level < COPIES.length; level++) {
            int faces = list.start[level + 1] - list.start[level];
            int rest = faces % COPIES[level];
            if (faces > rest) {
                value.set((float) list.start[level], (float) COPIES[level], (float) level, heightUnit);
                draw(renderer, shader, level, COPIES[level], faces / COPIES[level]);
                calls++;
            }
            if (rest > 0) {
                value.set((float) (list.start[level + 1] - rest), 0, (float) level, heightUnit);
                draw(renderer, shader, level, rest, 1);
                calls++;
            }
        }
        return calls;
    }

    private void draw(Renderer renderer, Shader shader, int level, int copies, int instances) {
        IndexedMesh mesh = meshes[level];
        if (mesh == null) {
            mesh = build(level);
            meshes[level] = mesh;
        }
        shader.getUniform("g_LodestoneTile").setValue(VarType.Vector4, value);
        renderer.setShader(shader);
        mesh.setCounts(copies * GenericTile.samples(level), copies << (2 * level));
        renderer.renderMesh(mesh, 0, instances, null);
    }

    private static IndexedMesh build(int level) {
        int n = 1 << level;
        int[] triangles = GenericTile.triangles(level);
        ShortBuffer vertices = BufferUtils.createShortBuffer(COPIES[level] * GenericTile.samples(level) * 4);
        ShortBuffer indices = BufferUtils.createShortBuffer(COPIES[level] * triangles.length);
        for (int copy = 0; copy < COPIES[level]; copy++) {
            for (int j = 0; j <= n; j++) {
                for (int i = 0; i + j <= n; i++) {
                    vertices.put((short) i)
                            .put((short) j)
                            .put((short) GenericTile.edgeOf(i, j, n))
                            .put((short) copy);
                }
            }
            for (int vertex : triangles) {
                indices.put((short) (copy * GenericTile.samples(level) + vertex));
            }
        }
        IndexedMesh mesh = new IndexedMesh(Mesh.Mode.Hybrid);
        mesh.setBuffer(Type.TexCoord8, 4, Format.UnsignedShort, vertices.flip());
        mesh.setBuffer(Type.Index, 3, Format.UnsignedShort, indices.flip());
        return mesh;
    }
}
