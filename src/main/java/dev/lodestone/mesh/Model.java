package dev.lodestone.mesh;

import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.render.RenderHook;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The running state of one control: its parts, the bake that they wait for, and the handing over of what it yields. */
final class Model {
    /** Starting a bake takes time for every part, so the next one waits a frame for each so many of them. */
    private static final int PARTS_A_FRAME = 32;

    private static final int LONGEST_PAUSE = 60;

    final MeshLodControl control;
    final Parts parts = new Parts();
    final Tally tally = new Tally();

    @Nullable
    ModelBake bake;

    boolean cancelled;

    /** The game time for which the control has been updated. */
    double seconds;

    /** From a file, a clone's original or an earlier bake, until the present bake has taken what it can use. */
    private SavedBakes inherited = SavedBakes.NONE;

    /** The parts that each placement of the bake stands for; more than one only where Geometries coincide. */
    private final Map<Placement, List<Part>> placed = new LinkedHashMap<>();

    /** True from the start, as a clone or a loaded control has not looked at its spatial yet. */
    private boolean needsBake = true;

    /** Frames until another bake may start. */
    private int pause;

    private int adopted;
    private boolean finished = true;
    private boolean rendered = true;
    private boolean shown;

    Model(MeshLodControl control) {
        this.control = control;
    }

    void inherit(SavedBakes bakes) {
        inherited = bakes;
    }

    /** All that is worth saving. It starts no work. */
    SavedBakes savedBakes() {
        ModelBake present = bake;
        if (present == null) {
            return inherited;
        }
        boolean complete = present.job.isDone() && present.job.failure() == null;
        return (complete ? SavedBakes.NONE : inherited).with(present.results);
    }

    void update(float tpf) {
        Spatial root = control.getSpatial();
        if (root == null) {
            return;
        }
        long start = System.nanoTime();
        seconds += tpf;
        // A model that is out of view has nothing to show, so a frame without it counts as one with it.
        if (!rendered) {
            tally.clear();
            shown = !isBaking();
        }
        rendered = false;
        tally.working = false;
        for (int i = 0; i < parts.all.size(); i++) {
            parts.all.get(i).tick();
        }
        pause = Math.max(0, pause - 1);
        refresh(root);
        tally.updateNanos += System.nanoTime() - start;
    }

    /** Lets a clone or a loaded control get going although nobody has updated it, as behind a loading screen. */
    void startIfDue() {
        Spatial root = control.getSpatial();
        if (needsBake && root != null) {
            // Counts as a frame, since whoever waits for the bake may be drawing none.
            pause = Math.max(0, pause - 1);
            if (pause == 0) {
                refresh(root);
            }
        }
    }

    /** Takes in changes to the scene graph, and whatever the bake has finished. */
    private void refresh(Spatial root) {
        needsBake |= parts.scan(this, root);
        adopt();
        // A running bake is left to finish: in a scene that keeps changing, starting over would never get anywhere.
        if (needsBake && pause == 0 && !cancelled && (finished || !isBakeOfUse())) {
            startBake(root);
        }
        shown &= !isBaking();
    }

    void render(RenderManager renderManager, ViewPort viewer) {
        RenderHook.enter(renderManager, viewer);
        if (pause == 0) {
            startIfDue();
        }
        tally.clear();
        rendered = true;
        for (int i = 0; i < parts.all.size(); i++) {
            // Now, before any other user of the mesh is drawn and takes the mark of an edit off its buffers.
            parts.all.get(i).isCurrent(renderManager.getRenderer());
        }
        shown = !isBaking();
    }

    boolean isSettled() {
        return shown && !tally.working;
    }

    void unsettle() {
        shown = false;
        rendered = true;
    }

    /** Whether there is baking still to do, or a result still to take over. */
    boolean isBaking() {
        return !cancelled && (!finished || hasMoreToBake());
    }

    /** Whether another bake will follow the present one. */
    boolean hasMoreToBake() {
        boolean more = needsBake && control.getSpatial() != null;
        for (int i = 0; !more && i < parts.all.size(); i++) {
            more = parts.all.get(i).awaitsRebake();
        }
        return more;
    }

