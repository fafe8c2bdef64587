package dev.lodestone.terrain;

import com.jme3.collision.Collidable;
import com.jme3.collision.CollisionResults;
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
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.internal.render.RenderHook;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Draws a height field as terrain under a Node, and lets a game query, pick and edit it at full detail. It adds one
 * Geometry there, which has the terrain's bounds and material but no triangles of its own. On a {@link TerrainQuad} it
 * takes over the heights, the material and the texture mapping, and gives them back when it is removed.
 *
 * <p>The methods of {@link Terrain} follow {@code TerrainQuad}: they know of the world's scale but not of its rotation,
 * and {@link #getHeight} leaves out the world's y translation. Those with "world" in their names hold under any
 * transform. An edit costs in proportion to its own size, and is refused whole, with an IllegalArgumentException, if a
 * height is not finite. Places outside the terrain are skipped.
 */
public abstract class TerrainControl extends LodestoneControl implements Terrain {
    static {
        TerrainAccess.register(TerrainControl::heights);
    }

    TerrainTally stats = new TerrainTally(this);
    Notes notes = new Notes(this);
    FieldSource source = new FieldSource(this);
    Display display = new Display(this);

    private boolean materialChosen;
    private Geometry surface = Surfaces.create(null, this);
    private Takeover takeover = new Takeover();

    TerrainControl() {}

    /** The asset path of the file that the heights were read from; empty, the default, if they were not. */
    public abstract String getHeightFile();

    /**
     * Reads the heights from a file among the assets, with the default options. It is looked for with the asset
     * managers of the materials in the scene and on the class path: now, and again as the control gets a spatial, a
     * material or its first frame. A failure is logged and noted in the statistics, and leaves the heights as they are.
     * Unless they have been edited, only the path is saved.
     *
     * @param assetPath null or empty keeps the heights, and has them saved themselves
     */
    public abstract void setHeightFile(@Nullable String assetPath);

    @Override
    public TerrainStats getStats() {
        return stats;
    }

    @Override
    public boolean isSettled() {
        return display.isSettled();
    }

    @Override
    protected void controlUpdate(float tpf) {
        display.update();
    }

    /** Runs while disabled too, as the terrain would otherwise vanish. */
    @Override
    public void render(RenderManager renderManager, ViewPort viewPort) {
        controlRender(renderManager, viewPort);
    }

    @Override
    protected void controlRender(RenderManager renderManager, ViewPort viewPort) {
        display.render(RenderHook.enter(renderManager, viewPort));
    }

    @Override
    protected void lodCameraChanged() {
        unsettleIf(true);
    }

    /** The heights as edits have left them, which later edits will not change; null if there are none yet. */
    public @Nullable HeightField getHeightField() {
        Land land = source.land();
        if (land != null) {
            land.followQuad();
        }
        return land == null ? null : land.heights.field();
    }

    /** Draws other heights from the next frame on. Instances that are given the same field share their cache. */
    public void setHeightField(@Nullable HeightField heights) {
        source.set(heights);
        nameHeightFile("");
        display.redraw();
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
        notes.clear();
        surface.setMaterial(material == null ? DefaultMaterial.create() : material);
        unsettleIf(true);
        source.retry();
    }

    @Override
    public void setSpatial(@Nullable Spatial target) {
        Material material = source.isBorrowed() && !materialChosen ? null : surface.getMaterial();
        if (target == null) {
            source.leave();
        }
        super.setSpatial(target);
        takeover.end();
        surface.removeFromParent();
        display.restart();
        if (target instanceof TerrainQuad quad) {
            material = materialChosen || quad.getMaterial() == null ? material : quad.getMaterial();
            takeover.begin(quad);
        }
        surface = Surfaces.create(target, this);
        surface.setMaterial(material);
        display.redraw();
        if (target instanceof Node node) {
            surface.setMaterial(getMaterial());
            node.attachChild(surface);
            source.retry();
        } else if (target != null) {
            notes.log(String.valueOf(display.obstacle()));
        }
    }

    /** The world's y of the ground above or below a place in the world; the highest, if tilted. NaN off the terrain. */
    public float getWorldHeight(float x, float z) {
        Land land = source.land();
        return land == null ? Float.NaN : land.worldHeight(x, z, null);
    }

    /**
     * The smooth unit normal there, in the world; null off the terrain.
     *
     * @param store receives the result; null for a new vector
     */
    public @Nullable Vector3f getWorldNormal(float x, float z, @Nullable Vector3f store) {
        Land land = source.land();
        Vector3f normal = store == null ? new Vector3f() : store;
        return land == null || Float.isNaN(land.worldHeight(x, z, normal)) ? null : normal;
    }

    /**
     * The column and the row, with fractions, that a point of the world lies over. They may be outside the field.
     *
     * @param store receives the result; null for a new vector
     */
    public Vector2f worldToSample(Vector3f world, @Nullable Vector2f store) {
        return source.required().toSample(world, store == null ? new Vector2f() : store);
    }

    /** Sets a rectangle of samples, from its north-west one on and row by row, to heights in local units. */
    public void setSamples(int firstX, int firstZ, int columns, int rows, float[] heights) {
        source.required().edit(firstX, firstZ, columns, rows, heights, false);
    }

    /** As {@link #setSamples}, but adds to the heights. */
    public void adjustSamples(int firstX, int firstZ, int columns, int rows, float[] deltas) {
        source.required().edit(firstX, firstZ, columns, rows, deltas, true);
    }

    /** NaN outside the terrain. */
    @Override
    public float getHeight(Vector2f xz) {
        Land land = source.land();
        return land == null ? Float.NaN : land.stockHeight(xz);
    }

    /** Null outside the terrain. */
    @Override
    public @Nullable Vector3f getNormal(Vector2f xz) {
        Land land = source.land();
        return land == null ? null : land.stockNormal(xz);
    }

    /** The nearest sample, unscaled, for a place that leaves out the world's translation; NaN outside the terrain. */
    @Override
    public float getHeightmapHeight(Vector2f xz) {
        Land land = source.land();
        return land == null ? Float.NaN : land.stockSample(xz);
    }

    /** The place is as for {@link #getHeightmapHeight}, and the height unscaled. */
    @Override
    public void setHeight(Vector2f xz, float height) {
        setHeight(List.of(xz), List.of(height));
    }

    @Override
    public void setHeight(List<Vector2f> xz, List<Float> heights) {
        source.required().edit(xz, heights, false);
    }

    @Override
    public void adjustHeight(Vector2f xz, float delta) {
        adjustHeight(List.of(xz), List.of(delta));
    }

    @Override
    public void adjustHeight(List<Vector2f> xz, List<Float> deltas) {
        source.required().edit(xz, deltas, true);
    }

    /** A copy of the samples, row by row. More than 500,000,000 are refused with an IllegalStateException. */
    @Override
    public float[] getHeightMap() {
        Land land = source.land();
        return land == null ? new float[0] : land.allSamples();
    }

    /** How often the longer side can be halved. */
    @Override
    public int getMaxLod() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, getTerrainSize() - 2));
    }

    /** The samples along the longer side. */
    @Override
    public int getTerrainSize() {
        Heights heights = heights();
        return heights == null ? 0 : Math.max(heights.width, heights.depth);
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

    /** A clone shares the heights and what is made from them until either is edited, and does no work until drawn. */
    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        source = source.copyFor(this);
        surface = cloner.clone(surface);
        Surfaces.adopt(surface, this);
        takeover = takeover.copy(cloner);
        notes = new Notes(this);
        stats = new TerrainTally(this);
        display = new Display(this);
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        super.write(exporter);
        OutputCapsule capsule = exporter.getCapsule(this);
        source.write(capsule);
        capsule.write(surface, "surface", null);
        capsule.write(materialChosen, "materialChosen", false);
        takeover.write(capsule);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        super.read(importer);
        InputCapsule capsule = importer.getCapsule(this);
        surface = (Geometry) capsule.readSavable("surface", surface);
        Surfaces.adopt(surface, this);
        materialChosen = capsule.readBoolean("materialChosen", false);
        takeover.read(capsule);
        source.read(capsule, importer.getAssetManager());
    }

    /** Sets the property alone. */
    abstract void nameHeightFile(String assetPath);

    /** It must read samples in pages if {@code paged}, and otherwise may. */
    abstract TerrainDrawer<?> createDrawer(Heights heights, boolean paged, RenderHook hook);

    /** From 0 to 1, and 1 only when there is nothing to bake. */
    float bakeProgress() {
        return 1;
    }

    /** What has ended the bake early, if anything has. */
    @Nullable
    String bakeFailure() {
        return null;
    }

    /** How far the drawn surface may lie above or below the field's range of heights. */
    float relief() {
        return 0;
    }

    void unsettleIf(boolean changed) {
        display.unsettleIf(changed);
    }

    Geometry surface() {
        return surface;
    }

    @Nullable
    Heights heights() {
        Land land = source.land();
        return land == null ? null : land.heights;
    }

    int collide(Collidable other, CollisionResults results, boolean all) {
        Land land = source.land();
        return land == null ? 0 : land.collider(results).collide(other, all);
    }

    String describe(String predicate) {
        return (spatial == null ? "The terrain " : "Terrain \"" + spatial.getName() + "\" ") + predicate;
    }
}
