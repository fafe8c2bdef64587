package dev.lodestone.patch;

import com.jme3.export.InputCapsule;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.OutputCapsule;
import com.jme3.export.Savable;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Spatial;
import com.jme3.util.clone.Cloner;
import dev.lodestone.BakeState;
import dev.lodestone.DebugView;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.patch.PatchState;
import dev.lodestone.internal.patch.bake.PatchOptions;
import dev.lodestone.internal.saving.FormatVersion;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Draws a rigid scan of up to many millions of triangles from a few bytes each:
 *
 * <pre>{@code statue.addControl(new PatchLodControl());}</pre>
 *
 * <p>The CPU picks a coarse mesh for each view, and the GPU replaces each of its faces with a displaced tile. The model
 * is baked in the background and drawn as it is meanwhile. Instances share one bake, and it is saved with the control.
 * To ship a model without its source mesh, call {@link #awaitBake} and {@link #discardSource}, and save it.
 *
 * <p>Material parameters such as {@code LodPixelError} win over the properties of the same names. A setter refuses a
 * value outside its range with an IllegalArgumentException.
 */
public final class PatchLodControl extends LodestoneControl {
    private static final int FORMAT_VERSION = 1;
    private static final float FINEST_RESIDUAL = 0.00005f;
    private static final float COARSEST_RESIDUAL = 0.1f;

    // The SDK's property sheet shows only fields that the concrete class declares, under the names of their accessors.
    private float pixelError = 1;
    private float silhouetteWeight;
    private DebugView debugView = DebugView.NONE;
    private int tileDegree = 9;
    private float residual = 0.0005f;
    private PatchSampler sampler = PatchSampler.SIMPLIFICATION_GUIDED;
    private long cacheBytes = 16L << 20;
    private long uploadBytes = 4L << 20;
    private boolean wireframe;
    private boolean pixelNormals = true;
    private boolean savingBakes = true;

    private PatchState state = newState();
    private PatchStats stats = new PatchControlStats(state);

    /** A control that allows an error of one pixel. */
    public PatchLodControl() {}

    @Override
    public float getPixelError() {
        return pixelError;
    }

    /** The error holds until a pixel is smaller than the residual. With 0 the source is drawn, if it is still there. */
    @Override
    public void setPixelError(float pixels) {
        pixelError = state.changed(pixelError, Setting.PIXEL_ERROR.checked(pixels));
    }

    public float getSilhouetteWeight() {
        return silhouetteWeight;
    }

    /**
     * Keeps the outline as it is, and lets detail fall where the surface faces the eye.
     *
     * @param weight from 0, the default, to 1, which allows up to eight times the error inside the outline
     */
    public void setSilhouetteWeight(float weight) {
        silhouetteWeight = state.changed(silhouetteWeight, Setting.SILHOUETTE_WEIGHT.checked(weight));
    }

    @Override
    public DebugView getDebugView() {
        return debugView;
    }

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
     * a scene that is still being edited: its file stays small, and it is baked after each load. Patches whose source
     * has been discarded are always saved.
     */
    public void setSavingBakes(boolean saved) {
        savingBakes = saved;
    }

    public int getTileDegree() {
        return tileDegree;
    }

    /**
     * Sets the vertices along an edge of the full tile. More leaves less to the CPU and fits the view less closely. A
     * change of this or another bake option bakes again, and the old bake is drawn meanwhile.
     *
     * @param degree 9, 17 or 33; the default is 9
     */
    public void setTileDegree(int degree) {
        if (degree != 9 && degree != 17 && degree != 33) {
            throw new IllegalArgumentException("tileDegree must be 9, 17 or 33, but is " + degree);
        }
        boolean changed = degree != tileDegree;
        tileDegree = degree;
        rebakeIf(changed);
    }

    public float getResidual() {
        return residual;
    }

    /**
     * Sets how far the finest level may lie from the source. {@link PatchStats#residualError} tells how far it does.
     *
     * @param share of the bounding radius, from 0.00005 to 0.1; the default is 1/2000
     */
    public void setResidual(float share) {
        if (!(share >= FINEST_RESIDUAL && share <= COARSEST_RESIDUAL)) {
            throw new IllegalArgumentException("residual must be from 0.00005 to 0.1, but is " + share);
        }
        boolean changed = share != residual;
        residual = share;
        rebakeIf(changed);
    }

    public PatchSampler getSampler() {
        return sampler;
    }

    /** A bake option. The default is {@link PatchSampler#SIMPLIFICATION_GUIDED}, which takes the fewest triangles. */
    public void setSampler(PatchSampler kind) {
        boolean changed = Objects.requireNonNull(kind, "sampler must not be null") != sampler;
        sampler = kind;
        rebakeIf(changed);
    }

    public long getCacheBytes() {
        return cacheBytes;
    }

    /**
     * Sets the size of the texture that holds displacement maps. Instances of a model share it, and a small model takes
     * only what it needs. A view that needs more is drawn just the same, but uploads maps in every frame.
     *
     * @param size from 16 KiB to 1 GiB; the default is 16 MiB
     */
    public void setCacheBytes(long size) {
        cacheBytes = state.changed(cacheBytes, Setting.MAP_CACHE_BYTES.checked(size));
    }

    public long getUploadBytes() {
        return uploadBytes;
    }

    /**
     * Sets how much a frame may upload for the sake of finer detail. The rest of a jump in detail waits for later
     * frames.
     *
     * @param size from 1 KiB to 1 GiB; the default is 4 MiB
     */
    public void setUploadBytes(long size) {
        uploadBytes = Setting.UPLOAD_BYTES.checked(size);
    }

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

    /**
     * Replaces each baked Geometry's mesh with the patches themselves, so that the model is saved and kept in a few
     * bytes a triangle. Picking and physics then see the finest level, and bake options no longer apply. The meshes are
     * not changed for others who use them.
     *
     * @throws IllegalStateException unless the bake is ready
     */
    public void discardSource() {
        state.verify();
        state.advance();
        BakeState bakeState = state.bakeState();
        if (bakeState != BakeState.READY || spatial == null) {
            String cause = spatial == null ? "the control is on no spatial" : "the bake is " + bakeState;
            throw new IllegalStateException("The source cannot be discarded while " + cause + "; see awaitBake(). "
                    + String.join(" ", state.notes()));
        }
        state.entries().forEach(PatchMesh::replaceSourceOf);
        state.advance();
    }

    @Override
    public boolean isSettled() {
        return state.isSettled();
    }

    @Override
    public PatchStats getStats() {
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
        PatchState before = state;
        state = newState();
        state.follow(before);
        stats = new PatchControlStats(state);
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        super.write(exporter);
        OutputCapsule capsule = exporter.getCapsule(this);
        FormatVersion.write(capsule, FORMAT_VERSION);
        // Defaults that no setting has, so that every value is written and a later default cannot change a saved scene.
        capsule.write(pixelError, "pixelError", -1);
        capsule.write(silhouetteWeight, "silhouetteWeight", -1);
        capsule.write(debugView, "debugView", null);
        capsule.write(tileDegree, "tileDegree", -1);
        capsule.write(residual, "residual", -1);
        capsule.write(sampler, "sampler", null);
        capsule.write(cacheBytes, "cacheBytes", -1);
        capsule.write(uploadBytes, "uploadBytes", -1);
        capsule.write(wireframe, "wireframe", false);
        capsule.write(pixelNormals, "pixelNormals", true);
        capsule.write(savingBakes, "savingBakes", true);

        capsule.write(savingBakes ? state.savedBakes().toArray(Savable[]::new) : null, "bakes", null);
        state.writeOwnMesh(capsule);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        InputCapsule capsule = importer.getCapsule(this);
        // The settings come before the spatial, which is only half loaded, so that none of them starts a bake.
        FormatVersion.readSettings(capsule, FORMAT_VERSION, PatchLodControl.class, () -> {
            setPixelError(capsule.readFloat("pixelError", pixelError));
            setSilhouetteWeight(capsule.readFloat("silhouetteWeight", silhouetteWeight));
            setDebugView(capsule.readEnum("debugView", DebugView.class, debugView));
            setTileDegree(capsule.readInt("tileDegree", tileDegree));
            setResidual(capsule.readFloat("residual", residual));
            setSampler(capsule.readEnum("sampler", PatchSampler.class, sampler));
            setCacheBytes(capsule.readLong("cacheBytes", cacheBytes));
            setUploadBytes(capsule.readLong("uploadBytes", uploadBytes));
            wireframe = capsule.readBoolean("wireframe", false);
            pixelNormals = capsule.readBoolean("pixelNormals", true);
            savingBakes = capsule.readBoolean("savingBakes", true);
        });
        super.read(importer);
        state.startLoaded(
                capsule,
                Arrays.stream(capsule.readSavableArray("bakes", new Savable[0]))
                        .filter(BakedPatches.class::isInstance)
                        .toList());
    }

    private PatchState newState() {
        return new PatchState(this, this::valueOf, () -> new PatchRecipe(options()));
    }

    private double valueOf(Setting setting) {
        return switch (setting) {
            case PIXEL_ERROR -> pixelError;
            case DEBUG_VIEW -> debugView.ordinal();
            case WIREFRAME -> Setting.of(wireframe);
            case PIXEL_NORMALS -> Setting.of(pixelNormals);
            case SILHOUETTE_WEIGHT -> silhouetteWeight;
            case MAP_CACHE_BYTES -> (double) cacheBytes;
            case UPLOAD_BYTES -> (double) uploadBytes;
            default -> setting.initial;
        };
    }

    private PatchOptions options() {
        PatchOptions.Filter filter =
                switch (sampler) {
                    case NAIVE -> PatchOptions.Filter.NAIVE;
                    case SIMPLIFICATION_GUIDED -> PatchOptions.Filter.SIMPLIFIED;
                    case INTERPOLATION_BASED -> PatchOptions.Filter.INTERPOLATED;
                };
        return new PatchOptions(Integer.numberOfTrailingZeros(tileDegree - 1), residual, filter);
    }

    private void rebakeIf(boolean changed) {
        if (changed) {
            state.restart();
        }
    }
}
