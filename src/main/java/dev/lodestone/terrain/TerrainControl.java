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
import com.jme3.terrain.geomipmap.TerrainGrid;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.util.clone.Cloner;
import dev.lodestone.LodestoneControl;
import dev.lodestone.height.HeightField;
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.internal.terrain.DefaultMaterial;
import dev.lodestone.internal.terrain.QuadTakeover;
import dev.lodestone.internal.terrain.TerrainState;
import dev.lodestone.internal.terrain.query.EditableHeights;
import dev.lodestone.internal.terrain.query.TerrainQueries;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Draws a height field as terrain under a Node, and lets a game query, pick and edit it at full detail. It adds one
 * Geometry there, which has the terrain's bounds and material but no triangles of its own. On a {@link TerrainQuad} it
 * takes over the heights, the material and the texture mapping, and gives them back when it is removed. On a
 * {@link TerrainGrid}, or with no heights on a Node above quads, it does so for each of those tiles as they come and
 * go. Terrains whose edges meet are joined without a crack or a line.
 *
 * <p>The methods of {@link Terrain} follow {@code TerrainQuad}: they know of the world's scale but not of its rotation,
 * and {@link #getHeight} leaves out the world's y translation. Those with "world" in their names hold under any
 * transform. An edit costs in proportion to its own size, and is refused whole, with an IllegalArgumentException, if a
 * height is not finite. Places outside the terrain are skipped.
 */
public abstract class TerrainControl extends LodestoneControl implements Terrain {
    static {
        TerrainAccess.register(TerrainControl.class, control -> control.state.live());
    }

    /** The format that a control is saved in where that holds all of it, so that earlier releases can read it too. */
    static final int VERSION_WITHOUT_HOLES = 2;

    TerrainState state = newState();
    TileControls tiles = new TileControls(this);
    QuadTakeover takeover = new QuadTakeover();
    boolean materialChosen;

    private TerrainStats stats = new TerrainControlStats(state);

    TerrainControl() {
        state.setSurface(TerrainGeometries.create(null, state));
    }

    /** Called before the fields of a subclass are set, so the state must not read them yet. */
    abstract TerrainState newState();

    /** A new control of the same class, with the default settings. */
    abstract TerrainControl newTileControl();

    /** For a control of the same class. It must not allocate. */
    boolean hasSettingsOf(TerrainControl other) {
        return state.hasPropertiesOf(other.state);
    }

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
        return state.isSettled() && tiles.isSettled();
    }

    /** Tiles come and go while it is disabled too. */
    @Override
    public void update(float tpf) {
        tiles.update(tpf);
        super.update(tpf);
    }

    @Override
    protected void controlUpdate(float tpf) {
        state.update(tpf);
    }

    /** Runs while disabled too, as the terrain would otherwise vanish. */
    @Override
    public void render(RenderManager renderManager, ViewPort viewPort) {
        controlRender(renderManager, viewPort);
    }

    @Override
    protected void controlRender(RenderManager renderManager, ViewPort viewPort) {
        tiles.seenFrom(renderManager, viewPort);
        state.render(renderManager, viewPort);
    }

    @Override
    protected void lodCameraChanged() {
        state.unsettle();
    }

    /** The heights as edits have left them, which later edits will not change; null if there are none yet. */
    public @Nullable HeightField getHeightField() {
        TerrainQueries queries = state.source.queries();
        if (queries != null) {
            queries.followQuad();
        }
        return queries == null ? null : queries.heights.field();
    }

    /** Draws other heights from the next frame on. Instances that are given the same field share their cache. */
    public void setHeightField(@Nullable HeightField heights) {
        state.source.set(heights);
        state.source.nameFile("");
        state.redraw();
    }

    /** Unless one was set or taken over, it is a lit one that colours by height and slope. */
    @Override
    public Material getMaterial() {
        if (!materialChosen && !state.source.isBorrowed() && !tiles.controls.isEmpty()) {
            return tiles.controls.get(0).getMaterial();
        }
        if (state.surface().getMaterial() == null) {
            state.surface().setMaterial(DefaultMaterial.create());
        }
        return state.surface().getMaterial();
    }

    @Override
    public Material getMaterial(@Nullable Vector3f worldLocation) {
        TerrainControl tile = worldLocation == null ? null : tiles.at(worldLocation.x, worldLocation.z);
        return tile == null ? getMaterial() : tile.getMaterial();
    }

    /** Any material for ordinary meshes will do; null brings back the default. */
    public void setMaterial(@Nullable Material material) {
        materialChosen = material != null;
        if (material != state.surface().getMaterial()) {
            // Whatever is wrong with the new one is found when it is drawn.
            state.notes.clear();
        }
        state.surface().setMaterial(material == null ? DefaultMaterial.create() : material);
        state.unsettle();
        state.source.retry();
    }

    @Override
    public void setSpatial(@Nullable Spatial target) {
        Material material = state.source.isBorrowed() && !materialChosen
                ? null
                : state.surface().getMaterial();
        if (target == null) {
            tiles.end();
            state.source.leave();
        } else {
            TileControls.vacate(target, this);
        }
        super.setSpatial(target);
        takeover.end();
        state.surface().removeFromParent();

        // A grid gets no child of ours, and keeps its LOD control, which loads its tiles.
        boolean grid = target instanceof TerrainGrid;
        if (target instanceof TerrainQuad quad && !grid) {
            material = materialChosen || quad.getMaterial() == null ? material : quad.getMaterial();
            takeover.begin(quad);
        }
        state.setSurface(TerrainGeometries.create(target, state));
        state.surface().setMaterial(material);
        state.redraw();
        if (target instanceof Node node && !grid) {
            state.surface().setMaterial(getMaterial());
            node.attachChild(state.surface());
            state.source.retry();
        } else if (target != null && !grid) {
            state.notes.log(String.valueOf(state.obstacle()));
        }
        tiles.update(0);
    }

    /** The world's y of the ground above or below a place in the world; the highest, if tilted. NaN if it has none. */
    public float getWorldHeight(float x, float z) {
        float height = state.worldHeight(x, z, null);
        TerrainControl tile = Float.isNaN(height) ? tiles.at(x, z) : null;
        return tile == null ? height : tile.getWorldHeight(x, z);
    }

    /**
     * The smooth unit normal there, in the world; null off the terrain and in a hole.
     *
     * @param store receives the result; null for a new vector
     */
    public @Nullable Vector3f getWorldNormal(float x, float z, @Nullable Vector3f store) {
        Vector3f normal = state.worldNormal(x, z, store);
        TerrainControl tile = normal == null ? tiles.at(x, z) : null;
        return tile == null ? normal : tile.getWorldNormal(x, z, store);
    }

    /**
     * The column and the row, with fractions, that a point of the world lies over. They may be outside the field.
     *
     * @param store receives the result; null for a new vector
     */
    public Vector2f worldToSample(Vector3f world, @Nullable Vector2f store) {
        return state.source.required().toSample(world, store == null ? new Vector2f() : store);
    }

    /** Sets a rectangle of samples, from its north-west one on and row by row, to heights in local units. */
    public void setSamples(int firstX, int firstZ, int columns, int rows, float[] heights) {
        state.source.required().edit(firstX, firstZ, columns, rows, heights, false);
    }

    /** As {@link #setSamples}, but adds to the heights. */
    public void adjustSamples(int firstX, int firstZ, int columns, int rows, float[] deltas) {
        state.source.required().edit(firstX, firstZ, columns, rows, deltas, true);
    }

    /** Cuts cells out of this terrain and restores them. Other heights bring their own holes. */
    public TerrainHoles holes() {
        return new TerrainHoles(state);
    }

    /** NaN outside the terrain, and in a hole. */
    @Override
    public float getHeight(Vector2f xz) {
        TerrainQueries queries = state.source.queries();
        return tiles.orHeight(queries == null ? Float.NaN : queries.stockHeight(xz), xz, false);
    }

    /** Null outside the terrain, and in a hole. */
    @Override
    public @Nullable Vector3f getNormal(Vector2f xz) {
        TerrainQueries queries = state.source.queries();
        return tiles.orNormal(queries == null ? null : queries.stockNormal(xz), xz);
    }

    /** The nearest sample, unscaled, for a place that leaves out the world's translation; NaN outside the terrain. */
    @Override
    public float getHeightmapHeight(Vector2f xz) {
        TerrainQueries queries = state.source.queries();
        return tiles.orHeight(queries == null ? Float.NaN : queries.stockSample(xz), xz, true);
    }

    /** The place is as for {@link #getHeightmapHeight}, and the height unscaled. */
    @Override
    public void setHeight(Vector2f xz, float height) {
        setHeight(List.of(xz), List.of(height));
    }

    @Override
    public void setHeight(List<Vector2f> xz, List<Float> heights) {
        tiles.edit(xz, heights, false);
    }

    @Override
    public void adjustHeight(Vector2f xz, float delta) {
        adjustHeight(List.of(xz), List.of(delta));
    }

    @Override
    public void adjustHeight(List<Vector2f> xz, List<Float> deltas) {
        tiles.edit(xz, deltas, true);
    }

    /** A copy of the samples, row by row. More than 500,000,000 are refused with an IllegalStateException. */
    @Override
    public float[] getHeightMap() {
        TerrainQueries queries = state.source.queries();
        return queries == null ? new float[0] : queries.allSamples();
    }

    /** How often the longer side can be halved. */
    @Override
    public int getMaxLod() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, getTerrainSize() - 2));
    }

    /** The samples along the longer side. */
    @Override
    public int getTerrainSize() {
        EditableHeights heights = state.heights();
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

    /** A clone shares the heights and what is made from them until either is edited. */
    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        TerrainState before = state;
        state = newState();
        tiles = new TileControls(this);
        stats = new TerrainControlStats(state);
        adopt(cloner.clone(before.surface()));
        state.follow(before);
        takeover = takeover.copy(cloner);
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        super.write(exporter);
        OutputCapsule capsule = exporter.getCapsule(this);
        state.source.write(capsule);
        capsule.write(state.surface(), "surface", null);
        capsule.write(materialChosen, "materialChosen", false);
        takeover.write(capsule);
        state.source.finishWriting();
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        super.read(importer);
        InputCapsule capsule = importer.getCapsule(this);
        adopt((Geometry) capsule.readSavable("surface", state.surface()));
        materialChosen = capsule.readBoolean("materialChosen", false);
        takeover.read(capsule);
        state.source.read(capsule, importer.getAssetManager());
    }

    /** Makes a surface that was cloned or loaded this control's own. */
    private void adopt(Geometry surface) {
        surface.setMesh(new GroundMesh(state, surface.getModelBound().clone()));
        state.setSurface(surface);
    }
}
