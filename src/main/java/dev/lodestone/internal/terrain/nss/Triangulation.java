package dev.lodestone.internal.terrain.nss;

import dev.lodestone.internal.terrain.bintree.TreeCounters;
import dev.lodestone.internal.terrain.field.SampleRegion;
import dev.lodestone.internal.work.StealableTask;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mesh of one terrain in one view, kept up within a budget. Ordinary movement is followed by the
 * {@link PseudoViewpoint}, the eye that the tree is right for. After a teleport or a change of error, a new tree is
 * grown over some frames while the old one is drawn.
 *
 * <p>During steady movement the eye stays within the mesh's {@link PseudoViewpoint#leeway}, so a frame is drawn from
 * the tree as it is, and a worker brings that up to the eye meanwhile and lists the chunks that change.
 *
 * <p>Where samples come in pages, no single split can be held back without a crack, since nodes never consult their
 * neighbours. So the pseudo-viewpoint is held back instead: it moves only once all the pages for its new position are
 * loaded.
 */
public final class Triangulation {
    /** A camera that is only nudged is followed at once, so that nothing is left for the frame after. */
    private static final int FRAMES_BEFORE_FLIGHT = 2;

    /** Stands for no frustum, as planes of zeros cull nothing. */
    private static final float[] NO_PLANES = new float[24];

    public final VertexLattice lattice;

    private final TreeCounters counts;

    /** What the trees have done since it was last added to the counts, which a worker must not touch. */
    private final TreeCounters work = new TreeCounters();

    private final StealableTask followTask = new StealableTask(this::followOnWorker);
    private final PseudoViewpoint lastTarget = new PseudoViewpoint();
    private final PseudoViewpoint morphed = new PseudoViewpoint();
    private final ChunkSelection chunks;
    private final MorphedGround ground;
    private final PageDemand demand;

    /** Edits that the trees have not been evaluated for. */
    private final List<SampleRegion> changes = new ArrayList<>();

    private final List<Chunk> visible = new ArrayList<>();
    private final float[] lastPlanes = new float[NO_PLANES.length];
    private @Nullable Quadtree drawn;
    private @Nullable Quadtree growing;
    private boolean coherent = true;
    private boolean culled;
    private long framesMoving;

    /** Rises whenever the tree or the field under it may have changed. */
    private long changeCount;

    /** Above 0 while the last update has left it to a worker to follow the eye. */
    private int workerBudget;

    private boolean workerStarted;

    public Triangulation(VertexLattice lattice, ChunkStore store, TreeCounters counts) {
        this.lattice = lattice;
        this.counts = counts;
        chunks = new ChunkSelection(lattice, store, counts);
        demand = new PageDemand(lattice);
        ground = new MorphedGround(this, morphed);
    }

    /** The view that the shader is to morph the mesh for; null until there is a mesh. */
    public @Nullable PseudoViewpoint viewpoint() {
        return drawn == null ? null : morphed;
    }

    /**
     * Works toward a view, and returns whether the mesh has reached it.
     *
     * @param budget about how many nodes to evaluate
     * @param useCoherence false to evaluate every node in every frame, with no budget
     */
    public boolean update(PseudoViewpoint target, int budget, boolean useCoherence) {
        awaitWorker();
        workerBudget = 0;
        framesMoving = target.distanceTo(lastTarget) > 0 ? framesMoving + 1 : 0;
        lastTarget.set(target);
        if (growing == null) {
            // Two trees' pages are as many as there is room for, and those of the new one come first.
            demand.readAhead(target);
        }
        Quadtree tree = drawn;
        boolean current = catchUp();
        int left = (int) Math.max(1, budget - work.evaluations);
        if (!useCoherence && tree != null) {
            current = current && demand.isMet(target);
            if (current) {
                growing = null;
                coherent = false;
                tree.evaluateAll(target);
            }
        } else if (tree == null
                || growing != null
                || !coherent
                || !tree.view.differsOnlyInEye(target)
                || isFarCheaperAnew(tree, target, budget)) {
            tree = grow(target, left);
        } else if (current && tree.view.distanceTo(target) > 0 && demand.isMet(target)) {
            follow(tree, target, left, budget);
        }
        noteChange(work.evaluations > 0);
        counts.takeWork(work);
        counts.nodes = tree == null ? 0 : tree.root.count;
        return tree != null && morphToward(tree, target) && current && growing == null;
    }

    /** The surface that the shader makes of the mesh; null without one, and while that lags behind an edit. */
    public @Nullable MorphedGround ground() {
        return drawn == null || !changes.isEmpty() ? null : ground;
    }

