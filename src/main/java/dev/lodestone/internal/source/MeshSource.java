package dev.lodestone.internal.source;

import com.jme3.renderer.Renderer;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.VertexBuffer.Usage;
import com.jme3.scene.mesh.MorphTarget;
import dev.lodestone.internal.evolution.simplify.OpenBorder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The identity of a mesh's data, by which its bakes are found. Meshes with the same buffers have the same source, which
 * covers the copies that the engine makes of a skinned mesh. It holds the buffers weakly and lives as long as they do.
 */
public final class MeshSource {
    /** The buffers that a bake depends on. */
    private static final Type[] TYPES = {
        Type.Position,
        Type.Normal,
        Type.Tangent,
        Type.Binormal,
        Type.Color,
        Type.Size,
        Type.TexCoord,
        Type.TexCoord2,
        Type.TexCoord3,
        Type.TexCoord4,
        Type.TexCoord5,
        Type.TexCoord6,
        Type.TexCoord7,
        Type.TexCoord8,
        Type.BoneIndex,
        Type.BoneWeight,
        Type.Index
    };

    private static final Set<Type> TYPE_SET = EnumSet.copyOf(Arrays.asList(TYPES));
    private static final Map<VertexBuffer, List<MeshSource>> BY_POSITIONS = new WeakHashMap<>();

    public final Mesh.Mode mode;

    /** The position offsets of each morph target that has any. */
    public final List<FloatBuffer> morphOffsets;

    /** Found by the first model that has other Geometries for it to meet. */
    public volatile @Nullable OpenBorder border;

    private final List<WatchedBuffer> watched = new ArrayList<>();

    private final int bufferCount;
    private volatile boolean stale;
    private long spotCheckedAt;

    private MeshSource(Mesh mesh) {
        mode = mesh.getMode();
        for (Type type : TYPES) {
            VertexBuffer buffer = restBuffer(mesh, type);
            if (buffer != null) {
                watched.add(new WatchedBuffer(type, buffer));
            }
        }
        bufferCount = countBuffers(mesh);
        morphOffsets = Arrays.stream(mesh.getMorphTargets())
                .map((MorphTarget target) -> target.getBuffer(Type.Position))
                .filter(Objects::nonNull)
                .toList();
    }

    /** The source of a mesh that {@link #obstacle} has passed. */
    public static MeshSource of(Mesh mesh) {
        synchronized (BY_POSITIONS) {
            List<MeshSource> known =
                    BY_POSITIONS.computeIfAbsent(restBuffer(mesh, Type.Position), key -> new ArrayList<>());
            known.removeIf(source -> source.stale);
            for (MeshSource source : known) {
                if (source.describes(mesh)) {
                    return source;
                }
            }
            MeshSource source = new MeshSource(mesh);
            known.add(source);
            return source;
        }
    }

    /** Why a mesh is not of a kind that can be baked, or null. This reads none of its data. */
    public static @Nullable String obstacle(Mesh mesh) {
        Mesh.Mode mode = mesh.getMode();
        if (mode != Mesh.Mode.Triangles && mode != Mesh.Mode.TriangleStrip && mode != Mesh.Mode.TriangleFan) {
            return "its mode is " + mode + ", and only triangle lists, strips and fans can be simplified";
        }
        if (mesh.getBuffer(Type.InterleavedData) != null) {
            return "its buffers are interleaved; leave out Mesh.setInterleaved()";
        }
        VertexBuffer positions = restBuffer(mesh, Type.Position);
        if (positions == null) {
            return "it has no Position buffer";
        }
        if (positions.getUsage() == Usage.Stream) {
            return "its positions have the usage Stream, which says that they change in every frame";
        }
        if (mesh.getBuffer(Type.HWBoneIndex) != null && mesh.getBuffer(Type.BoneIndex) == null) {
            return "it has a HWBoneIndex buffer without the BoneIndex buffer that the engine makes it from";
        }
        for (VertexBuffer buffer : mesh.getBufferList().getArray()) {
            if (buffer.isInstanced() || buffer.getBufferType() == Type.InstanceData || buffer.getNumComponents() > 4) {
                return "its " + buffer.getBufferType() + " buffer holds data for instances; use an InstancedNode";
            }
        }
        return null;
    }

