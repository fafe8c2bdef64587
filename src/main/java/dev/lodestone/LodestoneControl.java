package dev.lodestone;

import com.jme3.renderer.Camera;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.control.AbstractControl;
import com.jme3.util.clone.Cloner;
import dev.lodestone.internal.render.FrozenCameras;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A control that draws its spatial with few triangles, within an error given in pixels. Like the scene graph itself, it
 * belongs to the render thread once attached. Subclasses outside this library are not supported.
 */
public abstract class LodestoneControl extends AbstractControl implements Bakeable {
    private static final long POLL_MILLIS = 10;

    private List<Consumer<BakeState>> bakeCallbacks = List.of();
    private @Nullable FrozenCameras frozenCameras;

    protected LodestoneControl() {}

    /** The error allowed, in pixels at the centre of the viewport. The default is 1. */
    public abstract float getPixelError();

    /**
     * Sets the error allowed, from the next frame on.
     *
     * @param pixels finite and not negative; 0 draws full detail
     */
    public abstract void setPixelError(float pixels);

    /** What is shown on top of the material. The default is {@link DebugView#NONE}. */
    public abstract DebugView getDebugView();

    public abstract void setDebugView(DebugView view);

    public final boolean isFrozen() {
        return frozenCameras != null;
    }

    /**
     * Freezes the LOD camera: each viewport goes on choosing detail, and culling, for its camera as that stands now, so
     * that the result can be looked at from elsewhere. The error holds only for that view. Off by default, and neither
     * saved nor cloned.
     */
    public final void setFrozen(boolean frozen) {
        if (frozen != isFrozen()) {
            frozenCameras = frozen ? new FrozenCameras() : null;
            lodCameraChanged();
        }
    }

    /**
     * The camera that chooses a viewport's detail: its own, or while frozen a copy that stays where it was.
     *
     * @deprecated it is for the library's own use; to know where a camera was frozen, clone it as you freeze it
     */
    @Deprecated
    public final Camera lodCamera(ViewPort viewPort) {
        return frozenCameras == null ? viewPort.getCamera() : frozenCameras.of(viewPort);
    }

    /** Called when the LOD camera has been frozen or released. */
    protected void lodCameraChanged() {}

    /** A control that has no bake, as a {@code CabttControl}, does nothing. */
    @Override
    public void startBake() {}

    @Override
    public void cancelBake() {}

    @Override
    public void awaitBake(DoubleConsumer progress) throws InterruptedException {
        LodStats stats = getStats();
        for (advanceBake(); stats.bakeState() == BakeState.BAKING; advanceBake()) {
            progress.accept(stats.bakeProgress());
            Thread.sleep(POLL_MILLIS);
        }
        progress.accept(stats.bakeProgress());
        callBackIfBaked();
    }

    @Override
    public final void whenBaked(Consumer<BakeState> callback) {
        Objects.requireNonNull(callback, "callback must not be null");
        bakeCallbacks =
                Stream.concat(bakeCallbacks.stream(), Stream.of(callback)).toList();
    }

    /** Does for the bake what an update would, while {@link #awaitBake} lets no frames go by. */
    protected void advanceBake() {}

    @Override
    public void update(float tpf) {
        super.update(tpf);
        callBackIfBaked();
    }

    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        frozenCameras = null;
        bakeCallbacks = List.of();
    }

    /** Whether all the work for the last view drawn is done and drawn, so that the next frame would be the same. */
    public abstract boolean isSettled();

    /** A live view of what the control is doing. The same object comes back every time. */
    public abstract LodStats getStats();

    private void callBackIfBaked() {
        if (bakeCallbacks.isEmpty()) {
            return;
        }
        BakeState state = getStats().bakeState();
        if (state != BakeState.BAKING) {
            List<Consumer<BakeState>> due = bakeCallbacks;
            bakeCallbacks = List.of();
            due.forEach(callback -> callback.accept(state));
        }
    }
}
