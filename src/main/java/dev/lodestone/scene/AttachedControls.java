package dev.lodestone.scene;

import com.jme3.asset.AssetManager;
import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import com.jme3.export.Savable;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.AbstractControl;
import com.jme3.util.clone.Cloner;
import dev.lodestone.crowd.CrowdControl;
import dev.lodestone.internal.terrain.DefaultMaterial;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.TerrainControl;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The controls that a {@link SceneLodControl} has added to spatials: those of terrains, and those that tags ask for.
 */
final class AttachedControls {
    /** Reading a spatial's keys takes about as long as visiting this many spatials. */
    private static final int COST_OF_TAGS = 25;

    /** Those that took a TerrainQuad over unasked. */
    final List<TerrainControl> terrains = new ArrayList<>();

    final Set<String> notes = new LinkedHashSet<>();

    private final List<AbstractControl> tagged = new ArrayList<>();
    private final SceneScope scope;
    private final TagWatcher tags = new TagWatcher();

    /** A quad is taken over once, so a control that the game removes stays removed. */
    private final Set<Spatial> seenTerrains = Collections.newSetFromMap(new WeakHashMap<>());

    private @Nullable AssetManager assets;
    private int nextToCheck;

    /** Kept for a frame, so that terrains which name the same height file share it. */
    private @Nullable TagApplier applier;

    AttachedControls(SceneScope scope) {
        this.scope = scope;
    }

    /** Whether {@link #visit} would do anything. */
    boolean isNew(Spatial spatial) {
        return hasNewKeys(spatial) || isNewTerrain(spatial);
    }

    /** Gives a spatial the control that is due to it, and returns the cost of that, in visits of spatials. */
    int visit(Spatial spatial) {
        int cost = 0;
        if (hasNewKeys(spatial)) {
            applyTags(spatial);
            cost += COST_OF_TAGS;
        }
        if (isNewTerrain(spatial)) {
            takeOver(spatial);
            cost += SceneWalk.SPATIALS_A_FRAME;
        }
        return cost;
    }

    /** Lets go of the files that have been read. */
    void endVisits() {
        applier = null;
    }

    /** Looks at a few of the controls, and takes off those whose spatial has left the scene. */
    void dropDeparted(int most) {
        for (int count = Math.min(most, terrains.size() + tagged.size()); count > 0; count--) {
            nextToCheck = (nextToCheck + 1) % (terrains.size() + tagged.size());
            if (nextToCheck < terrains.size()) {
                if (dropIfUnwanted(terrains.get(nextToCheck))) {
                    terrains.remove(nextToCheck--);
                }
            } else if (dropIfDeparted(tagged.get(nextToCheck - terrains.size()))) {
                tagged.remove(nextToCheck-- - terrains.size());
            }
        }
    }

    void removeAll() {
        // Backward, so that physics leaves before its terrain.
        for (int i = tagged.size() - 1; i >= 0; i--) {
            remove(tagged.get(i));
        }
        terrains.forEach(this::remove);
        tagged.clear();
        terrains.clear();
        seenTerrains.clear();
        notes.clear();
    }

    void follow(AttachedControls original, Cloner cloner) {
        original.terrains.forEach(control -> terrains.add(cloner.clone(control)));
        original.tagged.forEach(control -> tagged.add(cloner.clone(control)));
    }

    void write(OutputCapsule capsule) throws IOException {
        capsule.write(terrains.toArray(new Savable[0]), "terrainControls", null);
        capsule.write(tagged.toArray(new Savable[0]), "taggedControls", null);
    }

    void read(InputCapsule capsule) throws IOException {
        for (Savable saved : capsule.readSavableArray("terrainControls", new Savable[0])) {
            if (saved instanceof TerrainControl control) {
                terrains.add(control);
            }
        }
        for (Savable saved : capsule.readSavableArray("taggedControls", new Savable[0])) {
            if (saved instanceof AbstractControl control) {
                tagged.add(control);
            }
        }
    }

    private boolean hasNewKeys(Spatial spatial) {
        return tags.hasNewKeys(spatial) && scope.contains(spatial);
    }

    private boolean isNewTerrain(Spatial spatial) {
        return scope.isFreeTerrain(spatial) && !seenTerrains.contains(spatial);
    }

    private void applyTags(Spatial spatial) {
        int before = spatial.getNumControls();
        TagApplier present = applier == null ? new TagApplier(assets()) : applier;
        applier = present;
        tags.apply(spatial, present);
        notes.addAll(present.messages);
        // A crowd has taken the place of its Node's children, which would be lost with it.
        boolean lasting = before < spatial.getNumControls() && spatial.getControl(before) instanceof CrowdControl;
        for (int i = before; i < spatial.getNumControls() && !lasting; i++) {
            tagged.add((AbstractControl) spatial.getControl(i));
        }
    }

    private void takeOver(Spatial quad) {
        seenTerrains.add(quad);
        if (!TagApplier.hasControl(quad, false)) {
            TerrainControl control = scope.owner.withOwnSettings(new CabttControl());
            quad.addControl(control);
            terrains.add(control);
        }
    }

    private boolean dropIfUnwanted(TerrainControl control) {
        Spatial quad = control.getSpatial();
        for (int i = 0; quad != null && i < quad.getNumControls(); i++) {
            if (quad.getControl(i) instanceof TerrainControl games && games != control) {
                // The game's has noted the quad as ours left it, so it has to start again from the quad as it was.
                quad.removeControl(games);
                quad.removeControl(control);
                quad.addControl(games);
                return true;
            }
        }
        if (quad != null && !scope.isFreeTerrain(quad)) {
            remove(control);
        }
        return control.getSpatial() == null;
    }

    private boolean dropIfDeparted(AbstractControl control) {
        if (control.getSpatial() != null && !scope.contains(control.getSpatial())) {
            remove(control);
        }
        return control.getSpatial() == null;
    }

    private void remove(AbstractControl control) {
        Spatial spatial = control.getSpatial();
        if (spatial != null) {
            spatial.removeControl(control);
            tags.forget(spatial);
            seenTerrains.remove(spatial);
        }
    }

    /** A control is never handed an asset manager, so the files that tags name are read with that of a material. */
    private AssetManager assets() {
        SceneWalk walk = new SceneWalk();
        walk.start(scope.owner.getSpatial());
        for (Spatial spatial = walk.next(); assets == null && spatial != null; spatial = walk.next()) {
            if (spatial instanceof Geometry geometry && geometry.getMaterial() != null) {
                AssetManager found = geometry.getMaterial().getMaterialDef().getAssetManager();
                assets = found == DefaultMaterial.ASSETS ? null : found;
            }
        }
        return assets == null ? DefaultMaterial.ASSETS : assets;
    }
}
