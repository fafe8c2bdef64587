package dev.lodestone.internal.evolution.draw;

import com.jme3.light.LightList;
import com.jme3.math.Matrix4f;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.renderer.queue.GeometryList;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.evolution.select.CopyLevels;
import dev.lodestone.internal.render.Appearance;
import dev.lodestone.internal.render.BatchingQueue;
import dev.lodestone.internal.render.Occluders;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.gl.DriverFeatures;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Takes the rigid copies of meshes out of a pass, sorts them into {@link CopyBatch}es, and draws each in a call for
 * each level. The engine, or a shadow renderer, has culled them and chosen the pass, and nothing is kept from one pass
 * to the next, so copies may move, change, come and go freely. There is one for each renderer, whichever controls they
 * have.
 */
public final class CopyBatcher implements BatchingQueue.Batcher {
    /**
     * A copy with more triangles than this gains more from its clusters' own levels and culling than from sharing
     * calls.
     */
    private static final int MOST_TRIANGLES = 16_384;

    /** The hash leaves some things out, and thousands of copies that differ only in those must not all be compared. */
    private static final int MOST_TRIES = 16;

    private static final String ALONE = "is drawn in calls of its own, and not together with its copies: ";

    private final RenderHook hook;
    private final Map<Object, MeshCopies> meshes = new WeakHashMap<>();
    private final CopyRuns runs = new CopyRuns();
    private final InstanceLevels instances = new InstanceLevels();

    /** Those of the present pass come first. */
    private final List<CopyBatch> batches = new ArrayList<>();

    private WeakReference<DrawerTable> drawerTable = new WeakReference<>(new DrawerTable());
    private int batchCount;
    private @Nullable CopyBatch[] table = new CopyBatch[64];

    /** The copies of the present pass that came before their mesh was known to have many. */
    private final List<CopyDrawer> early = new ArrayList<>();

    // For each copy that has been added to the runs.
    private CopyDrawer[] members = new CopyDrawer[64];
    private CopyBatch[] batchOf = new CopyBatch[64];

    private long announcedIn;
    private int announced;
    private long pass;
    private boolean linkOnly;
    private Occluders occluders = Occluders.NONE;

    private CopyBatcher(RenderHook hook) {
        this.hook = hook;
    }

    public static CopyBatcher of(RenderHook hook) {
        return hook.serviceWith(CopyBatcher.class, CopyBatcher::new);
    }

    /**
     * Hears of a control's Geometries as a view is gathered, and takes its passes over once there are enough for
     * copies. False if the viewport does not allow that.
     */
    public static boolean announce(RenderHook hook, ViewPort viewer, int geometries) {
        if (viewer.getQueue() instanceof BatchingQueue
                || hook.isSecondCopy()
                || !DriverFeatures.canSpliceVertices(hook.renderer().getCaps())) {
            return true;
        }
        CopyBatcher batcher = of(hook);
        batcher.announced = (batcher.announcedIn == hook.frame() ? batcher.announced : 0) + geometries;
        batcher.announcedIn = hook.frame();
        return batcher.announced < MeshCopies.FEWEST || BatchingQueue.install(hook, viewer, batcher);
    }

    InstanceLevels instances() {
        return instances;
    }

    MeshCopies copiesOf(CopyDrawer drawer) {
        return meshes.computeIfAbsent(drawer.meshKey(), unseen -> new MeshCopies(drawer.levels()));
    }

    /** Leaves a mesh's copies to single draws for as long as they have the definition that a draw has failed on. */
    static void noteRefusal(RenderHook hook, CopyDrawer drawer, @Nullable String refusal) {
        if (refusal != null) {
            drawer.copies(hook).refusedDefinition =
                    drawer.entry.geometry.getMaterial().getMaterialDef();
            drawer.entry.notes.warn(ALONE + refusal);
        }
    }

    /** Terrain hides copies only where they are tested against its depth, as they are in the main pass. */
    static Occluders occludersOf(RenderHook hook, ViewPort viewer) {
        RenderManager manager = hook.renderManager();
        String technique = manager.getForcedTechnique();
        boolean tested = technique == null
                ? manager.getForcedMaterial() == null && manager.getForcedRenderState() == null
                : technique.equals("PostShadow");
        return tested ? Occluders.of(hook, viewer) : Occluders.NONE;
    }

