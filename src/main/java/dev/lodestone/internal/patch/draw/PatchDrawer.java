package dev.lodestone.internal.patch.draw;

import com.jme3.renderer.Camera;
import com.jme3.renderer.Caps;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Spatial;
import dev.lodestone.DebugView;
import dev.lodestone.internal.control.GeometryDrawer;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.control.ResolvedSettings;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.patch.select.FrontCulling;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.NormalLookup;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.TextureWriter;
import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Draws one Geometry's patches: brings its front and its list up to date once a view, and hands them to each pass. */
@SuppressWarnings("NullAway.Init") // Those of the present view are set by select(), which comes before any use.
public final class PatchDrawer implements GeometryDrawer {
    final GeometryEntry entry;

    final PatchInstance instance;
    final NormalLookup normals = new NormalLookup();
    private final ResolvedSettings settings;
    private final int part;
    private final PatchTally tally;
    private final Map<ViewPort, PatchViewList> views = new WeakHashMap<>();
    private final float[] planes = new float[LocalView.FRUSTUM_FLOATS];
    private @Nullable PatchUploads uploads;
    private @Nullable VideoCache cache;

    // What holds for all passes of the present view.
    private long stamp;
    private boolean solved;
    private PatchView view;
    private PatchViewList faces;
    private VideoCache maps;

    /** The batch of the cache in which all the faces were pinned; -1 if they did not fit. */
    private int pinnedIn;

    PatchDrawer(GeometryEntry entry, PatchInstance instance, int part, PatchTally tally) {
        this.entry = entry;
        this.instance = instance;
        this.part = part;
        this.tally = tally;
        settings = instance.settings;
    }

    /** Which member of its bake the Geometry is. */
    public int part() {
        return part;
    }

    public @Nullable VideoCache cache() {
        return cache;
    }

    @Override
    public Object programKind() {
        return PatchSplicer.key(instance.patches.maps.channels());
    }

    @Override
    public boolean prepare(RenderHook hook) {
        boolean supported = hook.renderer().getCaps().contains(Caps.IntegerTexture);
        if (!supported) {
            entry.refuseMaterial("it needs integer textures, which on OpenGL ES came with jMonkeyEngine 3.10");
        }
        return supported;
    }

    @Override
    public NormalLookup normalLookup() {
        return normals;
    }

    @Override
    public void announce(RenderHook hook, ViewPort viewer) {
        enlist(hook);
        facesIn(viewer).announcedIn = hook.frame();
    }

    @Override
    public void release() {
        uploads = null;
        leaveCache();
    }

    @Override
    public boolean draw(RenderHook hook, ViewPort viewer, boolean tallied) {
        PatchUploads all = enlist(hook);
        ListTexture lists = all.prepare(hook, viewer);
        RenderManager manager = hook.renderManager();
        boolean viewers = manager.getCurrentCamera() == viewer.getCamera();
        int section = !viewers
                ? FrontCulling.OUTSIDE
                : FaceCulling.isPlainPass(manager) ? FrontCulling.FACING : FrontCulling.AVERTED;
        PatchViewList mine = facesIn(viewer);
        all.notePass(viewer, section);
        mine.drawnIn = hook.frame();
        mine.sectionNeeded = Math.max(mine.sectionNeeded, section);
        boolean unexpected = stamp != hook.stamp() || (solved && section > faces.lastSection);
        if (unexpected && select(hook, viewer)) {
            list(lists);
        }
        if (!solved) {
            return false;
        }

        float[] others = viewers ? null : frustumOf(manager.getCurrentCamera());
        if (pinnedIn == maps.slots.batch()) {
            return render(hook, lists, section, others, tallied);
        }
        // The cache is too small for the view, so it draws what it has, and the rest follows in turns.
        pinnedIn = -1;
        faces.setListed(null);
        faces.held = 0;
        for (int from = 0; from < faces.culled.count; from = faces.held) {
            tally.streamed |= tallied;
            maps.slots.nextBatch();
            faces.pin(maps, false);
            faces.pin(maps, true);
            fill(from, lists);
            if (!render(hook, lists, section, others, tallied)) {
                return false;
            }
        }
        return true;
    }

    boolean isEnlistedWith(PatchUploads with) {
        return uploads == with;
    }

    /** Whether the engine has queued the Geometry, or will probably draw its shadow as it did in the last frame. */
    boolean isExpected(RenderHook hook, ViewPort viewer) {
        PatchViewList known = views.get(viewer);
        if (known == null) {
            return false;
        }
        boolean queued = known.announcedIn == hook.frame()
                && entry.geometry.getLastFrustumIntersection() != Camera.FrustumIntersect.Outside;
        return (queued || known.drawnIn >= hook.frame() - 1)
                && entry.state.governs(entry.geometry)
                && entry.isGroupDrawable(hook);
    }

