package dev.lodestone.terrain;

import com.jme3.export.InputCapsule;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.OutputCapsule;
import com.jme3.material.Material;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.terrain.ProgressMonitor;
import com.jme3.terrain.Terrain;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.util.clone.Cloner;
import dev.lodestone.LodestoneControl;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.internal.grid.LiveHeights;
import dev.lodestone.internal.view.RenderHook;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Draws a height field as terrain under a Node. It adds one Geometry there, which has the terrain's bounds and material
 * but no triangles of its own. On a {@link TerrainQuad} it takes over the heights, the material and the texture
 * mapping, and gives them back when it is removed.
 *
 * <p>The methods of {@link Terrain} follow {@code TerrainQuad}: they know of the world's scale but not of its rotation,
 * and {@link #getHeight} leaves out the world's y translation.
 */
public abstract class TerrainControl extends LodestoneControl implements Terrain {
    private static final Logger LOG = Logger.getLogger(TerrainControl.class.getName());

    static {
        LiveHeights.registerAccessor(control -> ((TerrainControl) control).live());
    }

    private @Nullable HeightField field;
    private @Nullable Heights live;

    /** Whether the heights are those of the spatial, which then also saves them. */
    private boolean borrowed;

    private boolean materialChosen;
    private Geometry surface = Surfaces.create(null, Surfaces.boundsOf(null, 0));
    private Takeover takeover = new Takeover();
    private Set<String> warnings = new LinkedHashSet<>();

    /** Made when the terrain is first drawn. */
    @Nullable
    TerrainDrawer<?> drawer;

    TerrainTally stats = new TerrainTally(this);

    private boolean rendered = true;
    private boolean shown;

    TerrainControl() {}

    @Override
    public TerrainStats getStats() {
        return stats;
    }

    @Override
    public boolean isSettled() {
        return shown && (drawer == null || drawer.isSettled());
    }

    @Override
    protected void controlUpdate(float tpf) {
        // A terrain that is out of view has nothing to show, so a frame without it counts as one with it.
        if (!rendered) {
            shown = true;
            stats.drewNothing();
        }
        rendered = false;
        if (drawer != null) {
            drawer.age();
        }
    }

    /** Runs while disabled too, as the terrain would otherwise vanish. */
    @Override
    public void render(RenderManager renderManager, ViewPort viewPort) {
        controlRender(renderManager, viewPort);
    }

    @Override
    protected void controlRender(RenderManager renderManager, ViewPort viewPort) {
        RenderHook hook = RenderHook.enter(renderManager, viewPort);
        HeightField heights = getHeightField();
        if (drawer == null && heights != null && obstacle() == null) {
            drawer = createDrawer(SharedField.of(heights), hook);
            RenderHook.register(surface, drawer);
        }
        rendered = true;
        shown = true;
    }

    /** The heights being drawn; null if there are none yet. */
    public @Nullable HeightField getHeightField() {
        if (field == null && spatial instanceof TerrainQuad quad) {
            // Not through show(): a loaded terrain has its bounds already, and may get here in the middle of a frame.
            field = HeightFields.from(quad);
            borrowed = true;
        }
        return field;
    }

    /** Draws other heights from the next frame on. Instances that are given the same field share their cache. */
    public void setHeightField(@Nullable HeightField heights) {
        borrowed = false;
        live = null;
        show(heights);
    }

    /** Unless one was set or taken over, it is a lit one that colours by height and slope. */
    @Override
    public Material getMaterial() {
        if (surface.getMaterial() == null) {
            surface.setMaterial(DefaultMaterial.create());
        }
        return surface.getMaterial();
    }

    @Override
    public Material getMaterial(@Nullable Vector3f worldLocation) {
        return getMaterial();
    }

    /** Any material for ordinary meshes will do; null brings back the default. */
    public void setMaterial(@Nullable Material material) {
        materialChosen = material != null;
        // Whatever is still wrong with the new one is found again when it is drawn.
        warnings.clear();
        surface.setMaterial(material == null ? DefaultMaterial.create() : material);
    }

    @Override
    public void setSpatial(@Nullable Spatial target) {
        super.setSpatial(target);
        takeover.end();
        surface.removeFromParent();
        Material material = borrowed && !materialChosen ? null : surface.getMaterial();
        if (borrowed) {
            setHeightField(null);
        }
        restart();
        if (target instanceof TerrainQuad quad) {
            material = materialChosen || quad.getMaterial() == null ? material : quad.getMaterial();
            takeover.begin(quad);
        }
        surface = Surfaces.create(target, Surfaces.boundsOf(getHeightField(), relief()));
        surface.setMaterial(material);
        if (target instanceof Node node) {
            surface.setMaterial(getMaterial());
            node.attachChild(surface);
        } else if (target != null) {
            LOG.warning(describe(String.valueOf(obstacle())));
        }
    }

    /** NaN outside the terrain. */
    @Override
    public float getHeight(Vector2f xz) {
        Vector2f at = toSamples(xz, true);
        return field == null || at == null ? Float.NaN : Queries.height(field, at.x, at.y) * scale().y;
    }

    /** Null outside the terrain. */
    @Override
    public @Nullable Vector3f getNormal(Vector2f xz) {
        Vector2f at = toSamples(xz, true);
        return field == null || at == null ? null : Queries.normal(field, at.x, at.y, scale());
    }

    /** The nearest sample, unscaled, for a place that leaves out the world's translation; NaN outside the terrain. */
    @Override
    public float getHeightmapHeight(Vector2f xz) {
        Vector2f at = toSamples(xz, false);
        return field == null || at == null ? Float.NaN : field.sample(Math.round(at.x), Math.round(at.y));
    }

    @Override
    public void setHeight(Vector2f xz, float height) {
        setHeight(List.of(xz), List.of(height));
    }

    /** An edit copies the whole field and refines the terrain anew, so gather edits into one call. */
    @Override
    public void setHeight(List<Vector2f> xz, List<Float> heights) {
        edit(xz, heights, false);
    }

    @Override
    public void adjustHeight(Vector2f xz, float delta) {
        adjustHeight(List.of(xz), List.of(delta));
    }

    /** As costly as {@link #setHeight(List, List)}. */
    @Override
    public void adjustHeight(List<Vector2f> xz, List<Float> deltas) {
        edit(xz, deltas, true);
    }

    /** A copy of the samples, row by row. */
    @Override
    public float[] getHeightMap() {
        HeightField heights = getHeightField();
        return heights == null ? new float[0] : Queries.samples(heights);
    }

    /** How often the longer side can be halved. */
    @Override
    public int getMaxLod() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, getTerrainSize() - 2));
    }

    /** The samples along the longer side. */
    @Override
    public int getTerrainSize() {
        HeightField heights = getHeightField();
        return heights == null ? 0 : Math.max(heights.width(), heights.depth());
    }

    @Override
    public int getNumMajorSubdivisions() {
        return 1;
    }

    /** Has no effect: this is a hint about buffer usage, which the control chooses itself. */
    @Override
    public void setLocked(boolean locked) {}

    /** Returns at once: the control measures errors itself. */
    @Override
    public void generateEntropy(@Nullable ProgressMonitor monitor) {
        if (monitor != null) {
            monitor.progressComplete();
        }
    }

    /** A clone shares the heights and what is made from them, and does no work until it is drawn. */
    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        surface = cloner.clone(surface);
        takeover = takeover.copy(cloner);
        warnings = new LinkedHashSet<>();
        live = null;
        drawer = null;
        stats = new TerrainTally(this);
        unsettleIf(true);
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        super.write(exporter);
        OutputCapsule capsule = exporter.getCapsule(this);
        capsule.write(borrowed ? null : field, "heightField", null);
        capsule.write(surface, "surface", null);
        capsule.write(materialChosen, "materialChosen", false);
        takeover.write(capsule);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        super.read(importer);
        InputCapsule capsule = importer.getCapsule(this);
        field = (HeightField) capsule.readSavable("heightField", null);
        borrowed = field == null && spatial instanceof TerrainQuad;
        surface = (Geometry) capsule.readSavable("surface", surface);
        materialChosen = capsule.readBoolean("materialChosen", false);
        takeover.read(capsule);
    }

    abstract TerrainDrawer<?> createDrawer(SharedField shared, RenderHook hook);

    /** From 0 to 1, and 1 only when there is nothing to bake. */
    float bakeProgress() {
        return 1;
    }

    /** How far the drawn surface may lie above or below the field's range of heights. */
    float relief() {
        return 0;
    }

    /** Starts drawing anew, after a change that may have moved the bounds. */
    void redraw() {
        show(getHeightField());
    }

    /** Drops whatever was worked out from the heights. */
    void restart() {
        if (drawer != null) {
            RenderHook.unregister(surface, drawer);
            drawer.release();
            drawer = null;
        }
        stats.drewNothing();
        unsettleIf(true);
    }

    void unsettleIf(boolean changed) {
        shown &= !changed;
        rendered |= changed;
    }

    Geometry surface() {
        return surface;
    }

    /** Why nothing can be drawn, or null. */
    @Nullable
    String obstacle() {
        if (spatial != null && !(spatial instanceof Node)) {
            return "is not drawn: a terrain control belongs on a Node or a TerrainQuad, not on a Geometry";
        }
        return getHeightField() == null ? "is not drawn: it has no heights; call setHeightField" : null;
    }

    void warn(String predicate) {
        if (warnings.add(predicate)) {
            LOG.warning(describe(predicate));
        }
    }

    List<String> notes() {
        List<String> notes =
                new ArrayList<>(warnings.stream().map(this::describe).toList());
        String obstacle = obstacle();
        if (obstacle != null) {
            notes.add(describe(obstacle));
        }
        return notes;
    }

    String describe(String predicate) {
        return (spatial == null ? "The terrain " : "Terrain \"" + spatial.getName() + "\" ") + predicate;
    }

    /** A new mesh each time, since clones share theirs. */
    private void show(@Nullable HeightField heights) {
        field = heights;
        surface.setMesh(Surfaces.boundsOf(heights, relief()));
        restart();
    }

    private void edit(List<Vector2f> places, List<Float> values, boolean relative) {
        if (places.size() != values.size()) {
            throw new IllegalArgumentException(places.size() + " places were given " + values.size() + " heights");
        }
        HeightField before = getHeightField();
        if (before == null) {
            throw new IllegalStateException(describe("has no heights to edit"));
        }
        float[] samples = Queries.samples(before);
        for (int i = 0; i < places.size(); i++) {
            if (!Float.isFinite(values.get(i))) {
                throw new IllegalArgumentException("height " + i + " must be finite, but is " + values.get(i));
            }
            Vector2f at = toSamples(places.get(i), false);
            if (at != null) {
                int sample = Math.round(at.y) * before.width() + Math.round(at.x);
                samples[sample] = values.get(i) + (relative ? samples[sample] : 0);
            }
        }
        show(HeightField.of(samples, before.width(), before.depth(), before.cellSizeX(), before.cellSizeZ()));
        if (live != null && field != null) {
            live.edited(field);
        }
        if (borrowed && spatial instanceof TerrainQuad quad) {
            quad.setHeight(places, places.stream().map(this::getHeightmapHeight).toList());
        }
    }

    private @Nullable Vector2f toSamples(Vector2f xz, boolean translated) {
        HeightField heights = getHeightField();
        if (heights == null) {
            return null;
        }
        Vector3f origin = translated && spatial != null ? spatial.getWorldTranslation() : Vector3f.ZERO;
        float x = (xz.x - origin.x) / scale().x / heights.cellSizeX() + (heights.width() - 1) / 2f;
        float z = (xz.y - origin.z) / scale().z / heights.cellSizeZ() + (heights.depth() - 1) / 2f;
        return Queries.contains(heights, x, z) ? new Vector2f(x, z) : null;
    }

    private @Nullable Heights live() {
        HeightField heights = getHeightField();
        if (live == null && heights != null) {
            live = new Heights(heights);
        }
        return live;
    }

    private Vector3f scale() {
        return spatial == null ? Vector3f.UNIT_XYZ : spatial.getWorldScale();
    }
}
