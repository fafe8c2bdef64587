package dev.lodestone.internal.control;

import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import com.jme3.export.Savable;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.BakeState;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.control.GeometryEntries.Occasion;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.source.MeshSource;
import dev.lodestone.internal.work.Progress;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The running state of a control on a model: its Geometries, and when they are baked.
 * A technique supplies the recipe, and the instances that draw each baked group.
 */
public abstract class ModelState<B extends BakeResult> extends ControlState {
    /** Starting a bake takes time for every Geometry, so the next one waits a frame for each so many of them. */
    private static final int GEOMETRIES_A_FRAME = 32;

    private static final int LONGEST_PAUSE = 60;
    private static final int FEWEST_TO_WAIT = 1000;
    private static final String OWN_MESH = "mesh";

    private final GeometryEntries entries = new GeometryEntries(this);
    private final Supplier<BakeRecipe<B>> recipe;
    private final BakeHandover<B> handover = new BakeHandover<B>(this::createInstance, this::onDelivered);

    /** Null unless the technique has a {@link #borderMatcher}, and there are many Geometries. */
    private @Nullable CopyIntake<B> intake;

    private int frames;

    /**
     * False for a clone or a loaded control until its first update. Till then it only waits for a bake that it was
     * given.
     */
    private boolean running;

    private boolean scanned;
    private boolean loaded;

    private boolean needsBake = true;

    /** Frames until another bake may start. */
    private int pause;

    protected ModelState(
            LodestoneControl control,
            Setting[] applicable,
            ControlProperties properties,
            DrawTally tally,
            Supplier<BakeRecipe<B>> recipe) {
        super(control, applicable, properties, tally);
        this.recipe = recipe;
    }

    /** Why a Geometry cannot be baked, or null. This must read none of its data. */
    protected abstract @Nullable String obstacle(Geometry geometry);

    /** Makes an empty instance of a group; null if the group is best drawn as it is. */
    protected abstract @Nullable GroupInstance createInstance(GroupBake<B> group);

    /** Null if a Geometry has nothing to bake. */
    final @Nullable MeshSource sourceOf(Geometry geometry) {
        return needsBaking(geometry) ? MeshSource.of(geometry.getMesh()) : null;
    }

    /** Called when Geometries have come or gone. */
    protected void onEntriesChanged(Spatial root) {}

    /** Called before any pass of a view in which the control's spatial is not culled. */
    protected void onView(RenderHook hook, ViewPort viewer) {}

    /**
     * For a technique whose copies can come and go without another bake: gives each placement a number, which is the
     * same for all whose borders meet.
     */
    protected @Nullable BiFunction<List<MeshPlacement>, Progress, int[]> borderMatcher() {
        return null;
    }

    /** Whether its drawers need {@link GeometryDrawer#announce}. */
    protected boolean announcesDrawers() {
        return true;
    }

    final boolean isSpotCheckDue() {
        return frames % spotCheckFrames() == 0;
    }

    /** Has an entry looked at before each view, until the next update. */
    final void attend(GeometryEntry entry) {
        entries.attended.add(entry);
    }

    /** Meshes are searched for unnoticed edits in one frame of this many. */
    protected int spotCheckFrames() {
        return 1;
    }

    protected abstract long gpuBytes();

    protected abstract long cacheBytes();

    protected long sourceTriangles() {
        catchUp();
        return entries.all.stream().mapToLong(GeometryEntry::sourceTriangles).sum();
    }

    public final List<GeometryEntry> entries() {
        return entries.all;
    }

    /** The drawers of those Geometries that have a bake. */
    protected final <D extends GeometryDrawer> Stream<D> drawers(Class<D> type) {
        return entries.all.stream()
                .map(GeometryEntry::drawer)
                .filter(type::isInstance)
                .map(type::cast);
    }

    /**
     * A Node reads its children before its controls, but a Geometry reads its mesh after them, so that is named here
     * too.
     */
    public final void writeOwnMesh(OutputCapsule capsule) throws IOException {
        Spatial root = control.getSpatial();
        capsule.write(
                root != null && root.getClass() == Geometry.class ? ((Geometry) root).getMesh() : null, OWN_MESH, null);
    }

