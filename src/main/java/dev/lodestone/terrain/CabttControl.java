package dev.lodestone.terrain;

import com.jme3.export.InputCapsule;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.OutputCapsule;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import dev.lodestone.DebugView;
import dev.lodestone.height.HeightField;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.saving.FormatVersion;
import dev.lodestone.internal.terrain.CabttState;
import dev.lodestone.internal.terrain.TerrainState;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Terrain from cached, ordinary meshes: Levenberg, "Fast View-Dependent Level-of-Detail Rendering Using Cached
 * Geometry".
 *
 * <pre>{@code
 * node.addControl(new CabttControl(HeightFields.read(path)));
 * terrainQuad.addControl(new CabttControl());
 * }</pre>
 *
 * <p>The terrain is a binary triangle tree of <i>aggregates</i>, each about a hundred triangles that are built in the
 * background and then cached. It has no cracks in any frame, and is within the pixel error once settled.
 * Material parameters such as {@code LodPixelError} win over the properties wherever they are set. A disabled control
 * goes on drawing the detail that it has. Setters refuse a bad value with an IllegalArgumentException.
 */
public final class CabttControl extends TerrainControl {
    static final int HIGHEST_LEVEL = 6;

    private static final int FORMAT_VERSION = 3;

    // The SDK's property sheet shows only fields that the concrete class declares, under the names of their accessors.
    private String heightFile = "";
    private float pixelError = 1;
    private int aggregationLevel = 4;
    private boolean adaptiveInterior = true;
    private int workBudget = 128;
    private long cacheBytes = 128L << 20;
    private DebugView debugView = DebugView.NONE;
    private boolean wireframe;
    private boolean pixelNormals = true;
    private boolean occlusionCulling = true;

    /** A control for a {@code TerrainQuad}, or for a Node once it has been given heights. */
    public CabttControl() {}

    public CabttControl(HeightField field) {
        setHeightField(Objects.requireNonNull(field, "field must not be null"));
    }

    @Override
    public String getHeightFile() {
        return heightFile;
    }

    @Override
    public void setHeightFile(@Nullable String assetPath) {
        state.source.setFile(assetPath);
    }

    @Override
    public float getPixelError() {
        return pixelError;
    }

    @Override
    public void setPixelError(float pixels) {
        pixelError = state.changed(pixelError, Setting.PIXEL_ERROR.checked(pixels));
    }

    public int getAggregationLevel() {
        return aggregationLevel;
    }

    /**
     * Gives each edge of an aggregate 2 to this power of segments. Higher levels draw more triangles with less work on
     * the CPU. A change refines the terrain anew.
     *
     * @param level from 0, which is ROAM with its single triangles, to 6; the default is 4
     */
    public void setAggregationLevel(int level) {
        aggregationLevel = state.changed(aggregationLevel, Setting.AGGREGATION_LEVEL.checked(level));
    }

    public boolean isAdaptiveInterior() {
        return adaptiveInterior;
    }

    /**
     * By default the inside of an aggregate follows the ground. A uniform one takes more triangles; it is for
     * comparing.
     */
    public void setAdaptiveInterior(boolean adaptive) {
        adaptiveInterior = state.changed(adaptiveInterior, adaptive);
    }

    public int getWorkBudget() {
        return workBudget;
    }

    /**
     * Limits the splits and merges in one frame of one viewport. A split is never parted from those that it forces.
     *
     * @param transitions at least 1; the default is 128
     */
    public void setWorkBudget(int transitions) {
        workBudget = Setting.SPLIT_BUDGET.checked(transitions);
    }

    public long getCacheBytes() {
        return cacheBytes;
    }

    /**
     * Limits the aggregates that are kept, in main memory; those that are drawn take a part of this again on the GPU.
     * If the views need more, the error rises until they fit, and the notes of the statistics say so. Instances of a
     * field share one cache, so give them the same limit.
     *
     * @param bytes the default is 128 MiB; 0 turns caching off, and builds what is drawn again in every pass
     */
    public void setCacheBytes(long bytes) {
        cacheBytes = state.changed(cacheBytes, Setting.AGGREGATE_CACHE_BYTES.checked(bytes));
    }

    @Override
    public DebugView getDebugView() {
        return debugView;
    }

    /** The default is {@link DebugView#NONE}. Nothing morphs here, so {@link DebugView#MORPH} shows nothing. */
    @Override
    public void setDebugView(DebugView view) {
        debugView = state.changed(debugView, Objects.requireNonNull(view, "debugView must not be null"));
    }

    public boolean isPixelNormals() {
        return pixelNormals;
    }

