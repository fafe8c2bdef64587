package dev.lodestone.crowd;

import com.jme3.math.Ray;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Spatial;
import dev.lodestone.LodStats;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.access.CrowdAccess;
import dev.lodestone.internal.crowd.CrowdState;
import org.jspecify.annotations.Nullable;

/** Draws copies that have no Spatials: a {@link CrowdControl} or a {@link ScatterControl}. */
public abstract class AbstractCrowdControl extends LodestoneControl {
    static {
        CrowdAccess.register(control -> control instanceof AbstractCrowdControl crowd ? crowd.state() : null);
    }

    AbstractCrowdControl() {}

    abstract CrowdState state();

    /** Where a ray in the world first meets a copy at full detail, within the ray's limit; null if it meets none. */
    public abstract @Nullable CrowdHit pick(Ray ray);

    @Override
    public final void startBake() {
        state().startBake();
    }

    @Override
    public final void cancelBake() {
        state().cancelBake();
    }

    @Override
    protected final void advanceBake() {
        state().advance();
    }

    @Override
    public final boolean isSettled() {
        return state().isSettled();
    }

    @Override
    public final LodStats getStats() {
        return state().stats;
    }

    @Override
    public void setSpatial(@Nullable Spatial target) {
        super.setSpatial(target);
        state().attachTo(target);
    }

    @Override
    protected final void lodCameraChanged() {
        state().unsettle();
    }

    @Override
    protected final void controlUpdate(float tpf) {
        state().update(tpf);
    }

    /** Runs while disabled too, as the copies would otherwise vanish. */
    @Override
    public final void render(RenderManager renderManager, ViewPort viewPort) {
        controlRender(renderManager, viewPort);
    }

    @Override
    protected final void controlRender(RenderManager renderManager, ViewPort viewPort) {
        state().render(renderManager, viewPort);
    }
}
