package dev.lodestone.patch;

import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.DebugView;
import dev.lodestone.internal.patch.select.Front;
import dev.lodestone.internal.patch.select.FrontCulling;
import dev.lodestone.internal.patch.select.MapSlots;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.TextureWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One pass of one view of a Geometry: culls the front, loads the maps, and keeps the list for as long as it holds. */
final class Pass {
    /** A list is made again after this many frames, as that is what keeps up the priority of its maps. */
    private static final int MOST_FRAMES = 64;

    private final Piece piece;
    private final Tally tally;
    private final PatchList list = new PatchList();

    // What the list was made from. With no front, it is not the whole of a pass.
    private @Nullable Front front;
    private @Nullable MapSlots slots;
    private final float[] planes = new float[LocalView.FRUSTUM_FLOATS];
    private int fits;
    private int epoch;
    private int frame;
    private boolean byCones;

    /** When the time now being spent on level of detail began. */
    private long since;

    Pass(Piece piece) {
        this.piece = piece;
        tally = piece.statue.tally;
    }

    /** False if the pass must be left to the engine. */
    boolean draw(Sight sight, VideoCache maps, RenderHook hook, ViewPort viewer, DebugView view, boolean counts) {
        since = System.nanoTime();
        FrontCulling culling = hook.service(FrontCulling.class, FrontCulling::new);
        boolean cones = aim(culling, sight.front, hook.renderManager(), viewer);
        tally.degree = counts ? Math.max(tally.degree, (1 << sight.front.cap) + 1) : tally.degree;
        if (view == DebugView.NONE && cones == byCones && holds(sight.front, maps.slots, culling)) {
            tally.cacheHits += list.size();
            boolean drawn = render(maps, hook, view, counts);
            prefetchIf(counts, sight, maps);
            return drawn;
        }
        front = null;
        culling.select(sight.front, piece.part, cones);
        int held = pin(culling, 0, maps, false);
        tally.cacheHits += held;
        tally.cacheMisses += culling.count - held;
        // One turn, unless the cache is too small for the pass: then it draws what it has, and the rest follows.
        int from = 0;
        do {
            tally.streamed |= counts && from > 0;
            held = pin(culling, held, maps, true);
            list.fill(culling.faces, from, held, sight.front, maps.slots, view, piece.statue.seconds);
            if (!render(maps, hook, view, counts)) {
                return false;
            }
            from = held;
        } while (held < culling.count);
        if (list.size() == culling.count) {
            remember(view == DebugView.NONE ? sight.front : null, maps.slots, culling, cones);
            prefetchIf(counts, sight, maps);
        }
        return true;
    }

    /** Gives the culling its planes, and returns whether it may use normal cones too. */
    private boolean aim(FrontCulling culling, Front of, RenderManager manager, ViewPort viewer) {
        Geometry geometry = piece.geometry;
        boolean viewers = manager.getCurrentCamera() == viewer.getCamera();
        Camera camera = viewers ? piece.statue.control.lodCamera(viewer) : manager.getCurrentCamera();
        if (camera == null || geometry.getCullHint() == Spatial.CullHint.Never) {
            Arrays.fill(culling.planes, 0);
        } else {
            LocalView.frustum(camera, geometry.getWorldMatrix(), culling.planes);
        }
        culling.aimAt(of.patches.box);
        return viewers && FaceCulling.isPlainPass(manager) && FaceCulling.cullsBacks(geometry);
    }

    private boolean holds(Front now, MapSlots cache, FrontCulling culling) {
        return front == now
                && fits == now.fits
                && slots == cache
                && epoch == cache.epoch
                && (cache.holdsAll() || cache.frame() - frame < MOST_FRAMES)
                && Arrays.equals(planes, culling.crossing);
    }

    private void remember(@Nullable Front now, MapSlots cache, FrontCulling culling, boolean cones) {
        front = now;
        fits = now == null ? 0 : now.fits;
        slots = cache;
        epoch = cache.epoch;
        frame = cache.frame();
        byCones = cones;
        System.arraycopy(culling.crossing, 0, planes, 0, planes.length);
    }

    private boolean render(VideoCache maps, RenderHook hook, DebugView view, boolean counts) {
        Batch batch = hook.service(Batch.class, Batch::new);
        list.upload(hook.renderManager().getRenderer(), hook.service(TextureWriter.class, TextureWriter::new));
        tally.updateNanos += System.nanoTime() - since;
        boolean drawn = list.size() == 0 || batch.render(hook, piece.geometry, maps, list, view);
        since = System.nanoTime();
        maps.begin(piece.statue.seconds, piece.statue.control.getUploadBytes());
        if (drawn && counts && list.size() > 0) {
            tally.triangles += list.triangles();
            tally.drawCalls += batch.drawCalls;
            tally.patches += list.size();
        }
        return drawn;
    }

    private void prefetchIf(boolean mainPass, Sight sight, VideoCache maps) {
        if (mainPass) {
            sight.prefetch(maps);
            tally.updateNanos += System.nanoTime() - since;
        }
    }

    /** Moves the faces whose maps are held, or can be loaded if that is asked for, to the front; returns their end. */
    private static int pin(FrontCulling culling, int from, VideoCache maps, boolean load) {
        int end = from;
        for (int i = from; i < culling.count; i++) {
            int face = culling.faces[i];
            if (maps.slots.touch(face, MapSlots.DRAWN) || (load && maps.load(face, MapSlots.DRAWN))) {
                culling.faces[i] = culling.faces[end];
                culling.faces[end++] = face;
            }
        }
        return end;
    }
}
