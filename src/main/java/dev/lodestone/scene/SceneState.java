package dev.lodestone.scene;

import com.jme3.material.MatParamOverride;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.shader.VarType;
import dev.lodestone.BakeState;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.internal.control.ControlState;
import dev.lodestone.internal.control.DrawTally;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.render.RenderHook;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The running state of a {@link SceneLodControl}: it goes round the scene, runs the controls, and sets their scale. */
final class SceneState extends ControlState implements ErrorSteering.Load {
    /** Making a control and joining its bake takes tens of microseconds. */
    private static final int GROUPS_A_FRAME = 64;

    /** Bakes hold the steering up while what waits for them is more than this share of the triangles. */
    private static final double UNBAKED_SHARE = 0.1;

    final ErrorSteering steering = new ErrorSteering();
    final AttachedControls attached;
    final ModelGroups models;

    /** On the control's spatial, from where it reaches every control below. */
    @Nullable
    MatParamOverride scaleOverride;

    private final SceneScope scope;
    private final SceneWalk walk = new SceneWalk();
    private final SceneWalk search = new SceneWalk();

    /** The controls on spatials, whoever added them: as the last round found them, and as the present one does. */
    private List<LodestoneControl> found = new ArrayList<>();

    private List<LodestoneControl> finding = new ArrayList<>();
    private boolean started;

    SceneState(SceneLodControl control) {
        super(control, new Setting[0], setting -> setting.initial, new DrawTally());
        scope = new SceneScope(control);
        attached = new AttachedControls(scope);
        models = new ModelGroups(scope);
    }

    /** Goes through the whole scene at once. */
    void catchUp() {
        Spatial root = control.getSpatial();
        if (root != null && control.isEnabled()) {
            started = true;
            startRound(root);
            advance(root, Integer.MAX_VALUE, Integer.MAX_VALUE);
            applyScale();
            unsettle();
        }
    }

    /** Leaves the scene as it would be without the control. */
    void release() {
        Spatial root = control.getSpatial();
        if (root != null && scaleOverride != null) {
            // The engine removes the first override that is equal, which must not be one of the game's.
            scaleOverride.setValue(-Float.MIN_VALUE);
            root.removeMatParamOverride(scaleOverride);
            passOverridesDown(root);
        }
        scaleOverride = null;
        models.clear();
        attached.removeAll();
        startRound(null);
        found.clear();
        started = false;
        cancelled = false;
    }

    void applyScale() {
        Spatial root = control.getSpatial();
        // A control that is being loaded has a spatial which is not whole yet.
        if (root == null || !started) {
            return;
        }
        if (scaleOverride == null) {
            scaleOverride = new MatParamOverride(VarType.Float, Setting.ERROR_SCALE.parameter, steering.scale());
            root.addMatParamOverride(scaleOverride);
            passOverridesDown(root);
        } else if (!(scaleOverride.getValue() instanceof Float scale && scale == steering.scale())) {
            scaleOverride.setValue(steering.scale());
            unsettle();
        }
    }

    void startBakes() {
        cancelled = false;
        models.matchAllAgain();
        catchUp();
        controls().forEach(LodestoneControl::startBake);
    }

    void cancelBakes() {
        cancelled |= bakeState() == BakeState.BAKING;
        controls().forEach(LodestoneControl::cancelBake);
    }

    /** Whether a model is waiting for its control. */
    boolean isMatching() {
        return !cancelled && models.isWaiting();
    }

    /** Every control in the scene. */
    Stream<LodestoneControl> controls() {
        return Stream.concat(found.stream().filter(one -> one.getSpatial() != null), modelControls());
    }

    /** The controls that were made for untagged spatials. */
    Stream<LodestoneControl> ownControls() {
        return Stream.concat(attached.terrains.stream(), modelControls());
    }

    @Override
    public boolean isSettled() {
        return !control.isEnabled()
                || (super.isSettled() && !isMatching() && steering.isResting(this) && !isWorking() && !hasNews(true));
    }

    @Override
    public BakeState bakeState() {
        if (cancelled) {
            return BakeState.CANCELLED;
        }
        List<BakeState> states = controls()
                .filter(one -> !models.smallCopies.needsNoWaiting(one))
                .map(one -> one.getStats().bakeState())
                .distinct()
                .toList();
        if (isMatching() || states.contains(BakeState.BAKING) || hasNews(false)) {
            return BakeState.BAKING;
        }
        return states.equals(List.of(BakeState.FAILED)) ? BakeState.FAILED : BakeState.READY;
    }

    @Override
    public float bakeProgress() {
        BakeState state = bakeState();
        if (state != BakeState.BAKING) {
            return state == BakeState.CANCELLED ? 0 : 1;
        }
        double mean = controls()
                .mapToDouble(one -> one.getStats().bakeProgress())
                .average()
                .orElse(0);
        return isMatching() ? 0 : Math.min((float) mean, Math.nextDown(1f));
    }

    @Override
    public long triangles() {
        long sum = 0;
        for (int i = 0; i < controlCount(); i++) {
            LodestoneControl one = controlAt(i);
            sum += one == null ? 0 : one.getStats().drawnTriangles();
        }
        return sum;
    }

    @Override
    public boolean isWorking() {
        for (int i = 0; i < controlCount(); i++) {
            LodestoneControl one = controlAt(i);
            if (one != null && !one.isSettled() && !models.smallCopies.needsNoWaiting(one)) {
                return true;
            }
        }
        return isMatching();
    }

