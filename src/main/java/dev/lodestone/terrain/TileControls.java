package dev.lodestone.terrain;

import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.terrain.geomipmap.MultiTerrainLodControl;
import com.jme3.terrain.geomipmap.TerrainGrid;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.internal.bean.Property;
import dev.lodestone.internal.terrain.GridStreaming;
import dev.lodestone.internal.terrain.StockTiles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Lets one control stand for many stock terrains, its <i>tiles</i>: those of a {@link TerrainGrid}, those below a Node
 * that has no heights, and those of a {@link MultiTerrainLodControl} on its spatial. Each gets a control of the same
 * class for as long as it is a tile, which has the leading one's settings.
 */
@SuppressWarnings("ReferenceEquality")
final class TileControls {
    /** On the Geometry of a tile's control, so that the leader of a loaded or cloned scene knows it for its own. */
    private static final String MARK = "LodestoneTile";

    private static final Set<String> NOT_PASSED_ON = Set.of("heightField", "heightFile", "material");

    final List<TerrainControl> controls = new ArrayList<>();

    /** Set if this is a tile's control. */
    @Nullable
    TileControls leader;

    private final TerrainControl owner;
    private final List<TerrainQuad> quads = new ArrayList<>();

    /** Controls that have stayed on tiles which left the scene. */
    private final Set<TerrainControl> detached = Collections.newSetFromMap(new WeakHashMap<>());

    private @Nullable GridStreaming streaming;

    TileControls(TerrainControl owner) {
        this.owner = owner;
    }

    /** Makes way on a spatial for a control that the game has added. */
    static void vacate(Spatial spatial, TerrainControl games) {
        for (int i = spatial.getNumControls() - 1; i >= 0; i--) {
            if (spatial.getControl(i) instanceof TerrainControl control && control != games && isMarked(control)) {
                spatial.removeControl(control);
            }
        }
    }

    void update(float tpf) {
        Spatial spatial = owner.getSpatial();
        if (spatial instanceof TerrainGrid grid) {
            streaming = streaming == null ? new GridStreaming(grid) : streaming;
            streaming.update(tpf);
        }
        if (spatial instanceof Node node && (streaming != null || owner.state.source.isUnset())) {
            StockTiles.addBelow(node, quads);
        }
        MultiTerrainLodControl stock = spatial == null ? null : spatial.getControl(MultiTerrainLodControl.class);
        if (stock != null && (spatial instanceof TerrainQuad || owner.state.source.isUnset())) {
            StockTiles.addListed(stock, quads);
            owner.takeover.pause(stock);
        }
        owner.state.tiles.expected = streaming != null || !quads.isEmpty();
        follow();
    }

    void seenFrom(RenderManager renderManager, ViewPort viewer) {
        if (streaming != null) {
            streaming.seenFrom(renderManager, viewer);
        }
    }

    /** Gives every tile back to the engine. */
    void end() {
        follow();
        detached.forEach(TileControls::release);
        detached.clear();
        owner.state.tiles.expected = false;
        if (streaming != null) {
            streaming.end();
            streaming = null;
        }
    }

    void startBakes() {
        for (TerrainControl tile : controls) {
            passSettingsTo(tile);
            tile.startBake();
        }
    }

    boolean isSettled() {
        boolean settled = streaming == null || !streaming.isLoading();
        for (int i = 0; settled && i < controls.size(); i++) {
            settled = isInStep(controls.get(i)) && controls.get(i).isSettled();
        }
        return settled;
    }

    /**
     * The leader's own answer to {@code getHeight}, or else to {@code getHeightmapHeight}; if it has none, a tile's.
     */
    float orHeight(float own, Vector2f place, boolean ofSample) {
        float height = own;
        for (int i = 0; Float.isNaN(height) && i < controls.size(); i++) {
            TerrainControl tile = controls.get(i);
            height = ofSample ? tile.getHeightmapHeight(within(tile, place)) : tile.getHeight(place);
        }
        return height;
    }

    @Nullable
    Vector3f orNormal(@Nullable Vector3f own, Vector2f place) {
        Vector3f normal = own;
        for (int i = 0; normal == null && i < controls.size(); i++) {
            normal = controls.get(i).getNormal(place);
        }
        return normal;
    }

