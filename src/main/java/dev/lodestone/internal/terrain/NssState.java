package dev.lodestone.internal.terrain;

import com.jme3.material.Material;
import com.jme3.texture.Texture2D;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.control.ControlProperties;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.terrain.draw.CabttDrawer;
import dev.lodestone.internal.terrain.draw.NssDrawer;
import dev.lodestone.internal.terrain.draw.SharedField;
import dev.lodestone.internal.terrain.draw.SpacesBake;
import dev.lodestone.internal.terrain.draw.TerrainContext;
import dev.lodestone.internal.terrain.draw.TerrainDrawer;
import dev.lodestone.internal.terrain.nss.VertexLattice;
import dev.lodestone.internal.terrain.query.EditableHeights;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The running state of a {@code NssControl}: the bake of its splitting spaces, and whether it can be drawn morphing.
 */
public final class NssState extends TerrainState {
    private static final Setting[] SETTINGS = {
        Setting.PIXEL_ERROR,
        Setting.ERROR_SCALE,
        Setting.DEBUG_VIEW,
        Setting.WIREFRAME,
        Setting.PIXEL_NORMALS,
        Setting.OCCLUSION_CULLING,
        Setting.MORPH_RANGE,
        Setting.NODE_BUDGET,
        Setting.FRAME_COHERENT,
        Setting.ELLIPSOID,
        Setting.DETAIL_LEVELS,
        Setting.DETAIL_AMPLITUDE,
        Setting.DETAIL_SEED
    };

    private final Supplier<SpacesBake.Recipe> recipe;
    private final Function<@Nullable Long, Texture2D> noise;
    private @Nullable SpacesBake bake;

    /** The material with which morphing has failed; the terrain is drawn as aggregates while it uses that one. */
    private @Nullable Material refusedMaterial;

    /**
     * The function makes the values of procedural detail, for the seed of a parameter or, given null, the control's.
     */
    public NssState(
            LodestoneControl control,
            ControlProperties properties,
            Consumer<String> onFileNamed,
            Supplier<SpacesBake.Recipe> recipe,
            Function<@Nullable Long, Texture2D> noise) {
        super(control, SETTINGS, properties, onFileNamed);
        this.recipe = recipe;
        this.noise = noise;
    }

    /** Starts the bake for the present heights and recipe, after a cancel or a failure too. */
    public void restart() {
        cancelled = false;
        SpacesBake before = bake;
        bake = null;
        startIfDue();
        if (before != bake) {
            leave(before);
            dropDrawer();
        }
    }

    public void cancel() {
        if (isBaking()) {
            cancelled = true;
            leave(bake);
            bake = null;
            dropDrawer();
        }
    }

    /** Starts the bake of a control that is being loaded, so that it runs behind a loading screen. */
    public void startLoaded() {
        try {
            if (control.isEnabled()) {
                startIfDue();
            }
        } catch (IllegalArgumentException e) {
            Logger.getLogger(NssState.class.getName())
                    .log(Level.FINE, "The quad is not whole yet, so its bake waits for an update", e);
        }
    }

    public void startIfDue() {
        EditableHeights heights =
                bake != null || cancelled || spatial() == null || obstacle() != null ? null : heights();
        if (heights != null) {
            bake = SpacesBake.join(SharedField.of(heights), recipe.get(), this);
        }
    }

    /** The bake starts now rather than at the first frame, so that it can run behind a loading screen. */
    @Override
    public void redraw() {
        super.redraw();
        restart();
    }

    /** A clone has the same samples, but for edits, and so the same spaces. */
    @Override
    public void follow(TerrainState original) {
        super.follow(original);
        SpacesBake known = ((NssState) original).bake;
        if (known != null) {
            bake = SpacesBake.join(known.field(), recipe.get(), this);
        }
    }

    /** Has the values of procedural detail made again. */
    public void detailChanged() {
        dropDrawer();
    }

    @Override
    protected float ownBakeProgress() {
        return cancelled ? 0 : bake == null || bake.isDone() ? 1 : Math.min(bake.job.progress(), Math.nextDown(1f));
    }

    @Override
    protected boolean isBaking() {
        return bake != null && !bake.isDone();
    }

    @Override
    protected @Nullable String bakeFailure() {
        return bake == null ? null : bake.job.failure();
    }

    @Override
    protected void onUpdate() {
        super.onUpdate();
        startIfDue();
    }

    @Override
    protected float relief() {
        return VertexLattice.detailHeight(
                (int) structure.whole(Setting.DETAIL_LEVELS), structure.number(Setting.DETAIL_AMPLITUDE));
    }

    @Override
    protected TerrainDrawer<?> createDrawer(TerrainContext context) {
        startIfDue();
        return isRefused()
                ? new CabttDrawer(context)
                : new NssDrawer(context, recipe.get().subdivisions(), bake, noise);
    }

    @Override
    protected boolean fits(TerrainDrawer<?> present) {
        return super.fits(present) && (present instanceof CabttDrawer) == isRefused();
    }

    @Override
    protected void onDrawerFailed(String reason) {
        refusedMaterial = surface().getMaterial();
        notes.warn(
                "is drawn as a CabttControl would draw it, without morphing, metric or procedural detail: " + reason);
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean isRefused() {
        return refusedMaterial != null && surface().getMaterial() == refusedMaterial;
    }

    private void leave(@Nullable SpacesBake left) {
        if (left != null) {
            left.job.leave(this);
        }
    }
}
