package dev.lodestone.internal.crowd;

import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.util.clone.Cloner;
import dev.lodestone.BakeState;
import dev.lodestone.LodStats;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.access.CrowdAccess;
import dev.lodestone.internal.control.ControlNotes;
import dev.lodestone.internal.control.ControlProperties;
import dev.lodestone.internal.control.ControlState;
import dev.lodestone.internal.control.DrawTally;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.crowd.store.CellSet;
import dev.lodestone.internal.render.RenderHook;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The running state of a control that draws copies without Spatials: a {@link CrowdLayer} for each of its models. A
 * subclass fills their cells. The placeholders of all layers are children of one Node, which is attached to the
 * control's own.
 */
public abstract class CrowdState extends ControlState implements CrowdAccess.Crowd {
    public static final long DEFAULT_TRIANGLE_BUDGET = 750_000;

    private static final Setting[] SETTINGS = {
        Setting.PIXEL_ERROR, Setting.ERROR_SCALE, Setting.DEBUG_VIEW, Setting.WIREFRAME, Setting.PIXEL_NORMALS
    };

    private static final String HOLDER = "placeholders";

    public final ControlNotes notes;
    public final LodStats stats = new CrowdStats(this);

    final List<CrowdLayer> layers = new ArrayList<>();

    /** For all layers together, in each pass; 0 for none. */
    final LongSupplier triangleBudget;

    private Node holder = new Node("Lodestone copies");

    /** The properties are asked for the pixel error, the debug view, the wireframe and pixel normals. */
    protected CrowdState(LodestoneControl control, ControlProperties properties, LongSupplier triangleBudget) {
        super(control, SETTINGS, properties, new DrawTally());
        this.triangleBudget = triangleBudget;
        notes = new ControlNotes(control.getClass(), this::name, new Object());
    }

    /** Returns a value for a control's property, or refuses it by name. */
    public static long checkedBudget(long triangles) {
        if (triangles < 0) {
            throw new IllegalArgumentException("triangleBudget must be 0, for none, or more, but is " + triangles);
        }
        return triangles;
    }

    /** Brings the cells of the layers up to date. It is called in each update and before each collision. */
    protected abstract void updateCells();

    /** How many copies a layer has, for the statistics. */
    protected long copiesOf(CrowdLayer layer) {
        return layer.cells.representedCopies();
    }

    /** The Node above the placeholders. Cells lie in its space, which is the control's unless a subclass moves it. */
    public final Node holder() {
        return holder;
    }

    public final CrowdLayer addLayer(CrowdModel model, CellSet cells) {
        CrowdLayer layer = new CrowdLayer(this, model, cells);
        layers.add(layer);
        layer.placeholders.forEach(holder::attachChild);
        layer.followCells();
        unsettle();
        return layer;
    }

    public final void removeLayer(CrowdLayer layer) {
        layers.remove(layer);
        layer.placeholders.forEach(holder::detachChild);
        layer.cancelBake();
        layer.drawer.release();
        unsettle();
    }

    /** Follows the control to another spatial, or to none. */
    public final void attachTo(@Nullable Spatial target) {
        holder.removeFromParent();
        if (target instanceof Node node) {
            node.attachChild(holder);
        }
        layers.forEach(layer -> layer.drawer.release());
        tally.clear();
        unsettle();
    }

    /** For the state of a clone, before it is given any layer. */
    public final void cloneHolder(Cloner cloner, CrowdState original) {
        adopt(cloner.clone(original.holder));
    }

    public final void writeHolder(OutputCapsule capsule) throws IOException {
        capsule.write(holder, HOLDER, null);
    }

    /** For the state of a control that is being loaded, before it is given any layer. */
    public final void readHolder(InputCapsule capsule) throws IOException {
        if (capsule.readSavable(HOLDER, null) instanceof Node saved) {
            adopt(saved);
        }
    }

    /** Makes edits show in the cells and in the bounds of the scene. */
    public final void publish() {
        updateCells();
        for (int i = 0; i < layers.size(); i++) {
            if (layers.get(i).followCells()) {
                unsettle();
            }
        }
    }

    public final void startBake() {
        cancelled = false;
        layers.forEach(CrowdLayer::startBake);
        unsettle();
    }

    public final void cancelBake() {
        if (isBaking()) {
            layers.forEach(CrowdLayer::cancelBake);
            cancelled = true;
        }
    }

    /** Takes in finished work, for a caller who lets no frames go by. */
    public final void advance() {
        onUpdate();
        unsettle();
    }

    @Override
    public BakeState bakeState() {
        boolean baking = isBaking();
        if (obstacle() != null || (!baking && layers.stream().anyMatch(CrowdLayer::hasFailed))) {
            return BakeState.FAILED;
        }
        return cancelled ? BakeState.CANCELLED : baking ? BakeState.BAKING : BakeState.READY;
    }

    @Override
    public float bakeProgress() {
        double sum = layers.stream().mapToDouble(CrowdLayer::bakeProgress).sum();
        return isBaking() ? (float) Math.min(sum / Math.max(1, layers.size()), Math.nextDown(1f)) : cancelled ? 0 : 1;
    }

    @Override
    protected boolean isBaking() {
        for (int i = 0; i < layers.size() && !cancelled; i++) {
            if (layers.get(i).isBaking()) {
                return true;
            }
        }
        return false;
    }

    @Override
    protected Stream<String> ownNotes() {
        return Stream.of(
                        Stream.ofNullable(obstacle()).map(notes::sentence),
                        notes.sentences(),
                        layers.stream()
                                .flatMap(layer -> Stream.ofNullable(layer.drawer.departure()))
                                .map(notes::sentence),
                        layers.stream().flatMap(layer -> layer.drawer.notes()),
                        layers.stream().flatMap(layer -> layer.model.baker.getStats().notes().stream()))
                .flatMap(sentences -> sentences);
    }

    @Override
    protected void onUpdate() {
        publish();
        for (int i = 0; i < layers.size(); i++) {
            layers.get(i).update(cancelled);
            long budget = triangleBudget.getAsLong();
            layers.get(i).drawer.budget = budget == 0 ? 0 : Math.max(1, budget / layers.size());
        }
    }

    @Override
    protected void onRender(RenderHook hook, ViewPort viewer) {}

    private @Nullable String obstacle() {
        Spatial spatial = control.getSpatial();
        return spatial == null || spatial instanceof Node
                ? null
                : "is not drawn: its control belongs on a Node, not on a Geometry";
    }

    private void adopt(Node placeholders) {
        holder = placeholders;
        holder.detachAllChildren();
    }

    private String name() {
        Spatial spatial = control.getSpatial();
        return spatial == null ? "The crowd" : "Crowd \"" + spatial.getName() + "\"";
    }
}