    /** Chooses the faces for a view, and pins those of their maps that are held; false if the engine is to draw. */
    boolean select(RenderHook hook, ViewPort viewer) {
        long start = System.nanoTime();
        boolean again = stamp == hook.stamp();
        stamp = hook.stamp();
        tally.turnTo(stamp);
        maps = cacheFor(hook);
        faces = facesIn(viewer);
        view = instance.leaderOf(this).viewIn(viewer);
        Camera camera = entry.state.lodCamera(viewer);
        solved = view.update(stamp, camera, entry.geometry.getWorldMatrix(), instance, maps, tally);
        if (solved) {
            // A shadow pass leaves out what is far from it, so having been in none does not tell of the next view.
            ShadowMode shadows = entry.geometry.getShadowMode();
            int shadowed = FaceCulling.castsShadows(entry.geometry)
                    ? FrontCulling.OUTSIDE
                    : shadows == ShadowMode.Receive ? FrontCulling.AVERTED : FrontCulling.FACING;
            int section = Math.max(
                    faces.sectionNeeded, Math.min(shadowed, enlist(hook).sectionExpectedIn(viewer)));
            faces.sectionNeeded = again ? section : FrontCulling.FACING;
            faces.choose(view.front, part, frustumOf(camera), FaceCulling.cullsBacks(entry.geometry), section);
            faces.held = faces.isPinned(maps.slots) ? faces.culled.count : 0;
            faces.pin(maps, false);
            tally.cacheHits += faces.held;
            tally.cacheMisses += faces.culled.count - faces.held;
            pinnedIn = faces.isListed(maps.slots) ? maps.slots.batch() : -1;
        }
        tally.updateNanos += System.nanoTime() - start;
        return solved;
    }

    /** Loads the missing maps, and adds the faces to the view's lists if they all fit the cache. */
    void list(ListTexture lists) {
        long start = System.nanoTime();
        if (pinnedIn >= 0 && settings.colors() == DebugView.NONE) {
            lists.add(faces.list);
        } else {
            faces.pin(maps, true);
            pinnedIn = faces.held == faces.culled.count ? maps.slots.batch() : -1;
            if (pinnedIn >= 0) {
                fill(0, lists);
            }
        }
        faces.setListed(pinnedIn >= 0 && settings.colors() == DebugView.NONE ? maps.slots : null);
        tally.updateNanos += System.nanoTime() - start;
    }

    void prefetch() {
        long start = System.nanoTime();
        view.prefetch(maps);
        tally.updateNanos += System.nanoTime() - start;
    }

    void flushMaps(TextureWriter writer) {
        long start = System.nanoTime();
        maps.flush(writer);
        tally.updateNanos += System.nanoTime() - start;
    }

    private void fill(int from, ListTexture lists) {
        boolean byCells = faces.lastSection == FrontCulling.OUTSIDE;
        faces.list.fill(faces.culled, from, faces.held, byCells, view.front, maps.slots, settings.colors(), (float)
                entry.state.seconds);
        lists.add(faces.list);
    }

    private boolean render(
            RenderHook hook, ListTexture lists, int section, float @Nullable [] within, boolean tallied) {
        if (faces.list.size == 0 && !hook.programs().isPreloading()) {
            return true;
        }
        TextureWriter writer = enlist(hook).writer;
        maps.flush(writer);
        TileDraw tiles = hook.service(TileDraw.class, TileDraw::new);
        if (!tiles.render(hook, this, maps, lists.flush(hook.renderer(), writer), faces.list, section, within)) {
            return false;
        }
        if (tallied) {
            tally.add(PatchTally.TILES, tiles.triangles, tiles.drawCalls);
            tally.patches += tiles.patches;
            tally.degree = Math.max(tally.degree, (1 << view.front.cap) + 1);
        }
        return true;
    }

    /** Planes of zeros cull nothing. */
    private float[] frustumOf(@Nullable Camera camera) {
        if (camera == null || entry.geometry.getCullHint() == Spatial.CullHint.Never) {
            Arrays.fill(planes, 0);
        } else {
            LocalView.frustum(camera, entry.geometry.getWorldMatrix(), planes);
        }
        return planes;
    }

    private PatchUploads enlist(RenderHook hook) {
        PatchUploads all = hook.service(PatchUploads.class, PatchUploads::new);
        if (uploads != all) {
            uploads = all;
            // Stamps and frames are counted by each render manager for itself.
            stamp = 0;
            views.clear();
            all.enlist(this);
        }
        return all;
    }

    private VideoCache cacheFor(RenderHook hook) {
        long bytes = settings.whole(Setting.MAP_CACHE_BYTES);
        VideoCache present = cache;
        if (present == null || !present.serves(bytes, hook)) {
            leaveCache();
            present = VideoCache.join(instance.patches, bytes, hook);
            cache = present;
        }
        present.startView((float) entry.state.seconds, settings.whole(Setting.UPLOAD_BYTES));
        return present;
    }

    private void leaveCache() {
        if (cache != null) {
            cache.leave();
            cache = null;
        }
    }

    private PatchViewList facesIn(ViewPort viewer) {
        return views.computeIfAbsent(viewer, unseen -> new PatchViewList());
    }

    private PatchView viewIn(ViewPort viewer) {
        PatchViewList mine = facesIn(viewer);
        PatchView led = mine.led == null ? new PatchView(instance.patches) : mine.led;
        mine.led = led;
        return led;
    }
}