    /** The control of a tile that has ground at a place in the world. */
    @Nullable
    TerrainControl at(float x, float z) {
        for (int i = 0; i < controls.size(); i++) {
            if (!Float.isNaN(controls.get(i).getWorldHeight(x, z))) {
                return controls.get(i);
            }
        }
        return null;
    }

    /** As {@code setHeight}, or {@code adjustHeight} if relative, for the leader's own heights and its tiles'. */
    void edit(List<Vector2f> places, List<Float> values, boolean relative) {
        if (!owner.state.tiles.expected || !owner.state.source.isUnset()) {
            owner.state.source.required().edit(places, values, relative);
        }
        for (TerrainControl tile : controls) {
            tile.tiles.edit(places.stream().map(place -> within(tile, place)).toList(), values, relative);
        }
    }

    /** A place that leaves out the leader's translation, as one that leaves out a tile's. */
    private Vector2f within(TerrainControl tile, Vector2f place) {
        Vector3f from = owner.getSpatial().getWorldTranslation();
        Vector3f to = tile.getSpatial() == null ? from : tile.getSpatial().getWorldTranslation();
        return place.subtract(to.x - from.x, to.z - from.z);
    }

    /** Makes the controls those of the quads that have been found, and empties that list. */
    private void follow() {
        // Both lists are mostly in the same order, so that a frame in which nothing has changed searches neither.
        int kept = 0;
        for (int i = 0; i < quads.size(); i++) {
            TerrainControl control = controlFor(quads.get(i));
            if (control != null) {
                if (kept == controls.size() || controls.get(kept) != control) {
                    controls.remove(control);
                    controls.add(kept, control);
                }
                kept++;
                passSettingsTo(control);
            }
        }
        quads.clear();
        while (controls.size() > kept) {
            TerrainControl gone = controls.remove(controls.size() - 1);
            Spatial quad = gone.getSpatial();
            // A grid may bring a tile back from its cache, and a quad alone has nowhere to keep holes.
            if (quad != null
                    && quad.getParent() == null
                    && !(quad instanceof TerrainGrid)
                    && gone.holes().count() > 0) {
                detached.add(gone);
            } else {
                release(gone);
            }
        }
        owner.state.tiles.all.clear();
        for (int i = 0; i < kept; i++) {
            owner.state.tiles.all.add(controls.get(i).state);
        }
    }

    private static void release(TerrainControl tile) {
        if (tile.getSpatial() != null) {
            tile.getSpatial().removeControl(tile);
        }
    }

    /** Null for a quad that has a control of the game's, or of another leader. */
    private @Nullable TerrainControl controlFor(TerrainQuad quad) {
        TerrainControl control = quad.getControl(TerrainControl.class);
        if (control == null) {
            control = owner.newTileControl();
            TerrainAccess.markTile(control);
            // Settings come first, since adding a control starts its bake.
            passSettingsTo(control);
            quad.addControl(control);
            control.state.surface().setUserData(MARK, true);
        }
        if (control.tiles.leader == null && isMarked(control) && control.getClass() == owner.getClass()) {
            control.tiles.leader = this;
            TerrainAccess.markTile(control);
        }
        return control.tiles.leader == this ? control : null;
    }

    private static boolean isMarked(TerrainControl control) {
        return control.state.surface().getUserData(MARK) != null;
    }

    private boolean isInStep(TerrainControl tile) {
        return owner.hasSettingsOf(tile)
                && tile.isEnabled() == owner.isEnabled()
                && tile.isFrozen() == owner.isFrozen()
                && tile.materialChosen == owner.materialChosen
                && (!owner.materialChosen || tile.getMaterial() == owner.getMaterial());
    }

    private void passSettingsTo(TerrainControl tile) {
        if (isInStep(tile)) {
            return;
        }
        for (Property property : Property.of(owner.getClass())) {
            if (!NOT_PASSED_ON.contains(property.name()) && !Objects.equals(property.get(owner), property.get(tile))) {
                property.copy(owner, tile);
            }
        }
        tile.setFrozen(owner.isFrozen());
        if (owner.materialChosen || tile.materialChosen) {
            tile.setMaterial(owner.materialChosen ? owner.getMaterial() : null);
        }
    }
}
