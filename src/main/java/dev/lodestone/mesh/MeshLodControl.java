package dev.lodestone.mesh;

import com.jme3.export.InputCapsule;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.OutputCapsule;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Spatial;
import com.jme3.util.clone.Cloner;
import dev.lodestone.BakeState;
import dev.lodestone.DebugView;
import dev.lodestone.LodStats;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.saving.FormatVersion;
import java.io.IOException;
import java.util.Objects;
import java.util.function.DoubleConsumer;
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
 * <p>The material parameters {@code LodPixelError}, {@code LodUniformLevel}, {@code LodSilhouetteWeight},
 * {@code LodMorphRange} and {@code LodDebugView} win over the properties of the same names wherever they are set, in a
 * material or as an override. A setter refuses a value outside its range with an IllegalArgumentException.
 */
public final class MeshLodControl extends LodestoneControl {
    private static final int FORMAT_VERSION = 2;
    private static final long POLL_MILLIS = 10;

    // The SDK's property sheet shows only fields that the concrete class declares, under the names of their accessors.
    private float pixelError = 1;
    private float uniformLevel;
    private float silhouetteWeight;
    private float morphRange = 0.25f;
    private boolean floorsEnabled = true;
    private BakeEffort bakeEffort = BakeEffort.BALANCED;
    private DrawMode drawMode = DrawMode.AUTOMATIC;
    private DebugView debugView = DebugView.NONE;

    private Model model = new Model(this);
    private LodStats stats = new ModelStats(model);

    /** A control that allows an error of one pixel. */
    public MeshLodControl() {}

    @Override
    public float getPixelError() {
        return pixelError;
    }

    @Override
    public void setPixelError(float pixels) {
        pixelError = changed(pixelError, Setting.PIXEL_ERROR.checked(pixels));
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
        uniformLevel = changed(uniformLevel, Setting.UNIFORM_LEVEL.checked(share));
    }

    public float getSilhouetteWeight() {
        return silhouetteWeight;
    }

    /**
     * Keeps the outline as it is, and lets detail fall where the surface faces the eye. It has no effect on skinned,
     * morphed or instanced meshes.
     *
     * @param weight from 0, the default, to 1, which allows up to eight times the error inside the outline
     */
    public void setSilhouetteWeight(float weight) {
        silhouetteWeight = changed(silhouetteWeight, Setting.SILHOUETTE_WEIGHT.checked(weight));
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
        morphRange = changed(morphRange, Setting.MORPH_RANGE.checked(range));
    }

    public boolean isFloorsEnabled() {
        return floorsEnabled;
    }

    /**
     * Floors are index buffers already collapsed to a level, and are on by default. Without them every triangle is
     * submitted at every distance, as in the paper. The picture is the same, so this is for comparing costs.
     */
    public void setFloorsEnabled(boolean use) {
        if (use != floorsEnabled) {
            model.unsettle();
        }
        floorsEnabled = use;
    }

    public BakeEffort getBakeEffort() {
        return bakeEffort;
    }

    /** The default is {@link BakeEffort#BALANCED}. A change bakes again, and the old bake is drawn meanwhile. */
    public void setBakeEffort(BakeEffort effort) {
        if (Objects.requireNonNull(effort, "bakeEffort must not be null") != bakeEffort) {
            bakeEffort = effort;
            model.restart();
        }
    }

    public DrawMode getDrawMode() {
        return drawMode;
    }

    /** The default is {@link DrawMode#AUTOMATIC}. */
    public void setDrawMode(DrawMode mode) {
        if (Objects.requireNonNull(mode, "drawMode must not be null") != drawMode) {
            drawMode = mode;
            model.unsettle();
        }
    }

    @Override
    public DebugView getDebugView() {
        return debugView;
    }

    /** The default is {@link DebugView#NONE}. */
    @Override
    public void setDebugView(DebugView view) {
        if (Objects.requireNonNull(view, "debugView must not be null") != debugView) {
            debugView = view;
            model.unsettle();
        }
    }

    /**
     * Stops waiting for the bake, and starts no other until {@link #startBake}. What is not baked yet stays at full
     * detail. The work itself stops unless another instance is waiting for it. With nothing baking, this does nothing.
     */
    public void cancelBake() {
        model.cancel();
    }

    /**
     * Takes up baking again after {@link #cancelBake} or a failure, and matches the borders of Geometries that have
     * been moved together since the last bake. Adding the control starts the first bake.
     */
    public void startBake() {
        model.restart();
    }

    /**
     * Waits until the bake is ready, has failed or is cancelled. It needs no renderer, so a build tool can call it
     * before saving the model.
     *
     * @param progress hears on the calling thread how far the bake is, from 0 to 1
     */
    public void awaitBake(DoubleConsumer progress) throws InterruptedException {
        // No frames may be going by, and changes to the scene are taken in only as they do.
        for (model.update(0); stats.bakeState() == BakeState.BAKING; model.update(0)) {
            progress.accept(stats.bakeProgress());
            Thread.sleep(POLL_MILLIS);
        }
        model.adopt();
        model.unsettle();
        progress.accept(stats.bakeProgress());
    }

    @Override
    public boolean isSettled() {
        return !enabled || model.isSettled();
    }

    @Override
    public LodStats getStats() {
        return stats;
    }

    @Override
    public void setSpatial(@Nullable Spatial target) {
        super.setSpatial(target);
        if (target == null) {
            model.release();
        } else {
            model.restart();
        }
    }

    /** A disabled control leaves its spatial to the engine, and keeps its bake for when it is enabled again. */
    @Override
    public void setEnabled(boolean on) {
        if (on && !enabled) {
            model.verify();
            model.unsettle();
        }
        super.setEnabled(on);
    }

    @Override
    protected void lodCameraChanged() {
        model.unsettle();
    }

    @Override
    protected void controlUpdate(float tpf) {
        model.update(tpf);
    }

    @Override
    protected void controlRender(RenderManager renderManager, ViewPort viewPort) {
        model.render(renderManager, viewPort);
    }

    /** A clone does no work until it is first updated, and then finds the original's bake. */
    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        SavedBakes bakes = model.savedBakes();
        model = new Model(this);
        model.inherit(bakes);
        stats = new ModelStats(model);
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
        model.savedBakes().write(capsule);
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
        });
        model.inherit(SavedBakes.read(capsule, spatial == null ? "a MeshLodControl" : "\"" + spatial.getName() + "\""));
    }

    float valueOf(Setting setting) {
        return switch (setting) {
            case PIXEL_ERROR -> pixelError;
            case UNIFORM_LEVEL -> uniformLevel;
            case SILHOUETTE_WEIGHT -> silhouetteWeight;
            case MORPH_RANGE -> morphRange;
            case DEBUG_VIEW -> (float) debugView.ordinal();
        };
    }

    private float changed(float before, float after) {
        if (before != after) {
            model.unsettle();
        }
        return after;
    }
}
