package dev.lodestone.internal.evolution;

import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.control.BakeRecipe;
import dev.lodestone.internal.control.ControlProperties;
import dev.lodestone.internal.control.DrawTally;
import dev.lodestone.internal.control.GroupBake;
import dev.lodestone.internal.control.GroupInstance;
import dev.lodestone.internal.control.MeshPlacement;
import dev.lodestone.internal.control.ModelState;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.evolution.draw.BakedMesh;
import dev.lodestone.internal.evolution.draw.BakedMeshGroup;
import dev.lodestone.internal.evolution.draw.CopyBatcher;
import dev.lodestone.internal.evolution.draw.MeshDrawer;
import dev.lodestone.internal.evolution.draw.MeshInstance;
import dev.lodestone.internal.evolution.draw.UnreducedInstance;
import dev.lodestone.internal.render.NormalTextures;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.source.MeshSource;
import dev.lodestone.internal.work.Progress;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The running state of a {@code MeshLodControl}. */
public final class MeshState extends ModelState<BakedMeshGroup> {
    private static final Setting[] SETTINGS = {
        Setting.PIXEL_ERROR,
        Setting.ERROR_SCALE,
        Setting.DEBUG_VIEW,
        Setting.WIREFRAME,
        Setting.PIXEL_NORMALS,
        Setting.UNIFORM_LEVEL,
        Setting.SILHOUETTE_WEIGHT,
        Setting.MORPH_RANGE,
        Setting.FLOORS_ENABLED,
        Setting.DRAW_MODE,
        Setting.INSTANCING
    };

    public MeshState(
            LodestoneControl control, ControlProperties properties, Supplier<BakeRecipe<BakedMeshGroup>> recipe) {
        super(control, SETTINGS, properties, new DrawTally(), recipe);
    }

    @Override
    protected @Nullable String obstacle(Geometry geometry) {
        return MeshSource.obstacle(geometry.getMesh());
    }

    @Override
    protected GroupInstance createInstance(GroupBake<BakedMeshGroup> group) {
        return group.result().reduces() ? new MeshInstance(this, group) : new UnreducedInstance(this, group);
    }

    @Override
    protected BiFunction<List<MeshPlacement>, Progress, int[]> borderMatcher() {
        return SharedBorders::meeting;
    }

    @Override
    protected boolean announcesDrawers() {
        return false;
    }

    @Override
    protected void onView(RenderHook hook, ViewPort viewer) {
        if (!CopyBatcher.announce(hook, viewer, entries().size()) && !entries().isEmpty()) {
            entries()
                    .get(0)
                    .notes
                    .warn("is not drawn together with any copies, as its ViewPort has a queue of its own");
        }
    }

    @Override
    protected long gpuBytes() {
        return drawers(MeshDrawer.class)
                        .map(drawer -> drawer.baked)
                        .distinct()
                        .mapToLong(BakedMesh::bytes)
                        .sum()
                + NormalTextures.gpuBytes(drawers(MeshDrawer.class).map(MeshDrawer::normalTextures))
                + drawers(MeshDrawer.class).mapToLong(MeshDrawer::ownBytes).sum();
    }

    @Override
    protected long cacheBytes() {
        return drawers(MeshDrawer.class).mapToLong(MeshDrawer::capturedBytes).sum();
    }
}