    /** Whether the control is on, and the Geometry has not left since the last look at the scene graph. */
    boolean governs(Geometry geometry) {
        Spatial above = geometry;
        while (above != null && above != control.getSpatial()) {
            above = above.getParent();
        }
        return above != null && control.isEnabled();
    }

    void cancel() {
        adopt();
        if (isBaking()) {
            leaveBake();
            cancelled = true;
        }
    }

    void restart() {
        cancelled = false;
        needsBake = true;
        pause = 0;
        unsettle();
        startIfDue();
    }

    /** Reads all meshes for edits, after a time in which nobody watched for them. */
    void verify() {
        parts.all.stream().map(part -> part.source).distinct().forEach(source -> {
            if (source != null) {
                source.verify();
            }
        });
    }

    void release() {
        leaveBake();
        parts.clear();
        tally.clear();
        cancelled = false;
    }

    private void leaveBake() {
        inherited = savedBakes();
        if (bake != null) {
            bake.job.leave(this);
        }
        bake = null;
        placed.clear();
        finished = true;
    }

    private boolean isBakeOfUse() {
        if (bake == null || !bake.hasEffort(control.getBakeEffort())) {
            return false;
        }
        for (List<Part> coinciding : placed.values()) {
            if (RenderHook.drawerOf(coinciding.get(0).geometry) == coinciding.get(0)) {
                return true;
            }
        }
        return false;
    }

    private void startBake(Spatial root) {
        Map<Placement, List<Part>> wanted = new LinkedHashMap<>();
        for (Part part : parts.all) {
            Placement placement = part.placement(root);
            if (placement != null) {
                wanted.computeIfAbsent(placement, key -> new ArrayList<>()).add(part);
            }
        }
        ModelBake next = wanted.isEmpty()
                ? null
                : ModelBake.join(List.copyOf(wanted.keySet()), control.getBakeEffort(), savedBakes(), this);
        if (next != bake) {
            leaveBake();
        }
        bake = next;
        placed.clear();
        placed.putAll(wanted);
        needsBake = false;
        pause = Math.min(parts.all.size() / PARTS_A_FRAME, LONGEST_PAUSE);
        adopted = 0;
        finished = next == null;
        adopt();
    }

    /** Hands finished groups to their parts. */
    void adopt() {
        ModelBake running = bake;
        if (running == null || finished) {
            return;
        }
        finished = running.job.isDone();
        while (adopted < running.results.size()) {
            assemble(running.results.get(adopted++));
        }
        if (finished) {
            inherited = savedBakes();
            placed.forEach((placement, coinciding) -> {
                String problem = running.problems.get(placement.source());
                if (problem != null) {
                    coinciding.forEach(part ->
                            part.refuse(problem, placement.source().reported.add(problem)));
                }
            });
        }
    }

    private void assemble(ModelBake.Result result) {
        BakedGroup baked = result.baked();
        List<List<Part>> members = result.placements().stream()
                .map(placement -> placed.getOrDefault(placement, List.of()))
                .toList();
        List<Part> involved = members.stream().flatMap(List::stream).toList();
        if (baked.remark != null) {
            involved.get(0).note(baked.remark, false);
        }
        PartDrawer first = involved.get(0).drawer;
        if (first != null
                && first.assembly.baked == baked
                && first.assembly.drawers.stream()
                        .map(drawer -> drawer.part)
                        .toList()
                        .equals(involved)) {
            return;
        }
        involved.forEach(part -> part.drawer = null);
        Assembly assembly = new Assembly(baked);
        for (int member = 0; member < baked.parts.size(); member++) {
            for (Part part : members.get(member)) {
                // A lone mesh meets nothing, so Geometries that merely started out in one place stay independent.
                Assembly own = members.size() == 1 ? new Assembly(baked) : assembly;
                part.drawer = new PartDrawer(part, baked.parts.get(member), own);
                own.drawers.add(part.drawer);
            }
        }
    }
}
