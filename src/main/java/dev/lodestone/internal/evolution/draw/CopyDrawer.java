package dev.lodestone.internal.evolution.draw;

import com.jme3.material.Material;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.instancing.InstancedGeometry;
import dev.lodestone.internal.control.GeometryDrawer;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.control.GroupInstance;
import dev.lodestone.internal.control.MeshPlacement;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.evolution.select.CopyLevels;
import dev.lodestone.internal.render.Appearance;
import dev.lodestone.internal.render.NormalLookup;
import dev.lodestone.internal.render.RenderHook;
import org.jspecify.annotations.Nullable;

/** The drawer of a Geometry, as far as it may be one of the copies that a {@link CopyBatcher} draws together. */
abstract class CopyDrawer implements GeometryDrawer {
    final GeometryEntry entry;
    final GroupInstance group;
    final BakedMeshGroup bake;

    /** Whether it is an ordinary Geometry that only its transform sets apart from others with its mesh. */
    final boolean isRigidCopy;

    /** Whether its bake is not shared with neighbours. */
    final boolean isAlone;

    private final NormalLookup normals = new NormalLookup();
    private @Nullable MeshCopies copies;
    private @Nullable RenderHook copiesHook;

    CopyDrawer(GeometryEntry entry, GroupInstance group, BakedMeshGroup bake, boolean rigid) {
        this.entry = entry;
        this.group = group;
        this.bake = bake;
        isAlone = bake.meshes.size() <= 1;
        isRigidCopy =
                rigid && !(entry.geometry instanceof InstancedGeometry) && !MeshPlacement.isBlended(entry.geometry);
    }

    /** The same object for all the copies of a mesh, which lives no longer than they do. */
    abstract Object meshKey();

    abstract CopyLevels levels();

    /** Starts a draw on its mesh. */
    abstract void begin(CopyDraw draw);

    /**
     * Whether a {@link CopyDraw} would give it the detail that it has alone. The group has been prepared for the view.
     */
    abstract boolean keepsItsDetailInBatches();

    @Override
    public final NormalLookup normalLookup() {
        return normals;
    }

    @Override
    public final boolean boundsItsEdges() {
        return true;
    }

    final MeshCopies copies(RenderHook hook) {
        if (copies == null || copiesHook != hook) {
            copies = CopyBatcher.of(hook).copiesOf(this);
            copiesHook = hook;
        }
        return copies;
    }

    /** Whether a {@link CopyDraw} would draw what is drawn without one. The group has been prepared for the view. */
    final boolean suitsBatches(RenderHook hook) {
        Material material = entry.geometry.getMaterial();
        return group.settings.isOn(Setting.INSTANCING)
                && material.getMaterialDef() != copies(hook).refusedDefinition
                && keepsItsDetailInBatches()
                && Appearance.isOpaque(material)
                && !Appearance.hasOwnLogic(material);
    }

    /** Sets the detail for copies of this Geometry; false if they cannot be drawn together. */
    final boolean viewAsCopy(RenderHook hook, ViewPort viewer, CopyDetail detail) {
        return suitsBatches(hook)
                && detail.set(entry.state.lodCamera(viewer), group.settings, group.pixelError(), bake);
    }
}
