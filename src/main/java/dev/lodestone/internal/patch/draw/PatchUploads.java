package dev.lodestone.internal.patch.draw;

import com.jme3.renderer.ViewPort;
import dev.lodestone.internal.patch.select.FrontCulling;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.TextureWriter;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Gets all the patches of a view onto the GPU before the first of them is drawn: a few writes for each model's maps,
 * and one for all the lists. Writing to a texture between draws that read it would stall a GPU. A renderer has one.
 */
final class PatchUploads {
    final TextureWriter writer = new TextureWriter();

    /** Weak, since scenes are dropped without a word. */
    private final List<WeakReference<PatchDrawer>> drawers = new ArrayList<>();

    private final List<PatchDrawer> due = new ArrayList<>();
    private final Map<ViewPort, ListTexture> lists = new WeakHashMap<>();
    private long stamp;

    /** For each viewport, the last section that any pass has needed, which tells what its next view will need. */
    private final Map<ViewPort, int[]> sections = new WeakHashMap<>();

    /** Records that a pass of a viewport draws up to a section. */
    void notePass(ViewPort viewer, int section) {
        int[] needed = sections.computeIfAbsent(viewer, unseen -> new int[1]);
        needed[0] = Math.max(needed[0], section);
    }

    /** Before its first frame, a viewport may have any passes. */
    int sectionExpectedIn(ViewPort viewer) {
        int[] needed = sections.get(viewer);
        return needed == null ? FrontCulling.OUTSIDE : needed[0];
    }

    void enlist(PatchDrawer drawer) {
        drawers.add(new WeakReference<>(drawer));
    }

    /** Does the uploads for all Geometries that the view is expected to draw, unless they are done. */
    ListTexture prepare(RenderHook hook, ViewPort viewer) {
        ListTexture texture = lists.computeIfAbsent(viewer, unseen -> new ListTexture());
        if (stamp == hook.stamp()) {
            return texture;
        }
        stamp = hook.stamp();
        texture.startView();
        try {
            // All that is held is pinned before anything is loaded, or one Geometry would evict the maps of the next.
            selectExpected(hook, viewer);
            sections.computeIfAbsent(viewer, unseen -> new int[1])[0] = FrontCulling.FACING;
            for (int i = 0; i < due.size(); i++) {
                due.get(i).list(texture);
            }
            for (int i = 0; i < due.size(); i++) {
                due.get(i).prefetch();
            }
            for (int i = 0; i < due.size(); i++) {
                due.get(i).flushMaps(writer);
            }
        } finally {
            due.clear();
        }
        return texture;
    }

    private void selectExpected(RenderHook hook, ViewPort viewer) {
        int kept = 0;
        for (int i = 0; i < drawers.size(); i++) {
            WeakReference<PatchDrawer> reference = drawers.get(i);
            PatchDrawer drawer = reference.get();
            if (drawer != null && drawer.isEnlistedWith(this)) {
                drawers.set(kept++, reference);
                if (drawer.isExpected(hook, viewer) && drawer.select(hook, viewer)) {
                    due.add(drawer);
                }
            }
        }
        while (drawers.size() > kept) {
            drawers.remove(drawers.size() - 1);
        }
    }
}
