package dev.lodestone.mesh;

import com.jme3.export.InputCapsule;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.OutputCapsule;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Spatial;
import com.jme3.util.clone.Cloner;
import dev.lodestone.DebugView;
import dev.lodestone.LodStats;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.control.ModelStats;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.evolution.MeshState;
import dev.lodestone.internal.saving.FormatVersion;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives a Geometry, or every Geometry below a Node, continuous and view-dependent level of detail:
 *
 * <pre>{@code model.addControl(new MeshLodControl());}</pre>
 *
 * <p>Meshes are baked in the background and drawn as they are meanwhile. Instances of a mesh share one bake. The scene
 * graph is never changed: each Geometry keeps its own mesh and material, so picking and physics see full detail.
 *
 * <p>A saved control holds as much of its bake as was finished. A bake that is damaged, or no longer fits its mesh, is
 * made again after loading.
 *
 * <p>The error is measured without any displacement by a vertex shader. To keep a spatial such as water at full detail
 * below a control, give it a disabled control of its own.
 *
 * <p>Material parameters such as {@code LodPixelError} win over the properties of the same names wherever they are set,
 * in a material or as an override. A setter refuses a value outside its range with an IllegalArgumentException.
 */
public final class MeshLodControl extends LodestoneControl {
    private static final int FORMAT_VERSION = 2;

    // The SDK's property sheet shows only fields that the concrete class declares, under the names of their accessors.
    private float pixelError = 1;
    private float uniformLevel;
    private float silhouetteWeight;
    private float morphRange = 0.25f;
    private boolean floorsEnabled = true;
    private BakeEffort bakeEffort = BakeEffort.BALANCED;
    private DrawMode drawMode = DrawMode.AUTOMATIC;
    private DebugView debugView = DebugView.NONE;
    private boolean wireframe;
    private boolean pixelNormals = true;
    private boolean instancing = true;
    private boolean savingBakes = true;

    private MeshState state = newState();
    private LodStats stats = new ModelStats(state);

    /** A control that allows an error of one pixel. */
    public MeshLodControl() {}

    @Override
    public float getPixelError() {
        return pixelError;
    }

    @Override
    public void setPixelError(float pixels) {
        pixelError = state.changed(pixelError, Setting.PIXEL_ERROR.checked(pixels));
    }

    public float getUniformLevel() {
        return uniformLevel;
    }

    /**
     * Draws a fixed share of the triangles from any distance, in place of a pixel error.
     *
     * @param share above 0 and up to 1; or 0, the default, to go by the pixel error
     */
    public void setUniformLevel(float share) {
        uniformLevel = state.changed(uniformLevel, Setting.UNIFORM_LEVEL.checked(share));
    }

    public float getSilhouetteWeight() {
        return silhouetteWeight;
    }

    /**
     * Keeps the outline as it is, and lets detail fall where the surface faces the eye. It has no effect on skinned or
     * morphed meshes.
     *
     * @param weight from 0, the default, to 1, which allows up to eight times the error inside the outline
     */
    public void setSilhouetteWeight(float weight) {
        silhouetteWeight = state.changed(silhouetteWeight, Setting.SILHOUETTE_WEIGHT.checked(weight));
    }

    public float getMorphRange() {
        return morphRange;
    }

    /**
     * Sets how long a vertex takes to slide into its neighbour. More is smoother and draws that share more triangles.
     *
     * @param range a share of the distance at which the slide begins, from 0 to 4; the default is 0.25, and 0 pops
     */
    public void setMorphRange(float range) {
        morphRange = state.changed(morphRange, Setting.MORPH_RANGE.checked(range));
    }

    public boolean isFloorsEnabled() {
        return floorsEnabled;
    }

    /**
     * Floors are index buffers already collapsed to a level, and are on by default. Without them every triangle is
     * submitted at every distance, as in the paper. The picture is the same, so this is for comparing costs.
     */
    public void setFloorsEnabled(boolean use) {
        floorsEnabled = state.changed(floorsEnabled, use);
    }

    public BakeEffort getBakeEffort() {
        return bakeEffort;
    }

    /** The default is {@link BakeEffort#BALANCED}. A change bakes again, and the old bake is drawn meanwhile. */
    public void setBakeEffort(BakeEffort effort) {
        if (Objects.requireNonNull(effort, "bakeEffort must not be null") != bakeEffort) {
            bakeEffort = effort;
            state.restart();
        }
    }

    public DrawMode getDrawMode() {
        return drawMode;
    }

