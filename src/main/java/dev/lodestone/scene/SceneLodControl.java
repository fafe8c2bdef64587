package dev.lodestone.scene;

import com.jme3.export.InputCapsule;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.OutputCapsule;
import com.jme3.material.MatParamOverride;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Spatial;
import com.jme3.util.clone.Cloner;
import dev.lodestone.DebugView;
import dev.lodestone.LodStats;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.saving.FormatVersion;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives level of detail to a whole scene, now and as it changes, and scales the error of every control in it:
 *
 * <pre>{@code rootNode.addControl(new SceneLodControl());}</pre>
 *
 * <p>It takes over each {@code TerrainQuad}, does what {@linkplain LodTags tags} ask for, and picks a technique for
 * every other model. What has a control already keeps it. Removing or disabling this control undoes all that it did.
 *
 * <p>Its bake, its statistics and its settling are those of all the controls in the scene together. A clone or a saved
 * scene keeps the settings, and finds its models again; their bakes are not saved. A setter refuses a value outside its
 * range with an IllegalArgumentException.
 */
public final class SceneLodControl extends LodestoneControl {
    private static final int FORMAT_VERSION = 1;
    private static final long POLL_MILLIS = 2;

    // The SDK's property sheet shows only fields that the concrete class declares, under the names of their accessors.
    private float errorScale = 1;
    private long triangleBudget;
    private float frameTimeBudget;
    private float maxErrorScale = 8;
    private float pixelError = 1;
    private DebugView debugView = DebugView.NONE;

    private SceneState state = new SceneState(this);
    private LodStats stats = new SceneStats(state);
    private List<Runnable> settledCallbacks = List.of();

    /** A control that allows an error of one pixel, and has no budget. */
    public SceneLodControl() {}

    public float getErrorScale() {
        return errorScale;
    }

    /**
     * The quality setting: it multiplies the error of every control in the scene, whoever added it. With a budget, it
     * is the finest that the steering goes.
     *
     * @param scale the default is 1; 2 is coarser, 0.5 finer, and 0 is full detail
     */
    public void setErrorScale(float scale) {
        errorScale = Setting.ERROR_SCALE.checked(scale);
        applyQuality();
    }

    public long getTriangleBudget() {
        return triangleBudget;
    }

    /**
     * Has the error grow until the controls draw no more than this, in the main pass of the last viewport.
     *
     * @param triangles 0, the default, for no such budget
     */
    public void setTriangleBudget(long triangles) {
        require(triangles >= 0, "triangleBudget must be at least 0", triangles);
        triangleBudget = triangles;
        applyQuality();
    }

    public float getFrameTimeBudget() {
        return frameTimeBudget;
    }

    /**
     * Has the error grow until a frame takes no longer than this, by the time that is handed to {@code update}.
     *
     * @param seconds up to 1, such as {@code 1 / 60f}; 0, the default, for no such budget
     */
    public void setFrameTimeBudget(float seconds) {
        require(seconds >= 0 && seconds <= 1, "frameTimeBudget must be from 0 to 1 second", seconds);
        frameTimeBudget = seconds;
        applyQuality();
    }

    public float getMaxErrorScale() {
        return maxErrorScale;
    }

    /** The coarsest that a budget may make the scale. The default is 8; an error scale that is higher wins. */
    public void setMaxErrorScale(float scale) {
        require(scale >= 0 && scale <= 1e6f, "maxErrorScale must be from 0 to 1000000", scale);
        maxErrorScale = scale;
        applyQuality();
    }

    /** The scale in force: the error scale, or more where a budget demands it. */
    public float getCurrentErrorScale() {
        return state.steering.scale();
    }

    @Override
    public float getPixelError() {
        return pixelError;
    }

    /** For the controls that this one makes for untagged spatials, now and later. */
    @Override
    public void setPixelError(float pixels) {
        pixelError = Setting.PIXEL_ERROR.checked(pixels);
        state.ownControls().forEach(control -> control.setPixelError(pixels));
    }

    @Override
    public DebugView getDebugView() {
        return debugView;
    }

    /** For the controls that this one makes for untagged spatials, now and later. */
    @Override
    public void setDebugView(DebugView view) {
        debugView = Objects.requireNonNull(view, "debugView must not be null");
        state.ownControls().forEach(control -> control.setDebugView(view));
    }

    /**
     * The controls in the scene, as last seen. Those that this one made for models know their spatials, but are not
     * added to them, and one may be replaced when its model gains a neighbour.
     */
    public List<LodestoneControl> getControls() {
        return state.controls().toList();
    }

    /** Whether everything in the scene has its control, all those have settled, and the steering is at rest. */
    @Override
    public boolean isSettled() {
        return state.isSettled();
    }

