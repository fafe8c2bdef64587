package dev.lodestone.internal.patch;

import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.instancing.InstancedGeometry;
import dev.lodestone.internal.patch.bake.BakeInput;
import dev.lodestone.internal.patch.baked.PatchChannel;
import dev.lodestone.internal.patch.draw.PatchSplicer;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.source.MeshSource;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins the engine's meshes into the one model that a bake reads. */
public final class PatchSources {
    private static final Type[] NOT_CARRIED = {
        Type.Binormal, Type.TexCoord3, Type.TexCoord4, Type.TexCoord5, Type.TexCoord6, Type.TexCoord7, Type.TexCoord8
    };

    private PatchSources() {}

    /** Why a Geometry cannot be made into patches, or null. This reads none of its data. */
    static @Nullable String obstacle(Geometry geometry) {
        Mesh mesh = geometry.getMesh();
        if (mesh.isAnimated() || mesh.hasMorphTargets()) {
            return "it is " + (mesh.isAnimated() ? "skinned" : "morphed")
                    + ", and patches are for rigid models; use a MeshLodControl";
        }
        if (geometry instanceof InstancedGeometry) {
            return "it is instanced, and patches are tiles instanced themselves; use a MeshLodControl, or plain clones";
        }
        return mesh instanceof ShippedPatches shipped ? shipped.damage() : MeshSource.obstacle(mesh);
    }

    /** Whether patches can be made of a Geometry, and would lose none of its attributes. */
    public static boolean keepsAllOf(Geometry geometry) {
        return obstacle(geometry) == null && lostAttribute(geometry.getMesh()) == null;
    }

    /** The name of an attribute that the mesh has and patches have no room for, or null. */
    static @Nullable String lostAttribute(Mesh mesh) {
        for (Type type : NOT_CARRIED) {
            if (mesh.getBuffer(type) != null) {
                return type.name();
            }
        }
        return null;
    }

    public static BakeInput join(List<MeshData> meshes) {
        int vertexCount = meshes.stream().mapToInt(mesh -> mesh.vertexCount).sum();
        int[] triangles =
                new int[meshes.stream().mapToInt(mesh -> mesh.triangles.length).sum()];
        float[] positions = new float[vertexCount * 3];
        int[] parts = new int[vertexCount];
        int first = 0;
        int corner = 0;
        for (int part = 0; part < meshes.size(); part++) {
            MeshData mesh = meshes.get(part);
            System.arraycopy(mesh.positions, 0, positions, first * 3, mesh.positions.length);
            Arrays.fill(parts, first, first + mesh.vertexCount, part);
            for (int vertex : mesh.triangles) {
                triangles[corner++] = first + vertex;
            }
            first += mesh.vertexCount;
        }
        Map<PatchChannel.Kind, float[]> channels = new EnumMap<>(PatchChannel.Kind.class);
        for (PatchChannel.Kind kind : PatchChannel.Kind.values()) {
            float[] values = gather(meshes, PatchSplicer.typeOf(kind), kind.size, vertexCount);
            if (values != null) {
                channels.put(kind, values);
            }
        }
        return new BakeInput(
                positions, triangles, parts, meshes.size(), gather(meshes, Type.Normal, 3, vertexCount), channels);
    }

    /** Missing components get what a shader would see for them, and those that are no numbers get 0. */
    private static float @Nullable [] gather(List<MeshData> meshes, Type type, int size, int vertexCount) {
        if (meshes.stream().noneMatch(mesh -> mesh.channels.containsKey(type))) {
            return null;
        }
        float[] values = new float[vertexCount * size];
        int at = 0;
        for (MeshData mesh : meshes) {
            MeshData.Channel given = mesh.channels.get(type);
            for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
                for (int i = 0; i < size; i++) {
                    float value =
                            given != null && i < given.size ? given.values[vertex * given.size + i] : i == 3 ? 1 : 0;
                    values[at++] = Float.isFinite(value) ? value : 0;
                }
            }
        }
        return values;
    }
}