    /** The default is {@link DrawMode#AUTOMATIC}. */
    public void setDrawMode(DrawMode mode) {
        drawMode = state.changed(drawMode, Objects.requireNonNull(mode, "drawMode must not be null"));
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
     * Gives the material the full-detail normal at each pixel, from the bake, or else finer triangles if it is lit and
     * cannot take that. On by default. Off, pixels cost less and relief goes with the triangles.
     */
    public void setPixelNormals(boolean enabled) {
        pixelNormals = state.changed(pixelNormals, enabled);
    }

    public boolean isInstancing() {
        return instancing;
    }

    /**
     * Draws rigid, opaque copies of a mesh together where their materials, overrides and lights are equal, also those
     * under other controls, and gives each instance of an {@code InstancedNode} its own level. On by default. Off, each
     * Geometry takes its own draw calls.
     */
    public void setInstancing(boolean enabled) {
        instancing = state.changed(instancing, enabled);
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

    public boolean isSavingBakes() {
        return savingBakes;
    }

    /**
     * By default a saved control holds its bake, so that the model is ready soon after it is loaded. Turn this off for
     * a scene that is still being edited: its file stays small, and it is baked after each load.
     */
    public void setSavingBakes(boolean saved) {
        savingBakes = saved;
    }

    /** It also matches the borders of Geometries that have been moved together since the last bake. */
    @Override
    public void startBake() {
        state.restart();
    }

    @Override
    public void cancelBake() {
        state.cancel();
    }

    @Override
    protected void advanceBake() {
        state.advance();
    }

    @Override
    public boolean isSettled() {
        return state.isSettled();
    }

    @Override
    public LodStats getStats() {
        return stats;
    }

    @Override
    public void setSpatial(@Nullable Spatial target) {
        super.setSpatial(target);
        if (target == null) {
            state.release();
        } else {
            state.restart();
        }
    }

    /** A disabled control leaves its spatial to the engine, and keeps its bake for when it is enabled again. */
    @Override
    public void setEnabled(boolean on) {
        if (on && !enabled) {
            state.verify();
        }
        super.setEnabled(on);
    }

    @Override
    protected void lodCameraChanged() {
        state.unsettle();
    }

    @Override
    protected void controlUpdate(float tpf) {
        state.update(tpf);
    }

    @Override
    protected void controlRender(RenderManager renderManager, ViewPort viewPort) {
        state.render(renderManager, viewPort);
    }

    /** A clone shares the original's bake. */
    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        MeshState before = state;
        state = newState();
        state.follow(before);
        stats = new ModelStats(state);
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        super.write(exporter);
        OutputCapsule capsule = exporter.getCapsule(this);
        FormatVersion.write(capsule, FORMAT_VERSION);
        // Defaults that no setting has, so that every value is written and a later default cannot change a saved scene.

        capsule.write(pixelError, "pixelError", -1);
        capsule.write(uniformLevel, "uniformLevel", -1);
        capsule.write(silhouetteWeight, "silhouetteWeight", -1);
        capsule.write(morphRange, "morphRange", -1);
        capsule.write(floorsEnabled, "floorsEnabled", true);
        capsule.write(bakeEffort, "bakeEffort", null);
        capsule.write(drawMode, "drawMode", null);
        capsule.write(debugView, "debugView", null);
        capsule.write(wireframe, "wireframe", false);
        capsule.write(pixelNormals, "pixelNormals", true);
        capsule.write(instancing, "instancing", true);
        capsule.write(savingBakes, "savingBakes", true);

        SavedBakes.write(capsule, savingBakes ? state.savedBakes() : List.of());
        state.writeOwnMesh(capsule);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        super.read(importer);
        InputCapsule capsule = importer.getCapsule(this);
        FormatVersion.readSettings(capsule, FORMAT_VERSION, MeshLodControl.class, () -> {
            setPixelError(capsule.readFloat("pixelError", pixelError));
            setUniformLevel(capsule.readFloat("uniformLevel", uniformLevel));
            setSilhouetteWeight(capsule.readFloat("silhouetteWeight", silhouetteWeight));
            setMorphRange(capsule.readFloat("morphRange", morphRange));
            floorsEnabled = capsule.readBoolean("floorsEnabled", true);
            bakeEffort = capsule.readEnum("bakeEffort", BakeEffort.class, bakeEffort);
            drawMode = capsule.readEnum("drawMode", DrawMode.class, drawMode);
            debugView = capsule.readEnum("debugView", DebugView.class, debugView);
            wireframe = capsule.readBoolean("wireframe", false);
            pixelNormals = capsule.readBoolean("pixelNormals", true);
            instancing = capsule.readBoolean("instancing", true);
            savingBakes = capsule.readBoolean("savingBakes", true);
        });
        state.startLoaded(
                capsule,
                SavedBakes.read(capsule, spatial == null ? "a MeshLodControl" : "\"" + spatial.getName() + "\""));
    }

    private MeshState newState() {
        return new MeshState(this, this::valueOf, () -> new MeshRecipe(bakeEffort));
    }

    private double valueOf(Setting setting) {
        return switch (setting) {
            case PIXEL_ERROR -> pixelError;
            case DEBUG_VIEW -> debugView.ordinal();
            case WIREFRAME -> Setting.of(wireframe);
            case PIXEL_NORMALS -> Setting.of(pixelNormals);
            case UNIFORM_LEVEL -> uniformLevel;
            case SILHOUETTE_WEIGHT -> silhouetteWeight;
            case MORPH_RANGE -> morphRange;
            case FLOORS_ENABLED -> Setting.of(floorsEnabled);
            case DRAW_MODE -> drawMode.ordinal();
            case INSTANCING -> Setting.of(instancing);
            default -> setting.initial;
        };
    }
}