    /** Calls back once, in the first update that finds the scene settled. It is not cloned or saved. */
    public void whenSettled(Runnable callback) {
        Objects.requireNonNull(callback, "callback must not be null");
        settledCallbacks =
                Stream.concat(settledCallbacks.stream(), Stream.of(callback)).toList();
    }

    @Override
    public LodStats getStats() {
        return stats;
    }

    /** It also matches the borders of models that have been moved together. */
    @Override
    public void startBake() {
        state.startBakes();
    }

    @Override
    public void cancelBake() {
        state.cancelBakes();
    }

    @Override
    public void awaitBake(DoubleConsumer progress) throws InterruptedException {
        for (state.catchUp(); state.isMatching(); state.catchUp()) {
            progress.accept(0);
            Thread.sleep(POLL_MILLIS);
        }
        List<LodestoneControl> controls = getControls();
        for (int i = 0; i < controls.size(); i++) {
            int done = i;
            controls.get(i).awaitBake(share -> progress.accept((done + share) / controls.size()));
        }
        super.awaitBake(progress);
    }

    @Override
    protected void advanceBake() {
        state.catchUp();
        state.models.update(0);
    }

    @Override
    public void setSpatial(@Nullable Spatial target) {
        if (target == null) {
            state.release();
        }
        super.setSpatial(target);
        state.catchUp();
    }

    @Override
    public void setEnabled(boolean on) {
        if (!on) {
            state.release();
        }
        super.setEnabled(on);
        state.catchUp();
    }

    @Override
    protected void lodCameraChanged() {
        state.controls().forEach(control -> control.setFrozen(isFrozen()));
    }

    @Override
    public void update(float tpf) {
        if (!settledCallbacks.isEmpty() && isSettled()) {
            List<Runnable> due = settledCallbacks;
            settledCallbacks = List.of();
            due.forEach(Runnable::run);
        }
        // A callback may have removed this control.
        if (spatial != null) {
            super.update(tpf);
        }
    }

    @Override
    protected void controlUpdate(float tpf) {
        state.frame(tpf);
    }

    @Override
    protected void controlRender(RenderManager renderManager, ViewPort viewPort) {
        state.render(renderManager, viewPort);
    }

    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        SceneState before = state;
        state = new SceneState(this);
        stats = new SceneStats(state);
        settledCallbacks = List.of();
        state.scaleOverride = cloner.clone(before.scaleOverride);
        state.attached.follow(before.attached, cloner);
        state.steering.configure(errorScale, maxErrorScale, triangleBudget, frameTimeBudget);
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        super.write(exporter);
        OutputCapsule capsule = exporter.getCapsule(this);
        FormatVersion.write(capsule, FORMAT_VERSION);
        // Defaults that no setting has, so that every value is written and a later default cannot change a saved scene.
        capsule.write(errorScale, "errorScale", -1);
        capsule.write(triangleBudget, "triangleBudget", -1);
        capsule.write(frameTimeBudget, "frameTimeBudget", -1);
        capsule.write(maxErrorScale, "maxErrorScale", -1);
        capsule.write(pixelError, "pixelError", -1);
        capsule.write(debugView, "debugView", null);
        capsule.write(state.scaleOverride, "scaleOverride", null);
        state.attached.write(capsule);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        super.read(importer);
        InputCapsule capsule = importer.getCapsule(this);
        state.scaleOverride =
                capsule.readSavable("scaleOverride", null) instanceof MatParamOverride saved ? saved : null;
        FormatVersion.readSettings(capsule, FORMAT_VERSION, SceneLodControl.class, () -> {
            setErrorScale(capsule.readFloat("errorScale", errorScale));
            setTriangleBudget(capsule.readLong("triangleBudget", triangleBudget));
            setFrameTimeBudget(capsule.readFloat("frameTimeBudget", frameTimeBudget));
            setMaxErrorScale(capsule.readFloat("maxErrorScale", maxErrorScale));
            setPixelError(capsule.readFloat("pixelError", pixelError));
            setDebugView(capsule.readEnum("debugView", DebugView.class, debugView));
        });
        state.attached.read(capsule);
    }

    /** Gives a new control the settings that this one has for it. */
    <T extends LodestoneControl> T withOwnSettings(T control) {
        control.setPixelError(pixelError);
        control.setDebugView(debugView);
        control.setFrozen(isFrozen());
        return control;
    }

    private void applyQuality() {
        state.steering.configure(errorScale, maxErrorScale, triangleBudget, frameTimeBudget);
        state.applyScale();
    }

    private static void require(boolean allowed, String demand, Number found) {
        if (!allowed) {
            throw new IllegalArgumentException(demand + ", but is " + found);
        }
    }
}
