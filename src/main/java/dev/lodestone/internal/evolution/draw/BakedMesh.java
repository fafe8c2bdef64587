package dev.lodestone.internal.evolution.draw;

import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.evolution.bake.Cluster;
import dev.lodestone.internal.evolution.bake.Evolution;
import dev.lodestone.internal.evolution.bake.FloorBuilder;
import dev.lodestone.internal.evolution.bake.LayerLifts;
import dev.lodestone.internal.evolution.bake.UniformLevels;
import dev.lodestone.internal.evolution.select.CopyLevels;
import dev.lodestone.internal.render.IndexedMesh;
import dev.lodestone.internal.source.BadMeshException;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.source.MeshSource;
import dev.lodestone.internal.work.Progress;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;

/** What one mesh is drawn from: its vertex texture and its floors. All instances share it, on the CPU and the GPU. */
public final class BakedMesh {
    /** Its floors, as many copies are drawn from them. */
    public final CopyLevels levels;

    final int vertexCount;
    final VertexLayout layout;
    final VertexTexture vertices;
    final Cluster root;
    final PoseBounds extent;
    final MeshUpload upload;

    /** What to add to positions that are skinned on the CPU, for the pieces of a clump to grow; often empty. */
    final float[] growth;

    /** Has every floor as a level of detail, and no attributes: the shader fetches those itself. */
    final IndexedMesh floors = IndexedMesh.withoutAttributes(Mesh.Mode.Triangles);

    private final List<VertexBuffer> indexBuffers = new ArrayList<>();
    private final int[] place;
    private final int[] normalRows;
    private final Map<Mesh, AnimatedAttributes> animatedAttributes = new WeakHashMap<>();
    private final MergedVertexLists mergedVertexLists;

    BakedMesh(MeshData mesh, Evolution evolution, UniformLevels levels, boolean blended, Progress progress)
            throws BadMeshException {
        vertexCount = evolution.vertexCount;
        place = evolution.positionSource;
        normalRows = Arrays.equals(place, evolution.normalSource) ? place : evolution.normalSource;
        extent = new PoseBounds(mesh);
        List<VertexLayout.Slot> slots = new ArrayList<>(List.of(new VertexLayout.Slot(Type.Position, 3)));
        mesh.channels.forEach((type, channel) -> slots.add(new VertexLayout.Slot(drawnAs(type), channel.size)));
        layout = VertexLayout.of(slots, List.of(), evolution.lifts.length > 0);
        if ((long) vertexCount * layout.stride() > VertexTexture.MOST_TEXELS) {
            throw new BadMeshException("it has " + vertexCount + " vertices, and with its attributes the limit is "
                    + VertexTexture.MOST_TEXELS / layout.stride() + "; split it into several Geometries");
        }
        vertices = new VertexTexture(vertexCount, layout.stride());
        vertices.fillStart(evolution.steps, Evolution.STEP_FLOATS);
        int slot = VertexLayout.STEP_TEXELS;
        int[] inOrder = IntStream.range(0, vertexCount).toArray();
        vertices.fill(slot++, FloatBuffer.wrap(evolution.positions), 3, inOrder);
        for (Map.Entry<Type, MeshData.Channel> entry : mesh.channels.entrySet()) {
            MeshData.Channel channel = entry.getValue();
            Type type = entry.getKey();
            int[] rows =
                    MeshSource.isBone(type) || MeshSource.followsNormal(type) ? rowsOf(type) : evolution.paintSource;
            vertices.fill(slot++, FloatBuffer.wrap(channel.values), channel.size, rows);
        }
        if (layout.lifted()) {
            vertices.fill(layout.stride() - 1, FloatBuffer.wrap(evolution.lifts), LayerLifts.FLOATS, inOrder);
        }
        growth = extent.isSkinned() ? evolution.offsetsFrom(mesh.positions) : new float[0];
        root = FloorBuilder.build(evolution, levels, blended, this::store, progress);
        this.levels = new CopyLevels(root);
        floors.setLodLevels(indexBuffers.toArray(new VertexBuffer[0]));
        floors.setCounts(vertexCount, evolution.faceError.length);
        upload = new MeshUpload(vertices, indexBuffers);
        mergedVertexLists = new MergedVertexLists(evolution);
    }

    /** For each vertex, the source vertex that an attribute is taken from, for those that animation may change. */
    int[] rowsOf(Type type) {
        return MeshSource.followsNormal(type) ? normalRows : place;
    }

    /** Shared by all Geometries that share the mesh, as its buffers are. */
    AnimatedAttributes animatedAttributesOf(Mesh mesh) {
        synchronized (animatedAttributes) {
            return animatedAttributes.computeIfAbsent(mesh, key -> new AnimatedAttributes(this));
        }
    }

    VertexTexture mergedVertexLists() {
        return mergedVertexLists.texture();
    }

    /**
     * Uploads a frame's share; true once everything is there, so that no later view has to wait for a floor. Ask in
     * every frame: after a context restart, a large mesh has to be made again.
     */
    public boolean upload(Renderer renderer) throws TextureUnitException, BadMeshException {
        return upload.advance(renderer);
    }

    public long bytes() {
        return upload.bytes;
    }

    private int store(int[] triangles) {
        VertexBuffer buffer = new VertexBuffer(Type.Index);
        if (vertexCount <= Character.MAX_VALUE) {
            ShortBuffer shorts = BufferUtils.createShortBuffer(triangles.length);
            for (int i = 0; i < triangles.length; i++) {
                shorts.put(i, (short) triangles[i]);
            }
            buffer.setupData(VertexBuffer.Usage.Static, 3, Format.UnsignedShort, shorts);
        } else {
            buffer.setupData(VertexBuffer.Usage.Static, 3, Format.UnsignedInt, BufferUtils.createIntBuffer(triangles));
        }
        indexBuffers.add(buffer);
        return indexBuffers.size() - 1;
    }

    private static Type drawnAs(Type type) {
        return type == Type.BoneIndex ? Type.HWBoneIndex : type == Type.BoneWeight ? Type.HWBoneWeight : type;
    }
}