    @Override
    public void draw(ViewPort viewer, Geometry[] all, int count, boolean ordered, GeometryList others) {
        hook.startList();
        if (hook.programs().isPreloading() && !ordered) {
            // Copies that are out of view now, or too near to share calls, will need these programs in play.
            linkOnly = true;
            hook.setLinkOnly(true);
            try {
                drawPass(viewer, all, count, false, others);
            } finally {
                linkOnly = false;
                hook.setLinkOnly(false);
            }
            others.clear();
        }
        drawPass(viewer, all, count, ordered, others);
    }

    private void drawPass(ViewPort viewer, Geometry[] all, int count, boolean ordered, GeometryList others) {
        long start = System.nanoTime();
        occluders = linkOnly ? Occluders.NONE : occludersOf(hook, viewer);
        try {
            gather(viewer, all, count, ordered, others);
            if (runs.copies() > 0) {
                runs.upload(hook);
                members[0].entry.state.tally.updateNanos += System.nanoTime() - start;
                drawBatches(others);
            }
        } finally {
            clear();
        }
    }

    /** Most of the time goes on waiting for each copy's objects to come from memory, so it comes to each only once. */
    private void gather(ViewPort viewer, Geometry[] all, int count, boolean ordered, GeometryList others) {
        if (members.length < count) {
            members = new CopyDrawer[2 * count];
            batchOf = new CopyBatch[2 * count];
        }
        DrawerTable lookup = drawerTable.get();
        if (lookup == null) {
            lookup = new DrawerTable();
            drawerTable = new WeakReference<>(lookup);
        }
        lookup.reserve(count);
        pass++;
        for (int i = 0; i < count; i++) {
            CopyDrawer drawer = lookup.drawerOf(all[i]);
            if (drawer == null || !drawer.isRigidCopy) {
                others.add(all[i]);
            } else if (!drawer.copies(hook).count(pass) && !ordered) {
                early.add(drawer);
            } else if (!take(drawer, viewer, ordered)) {
                others.add(all[i]);
            }
        }
        for (int i = 0; i < early.size(); i++) {
            if (!take(early.get(i), viewer, ordered)) {
                others.add(early.get(i).entry.geometry);
            }
        }
    }

    /** Returns whether the pass is done with a copy: it is in a batch, or is left out. */
    private boolean take(CopyDrawer drawer, ViewPort viewer, boolean ordered) {
        GeometryEntry entry = drawer.entry;
        Geometry geometry = entry.geometry;
        MeshCopies copies = drawer.copies(hook);
        boolean many = linkOnly ? drawer.bake.instances.get() >= MeshCopies.FEWEST : copies.many;
        Matrix4f world = geometry.getWorldMatrix();
        float volume = CopyDetail.volumeOf(world);
        if (!many || !entry.isUnchanged() || geometry.isIgnoreTransform() || volume == 0 || runs.isFull()) {
            return false;
        }
        if (!hook.passesFilter(geometry) || entry.isOutsideFrozenView(hook.renderManager(), viewer)) {
            return true;
        }
        CopyBatch batch = batchOf(drawer, copies, volume < 0, viewer);
        if (!batch.together) {
            return false;
        }
        if (ordered) {
            if (batch.leader == drawer) {
                entry.notes.warn(ALONE + "its pass is sorted by a GeometryComparator other than the engine's");
            }
            return false;
        }
        int level = batch.detail.levelOf(copies.levels, world);
        int triangles = copies.levels.triangles(level);
        if (occluders != Occluders.NONE
                && geometry.getCullHint() != Spatial.CullHint.Never
                && occluders.hides(geometry.getWorldBound())) {
            entry.tallyAsHidden(hook, triangles);
            return true;
        }
        if (triangles > MOST_TRIANGLES && !linkOnly) {
            return false;
        }
        members[runs.copies()] = drawer;
        batchOf[runs.copies()] = batch;
        runs.addCopy(batch.firstRun + level, world);
        batch.size++;
        batch.tallied |= !linkOnly && entry.tallyAsCopy(hook, triangles);
        return true;
    }

