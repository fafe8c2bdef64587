package dev.lodestone.internal.crowd.draw;

import com.jme3.material.RenderState.FaceCullMode;
import com.jme3.math.Matrix4f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Renderer;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.crowd.impostor.ImpostorAtlas;
import dev.lodestone.internal.crowd.impostor.ImpostorSource;
import dev.lodestone.internal.crowd.impostor.MipChain;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.render.TextureWriter;
import dev.lodestone.internal.source.BadMeshException;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.source.MeshSource;
import dev.lodestone.internal.work.BakeRegistry;
import dev.lodestone.internal.work.Progress;
import dev.lodestone.internal.work.SharedJob;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The impostor of one model: baked in the background, and shared on the CPU and the GPU by all crowds of that model.
 */
final class ImpostorBake {
    final SharedJob job;

    /** Why a map could not be read, and so was left out. */
    final Map<PartLook.BakedMap, String> unread = new ConcurrentHashMap<>();

    private final Key key;
    private volatile @Nullable ImpostorAtlas atlas;
    private @Nullable Texture2D texture;

    /** The matrix leads to the model's space, and is never changed. */
    record Member(MeshSource source, Matrix4f toModel, PartLook look, int group) {}

    private record Key(List<Member> members, int groups) implements BakeRegistry.Key<ImpostorBake> {}

    private ImpostorBake(Key key, Object user) {
        this.key = key;
        job = new SharedJob(user, this::run);
    }

    /** Joins the bake of an equal model, or starts one. */
    static ImpostorBake join(List<Member> members, int groups, Object user) {
        Key key = new Key(List.copyOf(members), groups);
        return BakeRegistry.obtain(
                key, known -> known.job.failure() == null && known.job.join(user), () -> new ImpostorBake(key, user));
    }

    /** Null until it is done. */
    @Nullable
    ImpostorAtlas atlas() {
        return atlas;
    }

    long gpuBytes() {
        return texture == null
                ? 0
                : (long) texture.getImage().getWidth() * texture.getImage().getHeight() * Integer.BYTES;
    }

    /** Sends the atlas if it is not on the GPU, which takes texture unit 0. Second words lie above all first ones. */
    Texture2D upload(ImpostorAtlas baked, Renderer renderer, TextureWriter writer) {
        int width = baked.tileWidth;
        int height = baked.tileHeight;
        int views = ImpostorAtlas.VIEWS;
        if (texture == null) {
            texture = DataTextures.empty(Image.Format.RGBA8, views * width, views * height * ImpostorAtlas.TEXEL_WORDS);
        }
        // It is new, or its context has been lost.
        if (texture.getImage().isUpdateNeeded()) {
            writer.upload(renderer, texture);
            int[] words = new int[width * height];
            ByteBuffer tile =
                    BufferUtils.createByteBuffer(words.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (int at = 0; at < views * views * ImpostorAtlas.TEXEL_WORDS; at++) {
                baked.unpack(at % (views * views), at / (views * views), words);
                tile.clear().asIntBuffer().put(words);
                writer.write(renderer, texture, tile, at % views * width, at / views * height, width, height);
            }
        }
        return texture;
    }

    private void run(Progress progress) {
        List<ImpostorSource> parts = new ArrayList<>();
        Map<PartLook.BakedMap, @Nullable MipChain> maps = new HashMap<>();
        for (Member member : key.members()) {
            progress.report(0);
            try {
                parts.add(sourceOf(member, new MeshData(member.source()), maps));
            } catch (BadMeshException e) {
                // The bake of the meshes finds the same, and has the note.
                Logger.getLogger(ImpostorBake.class.getName()).fine(e.reason());
            }
        }
        atlas = new ImpostorAtlas(parts, key.groups(), progress);
    }

    private ImpostorSource sourceOf(Member member, MeshData mesh, Map<PartLook.BakedMap, @Nullable MipChain> maps) {
        float[] positions = mesh.positions.clone();
        float[] normals = valuesOf(mesh, Type.Normal, 3);
        Matrix4f toModel = member.toModel();
        boolean mirrored = toModel.determinant() < 0;
        Matrix4f fromModel = toModel.determinant() == 0 ? toModel : toModel.invert();
        Vector3f vector = new Vector3f();
        for (int at = 0; at < positions.length; at += 3) {
            put(toModel.mult(get(positions, at, vector), vector), positions, at);
            put(fromModel.multNormalAcross(get(normals, at, vector), vector).normalizeLocal(), normals, at);
        }
        int[] triangles = mesh.triangles.clone();
        for (int at = 0; mirrored && at < triangles.length; at += 3) {
            triangles[at + 1] = mesh.triangles[at + 2];
            triangles[at + 2] = mesh.triangles[at + 1];
        }
        PartLook look = member.look();
        MeshData.Channel given = look.vertexColors() ? mesh.channels.get(Type.Color) : null;
        float[] colors = given == null ? null : given.resized(mesh.vertexCount, 4);
        for (int at = 3; colors != null && given != null && given.size < 4 && at < colors.length; at += 4) {
            colors[at] = 1;
        }
        return new ImpostorSource(
                member.group(),
                positions,
                normals,
                valuesOf(mesh, Type.TexCoord, 2),
                colors,
                triangles,
                look.colorMap() == null ? null : maps.computeIfAbsent(look.colorMap(), this::read),
                look.alphaMap() == null ? null : maps.computeIfAbsent(look.alphaMap(), this::read),
                look.threshold(),
                look.blended(),
                look.culled() == FaceCullMode.Off || look.culled() == FaceCullMode.Back,
                look.culled() == FaceCullMode.Off || look.culled() == FaceCullMode.Front);
    }

    private @Nullable MipChain read(PartLook.BakedMap map) {
        try {
            return map.read();
        } catch (UnsupportedOperationException | IndexOutOfBoundsException | BufferUnderflowException e) {
            unread.put(map, "a texture of the format " + map.image().getFormat() + " cannot be read on the CPU");
            return null;
        }
    }

    private static float[] valuesOf(MeshData mesh, Type type, int size) {
        MeshData.Channel channel = mesh.channels.get(type);
        return channel == null ? new float[mesh.vertexCount * size] : channel.resized(mesh.vertexCount, size);
    }

    private static Vector3f get(float[] values, int at, Vector3f into) {
        return into.set(values[at], values[at + 1], values[at + 2]);
    }

    private static void put(Vector3f vector, float[] values, int at) {
        values[at] = vector.x;
        values[at + 1] = vector.y;
        values[at + 2] = vector.z;
    }
}