    long changes() {
        return changeCount;
    }

    /** Begins what the last update left for later. The chunks that are visible stay valid; culling anew has to wait. */
    public void startWorker() {
        if (workerBudget > 0 && !workerStarted) {
            workerStarted = true;
            followTask.start();
        }
    }

    /** Takes the tree back from the worker. Call it before the lattice changes. */
    public void awaitWorker() {
        if (workerStarted) {
            workerStarted = false;
            followTask.finish();
            workerBudget = 0;
            noteChange(work.evaluations > 0);
        }
    }

    /** Takes note that the lattice has moved to a version of the field that differs in some regions. */
    public void changed(List<SampleRegion> regions) {
        if (drawn != null) {
            changes.addAll(regions);
        }
        if (growing != null) {
            regions.forEach(growing::makeDue);
        }
        noteChange(true);
    }

    /** Evaluates the mesh for the edits so far, and returns false if that has to wait for pages. */
    public boolean catchUp() {
        Quadtree tree = drawn;
        if (tree != null && !changes.isEmpty() && demand.isMet(tree.view)) {
            changes.forEach(tree::makeDue);
            changes.clear();
            tree.work(Integer.MAX_VALUE);
            counts.takeWork(work);
            noteChange(true);
        }
        return changes.isEmpty();
    }

    /** Asks for the pages that the trees read; false if edits have made it unknown which those are. */
    public boolean keepPages() {
        if (drawn != null) {
            demand.isMet(drawn.view);
        }
        if (growing != null) {
            demand.isMet(growing.view);
        }
        return changes.isEmpty();
    }

    /** Gives up a tree that is growing, as when its pages cannot all be had. */
    public void abandonGrowth() {
        growing = null;
    }

    /** The chunks within a frustum. While neither that nor the tree changes, nothing is tested again. */
    public List<Chunk> visible(float @Nullable [] planes) {
        float[] wanted = planes == null ? NO_PLANES : planes;
        if (!culled || !Arrays.equals(wanted, lastPlanes)) {
            awaitWorker();
            visible.clear();
            if (drawn != null) {
                chunks.collect(drawn, wanted, visible);
            }
            culled = true;
            System.arraycopy(wanted, 0, lastPlanes, 0, lastPlanes.length);
        }
        return visible;
    }

    public void discard() {
        awaitWorker();
        if (drawn != null) {
            drawn.discard();
        }
        chunks.flush();
        drawn = null;
        growing = null;
        changes.clear();
        noteChange(true);
    }

    private void noteChange(boolean changed) {
        culled &= !changed;
        changeCount += changed ? 1 : 0;
    }

    /** Follows the eye now, with what is left of this frame's budget, or leaves it to a worker with the next one's. */
    private void follow(Quadtree tree, PseudoViewpoint target, int left, int budget) {
        if (framesMoving > FRAMES_BEFORE_FLIGHT && tree.view.distanceTo(target) <= tree.view.leeway) {
            workerBudget = budget;
        } else {
            // Pages are known to be loaded only for the target, so a paged tree goes there in one move.
            tree.follow(target, lattice.pages == null ? left : Integer.MAX_VALUE);
        }
    }

    /** Takes the shader's eye as near to a view as the tree allows, and returns whether that is all there is to do. */
    private boolean morphToward(Quadtree tree, PseudoViewpoint target) {
        float behind = tree.view.distanceTo(target);
        morphed.set(tree.view);
        if (behind > 0) {
            morphed.approach(target, tree.view.leeway / behind);
        }
        return tree.view.differsOnlyInEye(target) && (behind == 0 || workerBudget > 0);
    }

    private void followOnWorker() {
        if (drawn != null) {
            drawn.follow(morphed, workerBudget);
            chunks.listAhead(drawn, lastPlanes);
        }
    }

    /** Following visits every place on the way, so with a backlog of several frames it is quicker to start over. */
    private boolean isFarCheaperAnew(Quadtree tree, PseudoViewpoint target, int budget) {
        if (tree.view.distanceTo(target) == 0) {
            return false;
        }
        long cost = tree.costOfReaching(target);
        return cost == Long.MAX_VALUE || (cost > budget && (lattice.pages != null || cost > tree.root.count / 2));
    }

    private @Nullable Quadtree grow(PseudoViewpoint target, int budget) {
        Quadtree next = growing == null ? new Quadtree(lattice, target, chunks, work) : growing;
        growing = next;
        if (demand.isMet(next.view) && next.work(budget)) {
            discard();
            drawn = next;
            coherent = true;
        }
        return drawn;
    }
}