    private CopyBatch batchOf(CopyDrawer drawer, MeshCopies copies, boolean mirrored, ViewPort viewer) {
        LightList lights = hook.lightsOf(drawer.entry.geometry);
        CopyBatch batch = copies.lastBatch;
        if (batch != null && batch.takes(drawer, lights, mirrored, hook, viewer)) {
            return batch;
        }
        int hash = Appearance.hash(drawer.entry.geometry, lights)
                + System.identityHashCode(copies)
                + Float.hashCode(drawer.entry.state.control.getPixelError());
        batch = table[bucketOf(hash)];
        for (int tries = 1;
                batch != null && !(batch.hash == hash && batch.takes(drawer, lights, mirrored, hook, viewer));
                tries++) {
            batch = tries < MOST_TRIES ? batch.next : null;
        }
        if (batch == null) {
            batch = newBatch(hash);
            batch.open(drawer, lights, mirrored, hook, viewer);
            batch.firstRun = batch.together ? runs.reserve(copies.levels) : 0;
        }
        copies.lastBatch = batch;
        return batch;
    }

    private CopyBatch newBatch(int hash) {
        if (batchCount == batches.size()) {
            batches.add(new CopyBatch());
        }
        if (batchCount == table.length) {
            table = new CopyBatch[4 * batchCount];
            batches.subList(0, batchCount).forEach(this::insert);
        }
        CopyBatch batch = batches.get(batchCount++);
        batch.hash = hash;
        insert(batch);
        return batch;
    }

    private void insert(CopyBatch batch) {
        batch.next = table[bucketOf(batch.hash)];
        table[bucketOf(batch.hash)] = batch;
    }

    private int bucketOf(int hash) {
        return ((hash ^ (hash >>> 16)) * 0x9E3779B1) >>> Integer.numberOfLeadingZeros(table.length - 1);
    }

    private void drawBatches(GeometryList others) {
        boolean revisit = false;
        for (int i = 0; i < batchCount; i++) {
            CopyBatch batch = batches.get(i);
            if (batch.size > 0) {
                drawBatch(batch, Objects.requireNonNull(batch.leader), others);
                revisit |= !batch.drawn || batch.hasNews;
            }
        }
        for (int i = 0; revisit && !linkOnly && i < runs.copies(); i++) {
            CopyBatch batch = batchOf[i];
            CopyDrawer member = members[i];
            if (!batch.drawn) {
                if (batch.tallied) {
                    CopyLevels levels = member.copies(hook).levels;
                    int level = batch.detail.levelOf(levels, member.entry.geometry.getWorldMatrix());
                    member.entry.takeBackTally(levels.triangles(level));
                }
                others.add(member.entry.geometry);
            } else if (batch.hasNews) {
                member.normalLookup()
                        .learnFrom(Objects.requireNonNull(batch.leader).normalLookup());
            }
        }
    }

    private void drawBatch(CopyBatch batch, CopyDrawer leader, GeometryList others) {
        boolean before = hook.setDrawing(true);
        try {
            batch.drawn = runs.draw(hook, leader, batch.detail, batch.firstRun);
        } finally {
            hook.setDrawing(before);
        }
        noteRefusal(hook, leader, runs.refusal());
        // Whichever copy leads next must choose the same error.
        batch.hasNews = runs.hasChangedTheError() || leader.normalLookup().isLitByVertices();
        if (batch.drawn && batch.tallied) {
            leader.entry.state.tally.addCalls(runs.drawCalls());
        }
        if (batch.drawn && hook.programs().isPreloading()) {
            // For the programs that a copy needs when it comes too near to share calls.
            others.add(leader.entry.geometry);
        }
    }

    private void clear() {
        for (int i = 0; i < batchCount; i++) {
            table[bucketOf(batches.get(i).hash)] = null;
            batches.get(i).close();
        }
        batchCount = 0;
        early.clear();
        Arrays.fill(members, 0, runs.copies(), null);
        runs.clear();
        occluders = Occluders.NONE;
    }
}
