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
import com.jme3.scene.Spatial;
import com.jme3.util.clone.Cloner;
import dev.lodestone.DebugView;
import dev.lodestone.LodestoneControl;
import dev.lodestone.height.HeightFunction;
import dev.lodestone.height.HeightTileLoader;
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.saving.FormatVersion;
import dev.lodestone.internal.terrain.EndlessState;
import dev.lodestone.internal.terrain.endless.SampleSource;
import dev.lodestone.internal.terrain.query.GroundQueries;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Terrain without end under a Node, from a function of x and z or from a loader of tiles. It is made in the background
 * round each eye, as far as the camera's far plane, and drawn in one call as a {@link CabttControl} draws.
 *
 * <pre>{@code
 * node.addControl(new EndlessTerrainControl((x, z) -> 40 * Math.sin(x / 300) * Math.cos(z / 200)));
 * }</pre>
 *
 * <p>Sample (column, row) lies at local {@code (column * cellSize, height, row * cellSize)}, for up to 16,777,216 cells
 * to each side of the origin. Queries, picks and physics use those samples anywhere, and ask the source on the calling
 * thread. The control is saved with its edits and holes, and with its source if that is {@code Savable}. Setters refuse
 * a bad value with an IllegalArgumentException; an edit without a source throws an IllegalStateException.
 */
public final class EndlessTerrainControl extends LodestoneControl {
    static {
        TerrainAccess.register(EndlessTerrainControl.class, control -> control.state.live());
    }

    private static final int FORMAT_VERSION = 1;

    /** The coarsest ground that reaches the far plane has to fit. */
    private static final long LEAST_CACHE_BYTES = 16L << 20;

    // The SDK's property sheet shows only fields that the concrete class declares, under the names of their accessors.
    private float pixelError = 1;
    private float cellSize = 1;
    private float textureSize = 512;
    private int workBudget = 128;
    private long cacheBytes = 128L << 20;
    private DebugView debugView = DebugView.NONE;
    private boolean wireframe;
    private boolean pixelNormals = true;
    private boolean occlusionCulling = true;

    private EndlessSource source = EndlessSource.NONE;
    private EndlessState state = newState();
    private TerrainStats stats = new TerrainControlStats(state);
    private EndlessGeometries geometries = new EndlessGeometries(state);

    /** A control that draws nothing until it is given a function or a loader. */
    public EndlessTerrainControl() {}

    public EndlessTerrainControl(HeightFunction function) {
        setFunction(function);
    }

    /** See {@link #setLoader}. */
    public EndlessTerrainControl(HeightTileLoader loader, int tileSize, int levels) {
        setLoader(loader, tileSize, levels);
    }

    /** Null if it has a loader, or no source. */
    public @Nullable HeightFunction getFunction() {
        return source.function();
    }

    /** Takes the heights from a function, and forgets all that was made of the last source. Edits and holes stay. */
    public void setFunction(HeightFunction function) {
        open(new EndlessSource(Objects.requireNonNull(function, "function must not be null"), null, 0, 0));
    }

    /** Null if it has a function, or no source. */
    public @Nullable HeightTileLoader getLoader() {
        return source.loader();
    }

    /**
     * As {@link #setFunction}, for tiles. With a single level, every tile up to the far plane has to be loaded.
     *
     * @param tileSize the cells along a tile, from 16 to 1024
     * @param levels how many levels the loader has, from 1 to 16
     */
    public void setLoader(HeightTileLoader loader, int tileSize, int levels) {
        open(new EndlessSource(null, Objects.requireNonNull(loader, "loader must not be null"), tileSize, levels));
    }

    public float getCellSize() {
        return cellSize;
    }

    /**
     * Sets the distance between samples at full detail. Edits and holes keep their columns and rows.
     *
     * @param units from 0.001 to 1,000,000; the default is 1
     */
    public void setCellSize(float units) {
        if (cellSize != length("cellSize", units)) {
            cellSize = units;
            open(source);
        }
    }

    public float getTextureSize() {
        return textureSize;
    }