    /**
     * Starts on the meshes of a control that is being loaded, so that they are restored or baked behind a loading
     * screen. The spatial is not whole yet, so the control looks at it again in its first update, and finds the same
     * bake.
     */
    public final void startLoaded(InputCapsule capsule, List<Savable> bakes) throws IOException {
        handover.inherited = bakes;
        loaded = true;
        Spatial root = control.getSpatial();
        if (root != null && capsule.readSavable(OWN_MESH, null) instanceof Mesh mesh) {
            Geometry whole = new Geometry(root.getName(), mesh);
            whole.setQueueBucket(root.getQueueBucket());
            root = whole;
        }
        if (root != null && control.isEnabled()) {
            handover.join(entries.placementsBelow(root), recipe.get());
        }
    }

    /**
     * Makes this the state of a clone. Its own spatial is not whole yet, so it waits for the bake of the original's.
     */
    public final void follow(ModelState<B> original) {
        Spatial root = original.control.getSpatial();
        if (!handover.follow(original.handover)
                && (original.cancelled || !original.running)
                && root != null
                && control.isEnabled()) {
            handover.join(entries.placementsBelow(root), recipe.get());
        }
    }

    /** All that is worth saving. It starts no work. */
    public final List<Savable> savedBakes() {
        return handover.savedBakes();
    }

    /** Starts a bake at once, after a cancel, a failure or a change of recipe. */
    public final void restart() {
        cancelled = false;
        unsettle();
        Spatial root = control.getSpatial();
        if (root != null) {
            running = true;
            scan(root, Occasion.LOOK);
            handover.adopt();
            startBake(root);
        }
    }

    public final void cancel() {
        if (bakeState() == BakeState.BAKING) {
            handover.leave();
            cancelled = true;
        }
    }

    /** Takes in edits, changes to the scene and finished work, for a caller who lets no frames go by. */
    public final void advance() {
        pause = 0;
        // The caller polls, and going through thousands of Geometries each time would hold up the worker.
        if (entries.all.size() < FEWEST_TO_WAIT || !handover.isUnderWay()) {
            refresh(Occasion.ADVANCE);
        }
        unsettle();
    }

    /** Reads all meshes for edits, after a time in which nobody watched for them. */
    public final void verify() {
        entries.all.stream()
                .map(entry -> entry.source)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(MeshSource::verify);
        unsettle();
    }

    /** Lets go of the spatial, and keeps the finished bakes in case the control is added again. */
    public final void release() {
        handover.leave();
        dropIntake();
        entries.clear();
        tally.clear();
        cancelled = false;
    }

    @Override
    public final boolean isSettled() {
        return !control.isEnabled() || super.isSettled();
    }

    @Override
    protected final void onUpdate() {
        frames++;
        pause = Math.max(0, pause - 1);
        refresh(Occasion.FRAME);
    }

    @Override
    protected final void onRender(RenderHook hook, ViewPort viewer) {
        if (!running) {
            refresh(Occasion.LOOK);
        }
        onView(hook, viewer);
        for (int i = 0; i < entries.attended.size(); i++) {
            entries.attended.get(i).startView(hook, viewer);
        }
    }

    @Override
    protected final boolean isBaking() {
        return !cancelled
                && (handover.isPending()
                        || (needsBake && control.getSpatial() != null)
                        || entries.awaitsRebake()
                        || (intake != null && intake.isPending()));
    }

    /** Whether the control is on, and the Geometry has not left since the last look at the scene graph. */
    public final boolean governs(Geometry geometry) {
        return control.isEnabled() && contains(geometry);
    }

    final boolean contains(Geometry geometry) {
        Spatial root = control.getSpatial();
        return geometry == root || (root instanceof Node node && geometry.hasAncestor(node));
    }

