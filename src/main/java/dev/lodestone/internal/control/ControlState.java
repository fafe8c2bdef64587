package dev.lodestone.internal.control;

import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import dev.lodestone.BakeState;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.render.RenderHook;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The running state of one control, which is neither saved nor cloned. This class follows the frames, and tells when
 * the picture has settled; a technique fills in what it does in each.
 */
public abstract class ControlState {

    public final LodestoneControl control;
    public final DrawTally tally;

    /** The game time for which the control has been updated. */
    public double seconds;

    /** Set from a call of {@code cancelBake} until one of {@code startBake}. */
    protected boolean cancelled;

    private final Setting[] applicable;
    private final ControlProperties properties;

    private boolean secondCopy;
    private boolean renderedSinceUpdate = true;

    /** Whether a frame has gone by since the last change, with nothing baking. */
    private boolean shown;

    protected ControlState(
            LodestoneControl control, Setting[] applicable, ControlProperties properties, DrawTally tally) {
        this.control = control;
        this.applicable = applicable;
        this.properties = properties;
        this.tally = tally;
    }

    public final void update(float tpf) {
        long start = System.nanoTime();
        seconds += tpf;
        // A spatial that is out of view has nothing to show, so a frame without it counts as one with it.
        if (!renderedSinceUpdate) {
            tally.clear();
            shown = true;
            onFrameOutOfView();
        }
        renderedSinceUpdate = false;
        tally.working = false;
        onUpdate();
        shown &= !isBaking();
        tally.updateNanos += System.nanoTime() - start;
    }

    /** Called as the engine gathers a viewport's Geometries, before any pass of that view. */
    public final void render(RenderManager renderManager, ViewPort viewer) {
        RenderHook hook = RenderHook.enter(renderManager, viewer);
        secondCopy = hook.isSecondCopy();
        onRender(hook, viewer);
        tally.clear();
        renderedSinceUpdate = true;
        shown = !isBaking();
    }

    public boolean isSettled() {
        return shown && !tally.working;
    }

    /** Says that the next frame will differ from the last. */
    public final void unsettle() {
        shown = false;
        renderedSinceUpdate = true;
    }

    /** For a setter: unsettles the control if a property changes, and returns its new value. */
    public final <T> T changed(T before, T after) {
        if (!after.equals(before)) {
            unsettle();
        }
        return after;
    }

    /** Whether another control of the same class gives every setting the same value. */
    public final boolean hasPropertiesOf(ControlState other) {
        for (Setting setting : applicable) {
            if (Double.compare(properties.valueOf(setting), other.properties.valueOf(setting)) != 0) {
                return false;
            }
        }
        return true;
    }

    public final ResolvedSettings newSettings() {
        return new ResolvedSettings(applicable, properties);
    }

    /** Writes the control's properties, each at the ordinal of its setting. */
    public final void copyPropertiesTo(double[] values) {
        for (Setting setting : applicable) {
            values[setting.ordinal()] = properties.valueOf(setting);
        }
    }

    /** Whether they are those that a control of the same class has written. */
    public final boolean hasProperties(double[] values) {
        for (Setting setting : applicable) {
            if (values[setting.ordinal()] != properties.valueOf(setting)) {
                return false;
            }
        }
        return true;
    }

    /** The camera that chooses a viewport's detail. */
    @SuppressWarnings("deprecation") // Deprecated for users only.
    public final Camera lodCamera(ViewPort viewer) {
        return control.lodCamera(viewer);
    }

    /** The camera that culls the present pass: a light's, or the one that chooses the detail. */
    public final @Nullable Camera cullingCamera(RenderManager renderManager, ViewPort viewer) {
        Camera current = renderManager.getCurrentCamera();
        return current == viewer.getCamera() ? lodCamera(viewer) : current;
    }

    public final List<String> notes() {
        return Stream.concat(Stream.ofNullable(secondCopy ? RenderHook.SECOND_COPY : null), ownNotes())
                .distinct()
                .toList();
    }

    public abstract BakeState bakeState();

    /** From 0 to 1, and 1 only when nothing is baking. */
    public abstract float bakeProgress();

    protected abstract Stream<String> ownNotes();

    protected abstract void onUpdate();

    protected abstract void onRender(RenderHook hook, ViewPort viewer);

    protected void onFrameOutOfView() {}

    /** Whether there is baking still to do, or a result still to take over. It must not allocate. */
    protected abstract boolean isBaking();
}