    /** Whether the mesh still has just these buffers, with the same content as far as is known. */
    public boolean describes(Mesh mesh) {
        for (int i = 0; i < watched.size(); i++) {
            WatchedBuffer one = watched.get(i);
            if (restBuffer(mesh, one.type) != one.get()) {
                return false;
            }
        }
        return !stale && mesh.getMode() == mode && countBuffers(mesh) == bufferCount;
    }

    /** Remembers marks for upload, as another user of the mesh may take them off while the model is out of view. */
    public void noticeMarks() {
        for (int i = 0; i < watched.size(); i++) {
            watched.get(i).suspect |= isMarked(watched.get(i).get());
        }
    }

    /** Reads buffers that are or were marked for upload. Uploading them is the one way to clear that mark safely. */
    public void noticeEdits(Renderer renderer) {
        for (int i = 0; i < watched.size() && !stale; i++) {
            WatchedBuffer one = watched.get(i);
            VertexBuffer buffer = one.get();
            boolean marked = isMarked(buffer);
            if ((marked || one.suspect) && !one.isUnchanged()) {
                stale = true;
            } else if (marked) {
                renderer.updateBufferData(buffer);
            }
            one.suspect = false;
        }
    }

    /** Reads a slice of each buffer, once a view for all instances, to find edits whose mark was never seen. */
    public void spotCheck(long stamp) {
        for (int i = 0; i < watched.size() && stamp != spotCheckedAt && !stale; i++) {
            if (!watched.get(i).isNextSliceUnchanged()) {
                stale = true;
            }
        }
        spotCheckedAt = stamp;
    }

    /**
     * Whether any buffer that a bake depends on has been written since the last call. They are uploaded here, as the
     * engine never takes the mark off a buffer that no shader reads.
     */
    public static boolean uploadMarked(Mesh mesh, Renderer renderer) {
        boolean any = false;
        for (Type type : TYPES) {
            VertexBuffer buffer = restBuffer(mesh, type);
            if (isMarked(buffer)) {
                any = true;
                renderer.updateBufferData(buffer);
            }
        }
        return any;
    }

    /** Skinning marks the bone buffers whenever it changes between CPU and GPU, and never uploads them. */
    private static boolean isMarked(@Nullable VertexBuffer buffer) {
        return buffer != null
                && buffer.isUpdateNeeded()
                && buffer.getUsage() != Usage.CpuOnly
                && buffer.getData() != null
                && buffer.getData().limit() > 0
                && !isBone(buffer.getBufferType());
    }

    /** Reads every buffer, for edits made while nobody was watching; false if there were any. */
    public boolean verify() {
        for (WatchedBuffer one : watched) {
            if (!one.isUnchanged()) {
                stale = true;
            }
        }
        return !stale;
    }

    /** The buffers at rest, by the type that they are drawn as. */
    public Map<Type, VertexBuffer> buffers() {
        Map<Type, VertexBuffer> buffers = new EnumMap<>(Type.class);
        for (WatchedBuffer one : watched) {
            VertexBuffer buffer = one.get();
            if (buffer != null && buffer.getData() != null) {
                buffers.put(one.type, buffer);
            }
        }
        return buffers;
    }

    public static boolean isBone(Type type) {
        return type == Type.BoneIndex || type == Type.BoneWeight;
    }

    /** Whether an attribute is the normal, or one that turns with it. */
    public static boolean followsNormal(Type type) {
        return type == Type.Normal || type == Type.Tangent || type == Type.Binormal;
    }

    /** The bind pose of a buffer that skinning on the CPU rewrites; null for the others, and where there is none. */
    public static @Nullable VertexBuffer bindPose(Mesh mesh, Type type) {
        return type == Type.Position
                ? mesh.getBuffer(Type.BindPosePosition)
                : type == Type.Normal
                        ? mesh.getBuffer(Type.BindPoseNormal)
                        : type == Type.Tangent ? mesh.getBuffer(Type.BindPoseTangent) : null;
    }

    private static @Nullable VertexBuffer restBuffer(Mesh mesh, Type type) {
        VertexBuffer bindPose = bindPose(mesh, type);
        VertexBuffer buffer = bindPose == null ? mesh.getBuffer(type) : bindPose;
        return buffer == null || buffer.getData() == null ? null : buffer;
    }

    private static int countBuffers(Mesh mesh) {
        int count = 0;
        for (VertexBuffer buffer : mesh.getBufferList().getArray()) {
            count += TYPE_SET.contains(buffer.getBufferType()) ? 1 : 0;
        }
        return count;
    }
}
