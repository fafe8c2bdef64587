package dev.lodestone.internal.patch.draw;

import com.jme3.renderer.Renderer;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.patch.baked.GenericTile;
import dev.lodestone.internal.render.IndexedMesh;
import java.nio.ShortBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One renderer's generic tile at each level, in video memory. A mesh repeats its tile as often as 16-bit indices allow,
 * and each copy draws one face. Instancing would save that memory, but the engine does not offer it on every driver,
 * and a GPU runs instances of a few triangles far below its rate.
 */
final class TileMeshes {
    private final @Nullable IndexedMesh[] meshes = new IndexedMesh[PatchList.LEVELS];

    /** The most faces that one draw call takes. */
    static int copies(int level) {
        return Character.MAX_VALUE / GenericTile.samples(level);
    }

    void draw(Renderer renderer, int level, int faces) {
        IndexedMesh mesh = meshes[level];
        if (mesh == null) {
            mesh = build(level);
            meshes[level] = mesh;
        }
        mesh.setCounts(faces * GenericTile.samples(level), faces << (2 * level));
        renderer.renderMesh(mesh, 0, 1, null);
    }

    private static IndexedMesh build(int level) {
        int n = 1 << level;
        int[] triangles = GenericTile.triangles(level);
        ShortBuffer vertices = BufferUtils.createShortBuffer(copies(level) * GenericTile.samples(level) * 4);
        ShortBuffer indices = BufferUtils.createShortBuffer(copies(level) * triangles.length);
        for (int copy = 0; copy < copies(level); copy++) {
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
