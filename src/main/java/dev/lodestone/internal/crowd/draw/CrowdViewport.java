package dev.lodestone.internal.crowd.draw;

import com.jme3.renderer.Renderer;
import dev.lodestone.internal.crowd.select.CrowdDemands;
import dev.lodestone.internal.crowd.select.CrowdView;
import dev.lodestone.internal.crowd.select.PassSelection;
import dev.lodestone.internal.crowd.store.CellSet;
import dev.lodestone.internal.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The passes of one viewport over one crowd: that of its own camera, and one for each frustum of a light. */
final class CrowdViewport {
    /** A light's pass is given up once it has not been drawn for so long. */
    private static final int IDLE_FRAMES = 120;

    /** After a step of this share of the distance at which meshes end, nothing on screen is where it was. */
    private static final float TELEPORT = 0.5f;

    final CrowdDemands demands = new CrowdDemands();
    final CrowdPass own = new CrowdPass();

    /** Whether the last selection for its own camera changed what the next one starts from. */
    boolean steering;

    private final List<CrowdPass> lights = new ArrayList<>();

    // The demands as they last were.
    private final CrowdView seen = new CrowdView();
    private final int[] seenTriangles = new int[demands.triangles.length];
    private float[] seenAreas = {};
    private float seenError;
    private long seenBudget;
    private long seenCells;

    /** Rises whenever the passes have to select again. */
    private long version;

    private boolean jump = true;

    /** Called once the demands of a frame have been set. */
    void noteDemands(CellSet cells, long frame) {
        CrowdView view = demands.view;
        float step = Vectors.length(view.eye[0] - seen.eye[0], view.eye[1] - seen.eye[1], view.eye[2] - seen.eye[2]);
        // Small changes of the error, as from a scene's steering, are followed like a moving eye.
        jump |= Math.abs(demands.pixelError - seenError) > 0.25f * seenError
                || demands.budget != seenBudget
                || demands.areas != seenAreas
                || Math.abs(frame - own.frame) > 1
                || step * view.pixelPerDistance > TELEPORT * own.selection.meshes.limit * view.radius;
        boolean same = step == 0
                && !jump
                && Arrays.equals(view.axes, seen.axes)
                && view.pixelPerDistance == seen.pixelPerDistance
                && view.leastPixel == seen.leastPixel
                && view.range == seen.range
                && demands.pixelError == seenError
                && cells.version() == seenCells
                && Arrays.equals(demands.triangles, seenTriangles);
        if (!same) {
            version++;
            remember(cells);
        }
        for (int i = lights.size() - 1; i >= 0; i--) {
            if (Math.abs(frame - lights.get(i).frame) > IDLE_FRAMES) {
                lights.remove(i).list.release();
            }
        }
    }

    /** Brings the pass of the viewport's own camera up to date. */
    CrowdPass ownPass(CellSet cells, PassCulling culling, ResidentCopies resident, Renderer renderer, long frame) {
        boolean moved = !isFor(own, culling) || own.occludersVersion != culling.occluders.version();
        boolean selects = moved || (steering && own.frame != frame);
        if (selects) {
            steering = own.selection.steer(cells, demands, culling, jump, moved);
            jump = false;
            version += steering ? 1 : 0;
        }
        return finish(own, selects, culling, resident, renderer, frame);
    }

    /** The same for a light. The engine draws those first, so they have the viewer's numbers of the frame before. */
    CrowdPass lightPass(CellSet cells, PassCulling culling, ResidentCopies resident, Renderer renderer, long frame) {
        CrowdPass pass = find(culling, frame);
        boolean selects = !isFor(pass, culling);
        if (selects) {
            PassSelection viewers = own.selection;
            float limit = jump ? demands.meshLimit() : viewers.meshes.limit;
            pass.selection.follow(cells, demands, culling, limit, jump ? demands.leastArea() : viewers.area);
        }
        return finish(pass, selects, culling, resident, renderer, frame);
    }

    long gpuBytes() {
        return own.list.gpuBytes()
                + lights.stream().mapToLong(pass -> pass.list.gpuBytes()).sum();
    }

    void release() {
        own.list.release();
        lights.forEach(pass -> pass.list.release());
    }

    private CrowdPass finish(
            CrowdPass pass,
            boolean selected,
            PassCulling culling,
            ResidentCopies resident,
            Renderer renderer,
            long frame) {
        if (selected || !pass.keepResident(resident, frame)) {
            pass.writeList(demands.areas, resident, renderer, frame);
        }
        System.arraycopy(culling.planes, 0, pass.planes, 0, pass.planes.length);
        pass.demandsVersion = version;
        pass.occludersVersion = culling.occluders.version();
        return pass;
    }

    private boolean isFor(CrowdPass pass, PassCulling culling) {
        return pass.demandsVersion == version && Arrays.equals(pass.planes, culling.planes);
    }

    /** A shadow renderer has one camera for all its maps, so a pass is known by its frustum. */
    private CrowdPass find(PassCulling culling, long frame) {
        CrowdPass unused = null;
        for (int i = lights.size() - 1; i >= 0; i--) {
            CrowdPass pass = lights.get(i);
            if (Arrays.equals(pass.planes, culling.planes)) {
                return pass;
            }
            unused = pass.frame == frame ? unused : pass;
        }
        if (unused == null) {
            unused = new CrowdPass();
            lights.add(unused);
        }
        return unused;
    }

    private void remember(CellSet cells) {
        CrowdView view = demands.view;
        System.arraycopy(view.eye, 0, seen.eye, 0, 3);
        System.arraycopy(view.axes, 0, seen.axes, 0, 3);
        System.arraycopy(demands.triangles, 0, seenTriangles, 0, seenTriangles.length);
        seen.pixelPerDistance = view.pixelPerDistance;
        seen.leastPixel = view.leastPixel;
        seen.range = view.range;
        seenAreas = demands.areas;
        seenError = demands.pixelError;
        seenBudget = demands.budget;
        seenCells = cells.version();
    }
}