    @Override
    public final BakeState bakeState() {
        catchUp();
        ModelBake<B> present = handover.bake();
        if (cancelled) {
            return BakeState.CANCELLED;
        }
        if (running ? isBaking() : present != null && !present.job.isDone()) {
            return BakeState.BAKING;
        }
        boolean failed = present != null
                ? present.hasFailed()
                : entries.all.stream().anyMatch(entry -> entry.refused)
                        && entries.all.stream().allMatch(entry -> entry.drawer() == null);
        return failed ? BakeState.FAILED : BakeState.READY;
    }

    @Override
    public final float bakeProgress() {
        ModelBake<B> present = handover.bake();
        BakeState state = bakeState();
        if (state == BakeState.BAKING) {
            return present == null || (running && !handover.isPending())
                    ? 0
                    : Math.min(present.job.progress(), Math.nextDown(1f));
        }
        return state == BakeState.CANCELLED ? 0 : 1;
    }

    @Override
    protected final Stream<String> ownNotes() {
        catchUp();
        ModelBake<B> bake = handover.bake();
        Stream<String> ofGeometries = entries.all.stream().flatMap(GeometryEntry::sentences);
        return Stream.concat(ofGeometries, Stream.ofNullable(bake == null ? null : bake.job.failure()));
    }

    protected boolean needsBaking(Geometry geometry) {
        return obstacle(geometry) == null;
    }

    private void refresh(Occasion occasion) {
        Spatial root = control.getSpatial();
        if (root == null) {
            return;
        }
        running = true;
        scan(root, occasion);
        handover.adopt();
        if (intake != null && intake.advance(entries.all, root)) {
            needsBake = true;
        }
        // A running bake is left to finish: in a scene that keeps changing, starting over would never get anywhere.
        if (needsBake && pause == 0 && !cancelled && !(handover.isPending() && handover.isOfUse())) {
            startBake(root);
        }
    }

    /** For the statistics of a control that is not running yet: finds its Geometries, and starts nothing. */
    protected final void catchUp() {
        Spatial root = control.getSpatial();
        if (!scanned && root != null) {
            scan(root, Occasion.LOOK);
            handover.deliverTo(entries.placeWithin(root));
        }
        handover.adopt();
    }

    private void scan(Spatial root, Occasion occasion) {
        ModelBake<B> bake = handover.bake();
        if (!scanned && loaded && bake != null) {
            // Games often edit a mesh just after loading it, when nothing has been watching.
            bake.placements().stream().map(MeshPlacement::source).distinct().forEach(MeshSource::verify);
        }
        scanned = true;
        if (entries.scan(root, occasion)) {
            if (entries.all.size() < CopyIntake.FEWEST_GEOMETRIES) {
                dropIntake();
            }
            CopyIntake<B> taker = intake;
            if (taker == null) {
                entries.departed.forEach(GeometryEntry::release);
            }
            needsBake |= taker == null || !taker.take(entries.arrived, entries.departed, root);
            entries.arrived.clear();
            entries.departed.clear();
            onEntriesChanged(root);
        }
    }

    private void onDelivered(List<ModelBake.Finished<B>> groups) {
        BiFunction<List<MeshPlacement>, Progress, int[]> matcher = borderMatcher();
        if (matcher != null && entries.all.size() >= CopyIntake.FEWEST_GEOMETRIES) {
            intake = intake == null ? new CopyIntake<>(handover, matcher) : intake;
            needsBake |= !intake.learn(groups, entries.all);
        }
    }

    private void dropIntake() {
        if (intake != null) {
            intake.startBake();
            intake = null;
        }
    }

    private void startBake(Spatial root) {
        Map<MeshPlacement, List<GeometryEntry>> wanted = entries.placeWithin(root);
        needsBake = false;
        if (intake != null) {
            intake.startBake();
        }
        handover.join(List.copyOf(wanted.keySet()), recipe.get());
        handover.deliverTo(wanted);
        pause = Math.min(entries.all.size() / GEOMETRIES_A_FRAME, LONGEST_PAUSE);
    }
}