    @Override
    public boolean isHeldUpByBakes() {
        long unbaked = 0;
        for (int i = 0; i < controlCount(); i++) {
            LodestoneControl one = controlAt(i);
            if (one != null && !one.isSettled() && one.getStats().bakeState() == BakeState.BAKING) {
                unbaked += one.getStats().drawnTriangles();
            }
        }
        return unbaked > UNBAKED_SHARE * triangles();
    }

    @Override
    protected Stream<String> ownNotes() {
        List<String> notes = new ArrayList<>(attached.notes);
        Spatial root = control.getSpatial();
        if (root != null && scope.isOtherScene(root)) {
            notes.add("\"" + root.getName() + "\" has two SceneLodControls, and the second takes nothing");
        }
        if (steering.isOverBudget()) {
            notes.add("The scene is over its budget even at its maxErrorScale of " + scope.owner.getMaxErrorScale());
        }
        return Stream.concat(notes.stream(), controls().flatMap(one -> one.getStats().notes().stream()));
    }

    @Override
    protected boolean isBaking() {
        return isMatching();
    }

    /** Does a frame's work. The steering comes first, while the controls still have the counts of the last frame. */
    void frame(float tpf) {
        steering.update(tpf, this);
        update(tpf);
        models.update(tpf);
    }

    @Override
    protected void onUpdate() {
        if (started) {
            advance(control.getSpatial(), SceneWalk.SPATIALS_A_FRAME, GROUPS_A_FRAME);
            applyScale();
        } else {
            catchUp();
        }
    }

    @Override
    protected void onRender(RenderHook hook, ViewPort viewer) {
        models.render(hook.renderManager(), viewer);
    }

    /**
     * The engine does not pass a change of overrides on to the children of a Node that has gained another child in the
     * same frame, as a quad has when it is taken over. Any change to a spatial's own makes it look again.
     */
    private static void passOverridesDown(Spatial root) {
        MatParamOverride passing = new MatParamOverride(VarType.Boolean, "LodestoneRefresh", null);
        root.depthFirstTraversal(spatial -> {
            spatial.addMatParamOverride(passing);
            spatial.removeMatParamOverride(passing);
        });
    }

    private Stream<LodestoneControl> modelControls() {
        return models.groups().stream().flatMap(group -> Stream.ofNullable(group.control));
    }

    private int controlCount() {
        return found.size() + models.groups().size();
    }

    /** Null for one that has gone, or that leaves its model to the engine. */
    private @Nullable LodestoneControl controlAt(int index) {
        LodestoneControl one =
                index < found.size() ? found.get(index) : models.groups().get(index - found.size()).control;
        return one != null && one.getSpatial() != null && SceneScope.isDrawing(one) && isInScene(one, index)
                ? one
                : null;
    }

    /** A control that has left with its spatial gets no more frames, so its counts and its state stand still. */
    private boolean isInScene(LodestoneControl one, int index) {
        Spatial root = control.getSpatial();
        return index >= found.size()
                || one.getSpatial() == root
                || (root instanceof Node node && one.getSpatial().hasAncestor(node));
    }

    private void startRound(@Nullable Spatial root) {
        walk.start(root);
        finding.clear();
    }

    private void advance(Spatial root, int mostVisits, int mostGroups) {
        attached.dropDeparted(mostVisits);
        models.dropDeparted(mostVisits);
        for (long cost = 0; cost < mostVisits; cost++) {
            Spatial spatial = walk.next();
            if (spatial == null) {
                endRound(root);
                break;
            }
            cost += visit(spatial);
        }
        attached.endVisits();
        if (!cancelled) {
            models.adoptMatch(mostGroups);
        }
    }

    private void endRound(Spatial root) {
        List<LodestoneControl> complete = finding;
        finding = found;
        found = complete;
        startRound(root);
        if (!cancelled) {
            models.startMatch(root);
        }
    }

    private int visit(Spatial spatial) {
        if (scope.isOtherScene(spatial)) {
            walk.skipChildren();
            if (spatial != control.getSpatial()) {
                finding.add(spatial.getControl(SceneLodControl.class));
            }
            return 0;
        }
        int cost = attached.visit(spatial);
        if (spatial instanceof Geometry geometry) {
            models.visit(geometry);
        }
        for (int i = 0; i < spatial.getNumControls(); i++) {
            if (spatial.getControl(i) instanceof LodestoneControl one
                    && !(one instanceof SceneLodControl)
                    && !TerrainAccess.isTile(one)) {
                finding.add(one);
            }
        }
        return cost;
    }

    /** Looks through the whole scene for what the rounds have not come to yet, and allocates nothing. */
    private boolean hasNews(boolean orUnsettledControls) {
        search.start(control.isEnabled() ? control.getSpatial() : null);
        boolean news = false;
        for (Spatial spatial = search.next(); spatial != null && !news; spatial = search.next()) {
            news = attached.isNew(spatial)
                    || (spatial instanceof Geometry geometry && !cancelled && models.isNew(geometry));
            for (int i = 0; orUnsettledControls && i < spatial.getNumControls(); i++) {
                news |= spatial.getControl(i) instanceof LodestoneControl one
                        && !(one instanceof SceneLodControl)
                        && !one.isSettled();
            }
        }
        search.start(null);
        return news;
    }
}
