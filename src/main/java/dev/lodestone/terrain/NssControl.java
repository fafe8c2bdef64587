package dev.lodestone.terrain;

import com.jme3.export.InputCapsule;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.OutputCapsule;
import com.jme3.export.Savable;
import dev.lodestone.DebugView;
import dev.lodestone.height.HeightField;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.saving.FormatVersion;
import dev.lodestone.internal.terrain.NssState;
import dev.lodestone.internal.terrain.TerrainState;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Terrain that morphs, and can invent detail: Zhu, "Real-Time Continuous Level-of-Detail Terrain Rendering With Nested
 * Splitting Space".
 *
 * <pre>{@code node.addControl(new NssControl(HeightFields.read(path)));}</pre>
 *
 * <p>Splitting spaces are worked out in the background, once for all instances of a field, and a coarse mesh is drawn
 * meanwhile. The terrain has no cracks in any frame, and is within the pixel error once settled. Material
 * parameters such as {@code LodPixelError} win over the properties wherever
 * they are set. A disabled control goes on drawing the detail that it has. Setters refuse a bad value with an
 * IllegalArgumentException.
 */
public final class NssControl extends TerrainControl {
    private static final int FORMAT_VERSION = 3;
    private static final int MOST_SUBDIVISIONS = 3;

    // The SDK's property sheet shows only fields that the concrete class declares, under the names of their accessors.
    private String heightFile = "";
    private float pixelError = 1;
    private float morphRange = 0.25f;
    private int subdivisions;
    private int workBudget = 32_768;
    private boolean frameCoherent = true;
    private boolean ellipsoid;
    private int detailLevels;
    private float detailAmplitude = 0.1f;
    private long detailSeed;
    private DebugView debugView = DebugView.NONE;
    private boolean wireframe;
    private boolean pixelNormals = true;
    private boolean occlusionCulling = true;

    private ErrorMetric metric = ErrorMetric.nestedBound();
    private @Nullable DetailSource detailSource;

    /** A control for a {@code TerrainQuad}, or for a Node once it has been given heights. */
    public NssControl() {}