    /**
     * Gives the material the full-detail normal at each pixel, from the heights, or else finer triangles if it is lit
     * and cannot take that. On by default. Off, pixels cost less and relief goes with the triangles.
     */
    public void setPixelNormals(boolean enabled) {
        pixelNormals = state.changed(pixelNormals, enabled);
    }

    public boolean isOcclusionCulling() {
        return occlusionCulling;
    }

    /**
     * Leaves out the ground, and the copies of models, that nearer ground hides. On by default. Turn it off for a
     * material whose shader moves the vertices.
     */
    public void setOcclusionCulling(boolean enabled) {
        occlusionCulling = state.changed(occlusionCulling, enabled);
    }

    public boolean isWireframe() {
        return wireframe;
    }

    /**
     * Shows the edges of the drawn triangles, over any debug view. It needs geometry shaders, and is off by default.
     */
    public void setWireframe(boolean shown) {
        wireframe = state.changed(wireframe, shown);
    }

    /**
     * Finds the fastest aggregation level on this machine, and sets it. It draws the viewport some hundreds of times
     * and takes seconds, so call it once, from the update loop behind a loading screen, and save the level.
     *
     * @param viewPort one whose camera has a typical view of the terrain
     * @return the milliseconds that a frame took at each level from 2 to 6
     * @throws IllegalStateException if the viewport shows none of the terrain
     */
    public Map<Integer, Float> profileAggregationLevels(RenderManager renderManager, ViewPort viewPort) {
        HeightField field = getHeightField();
        if (field == null) {
            throw new IllegalStateException(state.describe("cannot be profiled: it has no heights"));
        }
        Map<Integer, Float> millis = LevelProfiler.run(this, field, renderManager, viewPort);
        setAggregationLevel(
                Collections.min(millis.entrySet(), Map.Entry.comparingByValue()).getKey());
        return millis;
    }

    @Override
    TerrainState newState() {
        return new CabttState(this, this::valueOf, path -> heightFile = path);
    }

    @Override
    TerrainControl newTileControl() {
        return new CabttControl();
    }

    private double valueOf(Setting setting) {
        return switch (setting) {
            case PIXEL_ERROR -> pixelError;
            case DEBUG_VIEW -> debugView.ordinal();
            case WIREFRAME -> Setting.of(wireframe);
            case PIXEL_NORMALS -> Setting.of(pixelNormals);
            case OCCLUSION_CULLING -> Setting.of(occlusionCulling);
            case AGGREGATION_LEVEL -> aggregationLevel;
            case ADAPTIVE_INTERIOR -> Setting.of(adaptiveInterior);
            case SPLIT_BUDGET -> workBudget;
            case AGGREGATE_CACHE_BYTES -> (double) cacheBytes;
            default -> setting.initial;
        };
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        super.write(exporter);
        OutputCapsule capsule = exporter.getCapsule(this);
        FormatVersion.write(capsule, state.source.savesHolesApart() ? FORMAT_VERSION : VERSION_WITHOUT_HOLES);
        // Defaults that no setting has, so that every value is written and a later default cannot change a saved scene.
        capsule.write(pixelError, "pixelError", -1);
        capsule.write(aggregationLevel, "aggregationLevel", -1);
        capsule.write(adaptiveInterior, "adaptiveInterior", true);
        capsule.write(workBudget, "workBudget", -1);
        capsule.write(cacheBytes, "cacheBytes", -1);
        capsule.write(debugView, "debugView", null);
        capsule.write(wireframe, "wireframe", false);
        capsule.write(pixelNormals, "pixelNormals", true);
        capsule.write(occlusionCulling, "occlusionCulling", true);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        InputCapsule capsule = importer.getCapsule(this);
        super.read(importer);
        FormatVersion.readSettings(capsule, FORMAT_VERSION, CabttControl.class, () -> {
            setPixelError(capsule.readFloat("pixelError", pixelError));
            setAggregationLevel(capsule.readInt("aggregationLevel", aggregationLevel));
            setAdaptiveInterior(capsule.readBoolean("adaptiveInterior", true));
            setWorkBudget(capsule.readInt("workBudget", workBudget));
            setCacheBytes(capsule.readLong("cacheBytes", cacheBytes));
            setDebugView(capsule.readEnum("debugView", DebugView.class, debugView));
            wireframe = capsule.readBoolean("wireframe", false);
            pixelNormals = capsule.readBoolean("pixelNormals", true);
            occlusionCulling = capsule.readBoolean("occlusionCulling", true);
        });
    }
}