    /**
     * Sets the distance over which texture coordinates change by 1: u is {@code x / textureSize}, and v is {@code -z /
     * textureSize}. They do not start over, so textures must repeat.
     *
     * @param units from 0.001 to 1,000,000; the default is 512
     */
    public void setTextureSize(float units) {
        if (textureSize != length("textureSize", units)) {
            textureSize = units;
            state.textureSize = units;
            state.redraw();
        }
    }

    @Override
    public float getPixelError() {
        return pixelError;
    }

    /** Far ground is measured at samples that are up to four times this far apart on screen, and not at all of them. */
    @Override
    public void setPixelError(float pixels) {
        pixelError = state.changed(pixelError, Setting.PIXEL_ERROR.checked(pixels));
    }

    public int getWorkBudget() {
        return workBudget;
    }

    /** As {@link CabttControl#setWorkBudget}. */
    public void setWorkBudget(int transitions) {
        workBudget = Setting.SPLIT_BUDGET.checked(transitions);
    }

    public long getCacheBytes() {
        return cacheBytes;
    }

    /** As {@link CabttControl#setCacheBytes}, but 16 MiB at least. Clones share one cache. */
    public void setCacheBytes(long bytes) {
        if (bytes < LEAST_CACHE_BYTES) {
            throw new IllegalArgumentException("cacheBytes must be at least 16 MiB, but is " + bytes);
        }
        cacheBytes = state.changed(cacheBytes, bytes);
    }

    @Override
    public DebugView getDebugView() {
        return debugView;
    }

    @Override
    public void setDebugView(DebugView view) {
        debugView = state.changed(debugView, Objects.requireNonNull(view, "debugView must not be null"));
    }

    public boolean isWireframe() {
        return wireframe;
    }

    /** As {@link CabttControl#setWireframe}. */
    public void setWireframe(boolean shown) {
        wireframe = state.changed(wireframe, shown);
    }

    public boolean isPixelNormals() {
        return pixelNormals;
    }

    /** As {@link CabttControl#setPixelNormals}. */
    public void setPixelNormals(boolean enabled) {
        pixelNormals = state.changed(pixelNormals, enabled);
    }

    public boolean isOcclusionCulling() {
        return occlusionCulling;
    }

    /** As {@link CabttControl#setOcclusionCulling}. */
    public void setOcclusionCulling(boolean enabled) {
        occlusionCulling = state.changed(occlusionCulling, enabled);
    }

    /** Unless one was set, it is a lit one that colours by slope, and by height among those near the origin. */
    public Material getMaterial() {
        return geometries.material();
    }

    /** Any material for ordinary meshes will do; null brings back the default. */
    public void setMaterial(@Nullable Material material) {
        geometries.setMaterial(material);
    }

    /** As {@link TerrainControl#getWorldHeight}. */
    public float getWorldHeight(float x, float z) {
        return state.worldHeight(x, z, null);
    }

    /** As {@link TerrainControl#getWorldNormal}. */
    public @Nullable Vector3f getWorldNormal(float x, float z, @Nullable Vector3f store) {
        return state.worldNormal(x, z, store);
    }

    /** As {@link TerrainControl#worldToSample}; the column and the row may be negative. */
    public Vector2f worldToSample(Vector3f world, @Nullable Vector2f store) {
        return state.requireGround().toSample(world, store == null ? new Vector2f() : store);
    }

    /** Sets a rectangle of samples, from its north-west one on and row by row, to heights within a billion of zero. */
    public void setSamples(int firstX, int firstZ, int columns, int rows, float[] heights) {
        edit(firstX, firstZ, columns, rows, heights, false);
    }

    /** As {@link #setSamples}, but adds to the heights. */
    public void adjustSamples(int firstX, int firstZ, int columns, int rows, float[] deltas) {
        edit(firstX, firstZ, columns, rows, deltas, true);
    }

    /** Undoes the edits in a rectangle of samples, which may be of any size. */
    public void resetSamples(int firstX, int firstZ, int columns, int rows) {
        state.editable().reset(firstX, firstZ, columns, rows);
        state.edited();
    }

    /** Cuts cells out of this terrain and restores them. */
    public TerrainHoles holes() {
        return new TerrainHoles(state);
    }

    @Override
    public TerrainStats getStats() {
        return stats;
    }

    @Override
    public boolean isSettled() {
        return state.isSettled();
    }

