package dev.lodestone.patch;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingVolume;
import com.jme3.collision.Collidable;
import com.jme3.collision.CollisionResults;
import com.jme3.export.InputCapsule;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.OutputCapsule;
import com.jme3.math.Matrix4f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.control.LodControl;
import com.jme3.util.IntMap;
import com.jme3.util.SafeArrayList;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.control.GroupInstance;
import dev.lodestone.internal.patch.PatchBakeResult;
import dev.lodestone.internal.patch.PatchDecoder;
import dev.lodestone.internal.patch.PatchPicker;
import dev.lodestone.internal.patch.ShippedPatches;
import dev.lodestone.internal.patch.baked.FinestFaces;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.patch.draw.PatchDrawer;
import dev.lodestone.internal.render.NormalTextures;
import dev.lodestone.internal.saving.FormatVersion;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a source mesh that has been discarded. Picking works on the patches themselves. To anything else that
 * asks, such as physics or the engine once the control is gone, it is the finest level, decoded when first asked for.
 */
@SuppressWarnings("NullAway.Init") // The loader's instance is filled by read().
final class PatchMesh extends Mesh implements ShippedPatches {
    private static final int FORMAT_VERSION = 1;

    private int version = FORMAT_VERSION;
    private BakedPatches baked;
    private int part;
    private FinestFaces leaves;
    private boolean decoded;

    /** For the engine's loader. */
    PatchMesh() {}

    private PatchMesh(BakedPatches baked, Patches patches, int part, BoundingVolume bound) {
        this.baked = baked;
        this.part = part;
        leaves = new FinestFaces(patches, part);
        setBound(bound);
    }

    /** Does nothing for a Geometry that has not been baked from a source. */
    static void replaceSourceOf(GeometryEntry entry) {
        GroupInstance instance = entry.instance();
        if (instance != null
                && instance.bake != null
                && instance.bake.result() instanceof PatchBakeResult result
                && entry.drawer() instanceof PatchDrawer drawer) {
            // The stock levels of detail go with the mesh, and their control would ask for them.
            entry.geometry.removeControl(LodControl.class);
            entry.geometry.setMesh(new PatchMesh(
                    (BakedPatches) result.saved(),
                    result.patches(),
                    drawer.part(),
                    entry.mesh.getBound().clone()));
        }
    }

    @Override
    public @Nullable Patches patches() {
        return damage() == null ? baked.patches() : null;
    }

    @Override
    public @Nullable String damage() {
        if (version > FORMAT_VERSION) {
            return "it was saved without its source, in format " + version + "; use a newer Lodestone";
        }
        return baked.patches() != null
                ? null
                : "it was saved without its source, and its patches cannot be read: " + baked.damage();
    }

    @Override
    public @Nullable NormalTextures normals() {
        return baked.normals.textures();
    }

    @Override
    public int part() {
        return part;
    }

    @Override
    public int getVertexCount() {
        return leaves.vertexCount;
    }

    @Override
    public int getTriangleCount() {
        return leaves.triangleCount();
    }

    @Override
    public int getTriangleCount(int lod) {
        return getNumLodLevels() > 0 ? super.getTriangleCount(lod) : getTriangleCount();
    }

    @Override
    public void getTriangle(int index, Vector3f v1, Vector3f v2, Vector3f v3) {
        new PatchPicker(leaves).triangle(index, v1, v2, v3);
    }

    @Override
    public int collideWith(
            Collidable other, Matrix4f worldMatrix, BoundingVolume worldBound, CollisionResults results) {
        return new PatchPicker(leaves).collide(other, worldMatrix, results);
    }

    @Override
    public void createCollisionData() {
        // The patches are their own.
    }

    @Override
    public void updateBound() {
        // The source's bound holds, and the buffers that it would be worked out from may never be made.
    }

    @Override
    public @Nullable VertexBuffer getBuffer(Type type) {
        if (!decoded && PatchDecoder.gives(leaves.patches, type)) {
            decode();
        }
        return super.getBuffer(type);
    }

    @Override
    public IntMap<VertexBuffer> getBuffers() {
        decode();
        return super.getBuffers();
    }

    @Override
    public SafeArrayList<VertexBuffer> getBufferList() {
        decode();
        return super.getBufferList();
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        OutputCapsule capsule = exporter.getCapsule(this);
        FormatVersion.write(capsule, version);
        capsule.write(baked, "baked", null);
        capsule.write(part, "part", -1);
        capsule.write(getBound(), "modelBound", null);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        InputCapsule capsule = importer.getCapsule(this);
        version = FormatVersion.read(capsule);
        baked = capsule.readSavable("baked", null) instanceof BakedPatches found ? found : new BakedPatches();
        part = capsule.readInt("part", -1);
        // The engine's loader would swallow an exception, and hand out a Geometry with no mesh that fails when drawn.
        Patches patches = version > FORMAT_VERSION ? null : baked.patches();
        leaves = new FinestFaces(patches == null ? Patches.none() : patches, part);
        setBound(capsule.readSavable("modelBound", null) instanceof BoundingVolume bound ? bound : new BoundingBox());
    }

    private synchronized void decode() {
        if (!decoded) {
            decoded = true;
            if (damage() == null) {
                PatchDecoder.fill(this, leaves);
            }
        }
    }
}
