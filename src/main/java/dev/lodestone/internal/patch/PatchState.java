package dev.lodestone.internal.patch;

import com.jme3.math.Matrix4f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.control.BakeRecipe;
import dev.lodestone.internal.control.ControlProperties;
import dev.lodestone.internal.control.ControlledGeometries;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.control.GroupBake;
import dev.lodestone.internal.control.GroupInstance;
import dev.lodestone.internal.control.ModelState;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.patch.draw.PatchDrawer;
import dev.lodestone.internal.patch.draw.PatchInstance;
import dev.lodestone.internal.patch.draw.PatchTally;
import dev.lodestone.internal.patch.draw.VideoCache;
import dev.lodestone.internal.render.NormalTextures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The running state of a {@code PatchLodControl}. */
public final class PatchState extends ModelState<PatchBakeResult> {
    private static final Setting[] SETTINGS = {
        Setting.PIXEL_ERROR,
        Setting.ERROR_SCALE,
        Setting.DEBUG_VIEW,
        Setting.WIREFRAME,
        Setting.PIXEL_NORMALS,
        Setting.SILHOUETTE_WEIGHT,
        Setting.MAP_CACHE_BYTES,
        Setting.UPLOAD_BYTES
    };

    /** Reading a slice of a mesh of millions of triangles in every frame would take too long. */
    private static final int SPOT_CHECK_FRAMES = 8;

    public final PatchTally patchTally;

    /**
     * Geometries without a source that are one instance. A second with the same mesh in one place is the next layer.
     */
    private record ShippedGroup(Patches patches, Matrix4f transform, int layer) {}

    public PatchState(
            LodestoneControl control, ControlProperties properties, Supplier<BakeRecipe<PatchBakeResult>> recipe) {
        super(control, SETTINGS, properties, new PatchTally(), recipe);
        patchTally = (PatchTally) tally;
    }

    /** Each bake that is drawn, once. */
    public Stream<Patches> patches() {
        catchUp();
        return instances().map(instance -> instance.patches).distinct();
    }

    @Override
    protected @Nullable String obstacle(Geometry geometry) {
        return PatchSources.obstacle(geometry);
    }

    @Override
    protected boolean needsBaking(Geometry geometry) {
        return !(geometry.getMesh() instanceof ShippedPatches) && super.needsBaking(geometry);
    }

    @Override
    protected GroupInstance createInstance(GroupBake<PatchBakeResult> group) {
        return new PatchInstance(
                this, patchTally, group.result().patches(), group.result().normals(), group);
    }

    @Override
    protected void onEntriesChanged(Spatial root) {
        Map<ShippedGroup, List<GeometryEntry>> groups = new LinkedHashMap<>();
        Map<List<Object>, Integer> layers = new HashMap<>();
        for (GeometryEntry entry : entries()) {
            String lost = entry.source == null ? null : PatchSources.lostAttribute(entry.mesh);
            if (lost != null) {
                entry.notes.warn(
                        "loses its " + lost + " buffer, which patches do not carry; a MeshLodControl keeps it");
            }
            if (entry.mesh instanceof ShippedPatches shipped) {
                Patches patches = shipped.patches();
                if (patches == null) {
                    entry.refuseToDraw(String.valueOf(shipped.damage()));
                } else if (obstacle(entry.geometry) == null) {
                    Matrix4f transform = ControlledGeometries.placeWithin(root, entry.geometry);
                    int layer = layers.merge(List.of(transform, entry.mesh), 1, Integer::sum);
                    groups.computeIfAbsent(new ShippedGroup(patches, transform, layer), unseen -> new ArrayList<>())
                            .add(entry);
                }
            }
        }
        groups.forEach(this::instantiate);
    }

    @Override
    protected int spotCheckFrames() {
        return SPOT_CHECK_FRAMES;
    }

    @Override
    protected long sourceTriangles() {
        catchUp();
        long kept = entries().stream()
                .filter(entry -> !(entry.mesh instanceof ShippedPatches))
                .mapToLong(GeometryEntry::sourceTriangles)
                .sum();
        return kept
                + instances()
                        .filter(instance -> !instance.hasSource)
                        .mapToLong(instance -> instance.patches.sourceTriangles)
                        .sum();
    }

    @Override
    protected long gpuBytes() {
        return cacheBytes() + NormalTextures.gpuBytes(instances().map(instance -> instance.normals));
    }

    @Override
    protected long cacheBytes() {
        return drawers(PatchDrawer.class)
                .map(PatchDrawer::cache)
                .filter(Objects::nonNull)
                .distinct()
                .mapToLong(VideoCache::bytes)
                .sum();
    }

    private Stream<PatchInstance> instances() {
        return entries().stream()
                .map(GeometryEntry::instance)
                .filter(Objects::nonNull)
                .distinct()
                .map(PatchInstance.class::cast);
    }

    private void instantiate(ShippedGroup group, List<GeometryEntry> members) {
        GroupInstance present = members.get(0).instance();
        if (present == null || !present.entries.equals(members)) {
            NormalTextures normals = ((ShippedPatches) members.get(0).mesh).normals();
            PatchInstance instance = new PatchInstance(this, patchTally, group.patches(), normals, null);
            members.forEach(entry -> instance.add(entry, ((ShippedPatches) entry.mesh).part()));
        }
    }
}