    @Override
    public void setSpatial(@Nullable Spatial target) {
        super.setSpatial(target);
        geometries.attachTo(target, cellSize);
    }

    /** Runs while disabled too, as the terrain would otherwise vanish. */
    @Override
    public void render(RenderManager renderManager, ViewPort viewPort) {
        controlRender(renderManager, viewPort);
    }

    /** A clone shares the source and all that is made of it, and the edits so far. */
    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        EndlessState before = state;
        state = newState();
        stats = new TerrainControlStats(state);
        geometries = geometries.copy(cloner, state);
        state.restore(before.pages(), before.edits(), before.holes());
    }

    /** A source that is not {@code Savable} is left out, with a warning; give it to the loaded control again. */
    @Override
    public void write(JmeExporter exporter) throws IOException {
        super.write(exporter);
        OutputCapsule capsule = exporter.getCapsule(this);
        FormatVersion.write(capsule, FORMAT_VERSION);
        capsule.write(cellSize, "cellSize", -1);
        capsule.write(textureSize, "textureSize", -1);
        capsule.write(pixelError, "pixelError", -1);
        capsule.write(workBudget, "workBudget", -1);
        capsule.write(cacheBytes, "cacheBytes", -1);
        capsule.write(debugView, "debugView", null);
        capsule.write(wireframe, "wireframe", false);
        capsule.write(pixelNormals, "pixelNormals", true);
        capsule.write(occlusionCulling, "occlusionCulling", true);
        geometries.write(capsule);
        state.writeEdits(capsule);
        if (!source.write(capsule)) {
            state.notes.log("is saved without its source, which is not Savable; set it again after loading");
        }
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        super.read(importer);
        InputCapsule capsule = importer.getCapsule(this);
        geometries.read(capsule);
        FormatVersion.readSettings(capsule, FORMAT_VERSION, EndlessTerrainControl.class, () -> {
            state.readEdits(capsule);
            setCellSize(capsule.readFloat("cellSize", cellSize));
            open(EndlessSource.read(capsule));
            setTextureSize(capsule.readFloat("textureSize", textureSize));
            setPixelError(capsule.readFloat("pixelError", pixelError));
            setWorkBudget(capsule.readInt("workBudget", workBudget));
            setCacheBytes(capsule.readLong("cacheBytes", cacheBytes));
            setDebugView(capsule.readEnum("debugView", DebugView.class, debugView));
            wireframe = capsule.readBoolean("wireframe", false);
            pixelNormals = capsule.readBoolean("pixelNormals", true);
            occlusionCulling = capsule.readBoolean("occlusionCulling", true);
        });
    }

    @Override
    protected void controlUpdate(float tpf) {
        state.update(tpf);
    }

    @Override
    protected void controlRender(RenderManager renderManager, ViewPort viewPort) {
        state.render(renderManager, viewPort);
    }

    @Override
    protected void lodCameraChanged() {
        state.unsettle();
    }

    private void open(EndlessSource next) {
        source = next;
        state.setPages(next.open(cellSize));
        geometries.fitExtent(cellSize);
    }

    private void edit(int firstX, int firstZ, int columns, int rows, float[] values, boolean relative) {
        GroundQueries.checkSamples(columns, rows, values, SampleSource.MOST_HEIGHT);
        state.editable().edit(firstX, firstZ, columns, rows, values, relative);
        state.edited();
    }

    private EndlessState newState() {
        EndlessState made = new EndlessState(this, this::valueOf);
        made.textureSize = textureSize;
        return made;
    }

    private double valueOf(Setting setting) {
        return switch (setting) {
            case PIXEL_ERROR -> pixelError;
            case SPLIT_BUDGET -> workBudget;
            case AGGREGATE_CACHE_BYTES -> (double) cacheBytes;
            case DEBUG_VIEW -> debugView.ordinal();
            case WIREFRAME -> Setting.of(wireframe);
            case PIXEL_NORMALS -> Setting.of(pixelNormals);
            case OCCLUSION_CULLING -> Setting.of(occlusionCulling);
            default -> setting.initial;
        };
    }

    private static float length(String name, float units) {
        if (!(units >= 0.001f && units <= 1e6f)) {
            throw new IllegalArgumentException(name + " must be from 0.001 to 1000000, but is " + units);
        }
        return units;
    }
}