    public NssControl(HeightField field) {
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

    public float getMorphRange() {
        return morphRange;
    }

    /**
     * Sets the buffer distance over which a vertex slides into place. More is smoother and draws more triangles.
     *
     * @param range a share of the distance at which the vertex is needed, from 0 to 4; the default is 0.25, and 0 pops
     */
    public void setMorphRange(float range) {
        morphRange = state.changed(morphRange, Setting.MORPH_RANGE.checked(range));
    }

    public ErrorMetric getMetric() {
        return metric;
    }

    /** The default is {@link ErrorMetric#nestedBound}. A change works out the splitting spaces again. */
    public void setMetric(ErrorMetric errorMetric) {
        if (!Objects.requireNonNull(errorMetric, "metric must not be null").equals(metric)) {
            metric = errorMetric;
            startBake();
        }
    }

    public int getSubdivisions() {
        return subdivisions;
    }

    /**
     * Draws each triangle of the quadtree as 4 to this power of smaller ones, from real samples. The error stays the
     * same, with fewer nodes for the CPU and more triangles for the GPU. A change works out the splitting spaces again.
     *
     * @param times from 0, the default, to 3
     */
    public void setSubdivisions(int times) {
        if (times < 0 || times > MOST_SUBDIVISIONS) {
            throw new IllegalArgumentException(
                    "subdivisions must be from 0 to " + MOST_SUBDIVISIONS + ", but is " + times);
        }
        if (times != subdivisions) {
            subdivisions = times;
            startBake();
        }
    }

    public int getWorkBudget() {
        return workBudget;
    }

    /**
     * Limits the nodes evaluated in one frame of one viewport, roughly. Beyond it the detail lags behind the eye.
     *
     * @param nodes at least 1; the default is 32,768
     */
    public void setWorkBudget(int nodes) {
        workBudget = Setting.NODE_BUDGET.checked(nodes);
    }

    public boolean isFrameCoherent() {
        return frameCoherent;
    }

    /**
     * By default only the nodes that may have changed are evaluated. Off, all are, in every frame; it is for comparing.
     */
    public void setFrameCoherent(boolean coherent) {
        frameCoherent = state.changed(frameCoherent, coherent);
    }

    public boolean isEllipsoid() {
        return ellipsoid;
    }

    /**
     * Uses the paper's splitting spaces of half height, which count vertical distance twice. That saves triangles when
     * looking down, where an error in height shows least, and allows up to twice the error there. It is off by default.
     */
    public void setEllipsoid(boolean squashed) {
        ellipsoid = state.changed(ellipsoid, squashed);
    }

    public int getDetailLevels() {
        return detailLevels;
    }

    /**
     * Invents relief between the samples, near the eye. It is only drawn: queries and physics go by the samples, and
     * the drawn surface is up to 3.5 times the amplitude above or below them. Parallel cameras get none.
     *
     * @param levels how often a cell may be halved, from 0, the default, to 12; a large field allows fewer
     */
    public void setDetailLevels(int levels) {
        detailLevels = Setting.DETAIL_LEVELS.checked(levels);
        state.reconfigure();
    }

    public float getDetailAmplitude() {
        return detailAmplitude;
    }

    /**
     * Sets how far the middle of a cell may be displaced. Each finer level has half of the one before.
     *
     * @param height in local units, finite and not negative; the default is 0.1
     */
    public void setDetailAmplitude(float height) {
        detailAmplitude = Setting.DETAIL_AMPLITUDE.checked(height);
        state.reconfigure();
    }

    public long getDetailSeed() {
        return detailSeed;
    }

    /** The same seed gives the same relief on every visit and every machine. The default is 0. */
    public void setDetailSeed(long seed) {
        if (seed != detailSeed) {
            detailSeed = seed;
            nss().detailChanged();
        }
    }

    public @Nullable DetailSource getDetailSource() {
        return detailSource;
    }

    /** Null, the default, gives evenly random displacements. */
    public void setDetailSource(@Nullable DetailSource source) {
        detailSource = source;
        nss().detailChanged();
    }

    @Override
    public DebugView getDebugView() {
        return debugView;
    }

    /** The default is {@link DebugView#NONE}. */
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

    @Override
    public void write(JmeExporter exporter) throws IOException {
        if (!StockMetric.canBeSaved(metric) || (detailSource != null && !(detailSource instanceof Savable))) {
            throw new IOException(
                    state.describe("cannot be saved: its metric or its detail source is not Savable. Make it so, or"
                            + " set the default before saving and your own after loading"));
        }
        super.write(exporter);
        OutputCapsule capsule = exporter.getCapsule(this);
        FormatVersion.write(capsule, state.source.savesHolesApart() ? FORMAT_VERSION : VERSION_WITHOUT_HOLES);
        // Defaults that no setting has, so that every value is written and a later default cannot change a saved scene.
        capsule.write(pixelError, "pixelError", -1);
        capsule.write(morphRange, "morphRange", -1);
        capsule.write(subdivisions, "subdivisions", -1);
        capsule.write(workBudget, "workBudget", -1);
        capsule.write(frameCoherent, "frameCoherent", true);
        capsule.write(ellipsoid, "ellipsoid", false);
        capsule.write(detailLevels, "detailLevels", -1);
        capsule.write(detailAmplitude, "detailAmplitude", -1);
        capsule.write(detailSeed, "detailSeed", 0);
        capsule.write(debugView, "debugView", null);
        capsule.write(wireframe, "wireframe", false);
        capsule.write(pixelNormals, "pixelNormals", true);
        capsule.write(occlusionCulling, "occlusionCulling", true);
        capsule.write((Savable) metric, "metric", null);
        capsule.write((Savable) detailSource, "detailSource", null);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        InputCapsule capsule = importer.getCapsule(this);
        FormatVersion.readSettings(capsule, FORMAT_VERSION, NssControl.class, () -> {
            // Before the spatial is known, so that no setter starts any work on a scene that is half loaded.
            setPixelError(capsule.readFloat("pixelError", pixelError));
            setMorphRange(capsule.readFloat("morphRange", morphRange));
            setSubdivisions(capsule.readInt("subdivisions", subdivisions));
            setWorkBudget(capsule.readInt("workBudget", workBudget));
            setFrameCoherent(capsule.readBoolean("frameCoherent", true));
            setEllipsoid(capsule.readBoolean("ellipsoid", false));
            setDetailLevels(capsule.readInt("detailLevels", detailLevels));
            setDetailAmplitude(capsule.readFloat("detailAmplitude", detailAmplitude));
            setDetailSeed(capsule.readLong("detailSeed", 0));
            setDebugView(capsule.readEnum("debugView", DebugView.class, debugView));
            wireframe = capsule.readBoolean("wireframe", false);
            pixelNormals = capsule.readBoolean("pixelNormals", true);
            occlusionCulling = capsule.readBoolean("occlusionCulling", true);
            setDetailSource((DetailSource) capsule.readSavable("detailSource", null));
            if (!(capsule.readSavable("metric", null) instanceof ErrorMetric saved)) {
                throw new IOException("its metric is damaged or newer, or its class is missing");
            }
            setMetric(saved);
        });
        super.read(importer);
        nss().startLoaded();
    }

    @Override
    public void startBake() {
        nss().restart();
        tiles.startBakes();
    }

    /** A coarse, even mesh is drawn until the bake is started again. */
    @Override
    public void cancelBake() {
        nss().cancel();
        tiles.controls.forEach(TerrainControl::cancelBake);
    }

    @Override
    protected void advanceBake() {
        nss().startIfDue();
    }

    @Override
    TerrainState newState() {
        return new NssState(
                this,
                this::valueOf,
                path -> heightFile = path,
                () -> new SpacesRecipe(metric, subdivisions),
                seed -> DetailTexture.of(detailSource, seed == null ? detailSeed : seed));
    }

    @Override
    TerrainControl newTileControl() {
        return new NssControl();
    }

    @Override
    boolean hasSettingsOf(TerrainControl other) {
        return super.hasSettingsOf(other)
                && other instanceof NssControl tile
                && subdivisions == tile.subdivisions
                && detailSeed == tile.detailSeed
                && metric.equals(tile.metric)
                && Objects.equals(detailSource, tile.detailSource);
    }

    private NssState nss() {
        return (NssState) state;
    }

    private double valueOf(Setting setting) {
        return switch (setting) {
            case PIXEL_ERROR -> pixelError;
            case DEBUG_VIEW -> debugView.ordinal();
            case WIREFRAME -> Setting.of(wireframe);
            case PIXEL_NORMALS -> Setting.of(pixelNormals);
            case OCCLUSION_CULLING -> Setting.of(occlusionCulling);
            case MORPH_RANGE -> morphRange;
            case NODE_BUDGET -> workBudget;
            case FRAME_COHERENT -> Setting.of(frameCoherent);
            case ELLIPSOID -> Setting.of(ellipsoid);
            case DETAIL_LEVELS -> detailLevels;
            case DETAIL_AMPLITUDE -> detailAmplitude;
            default -> setting.initial;
        };
    }
}
