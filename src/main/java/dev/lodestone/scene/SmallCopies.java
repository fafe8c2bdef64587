package dev.lodestone.scene;

import com.jme3.scene.Mesh;
import dev.lodestone.LodestoneControl;
import dev.lodestone.mesh.MeshLodControl;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * One control for the small Geometries of a scene whose meshes have many copies. None of them is worth a control by
 * itself, but under one they share their draw calls.
 */
final class SmallCopies {
    static final int FEWEST = 16;

    final ModelGroup group = new ModelGroup();

    /** In the order of the group's Geometries. */
    private final List<SceneGeometry> members = new ArrayList<>();

    private final IdentityHashMap<Mesh, Copies> byMesh = new IdentityHashMap<>();

    /** Whether the control has yet to settle on a mesh that is new to it. */
    private boolean fresh;

    private boolean added;

    private static final class Copies {
        /** Until there are enough. */
        final List<SceneGeometry> waiting = new ArrayList<>(1);

        int taken;
    }

    void add(SceneGeometry one) {
        one.small = true;
        Copies copies = byMesh.computeIfAbsent(one.mesh, unseen -> new Copies());
        copies.waiting.add(one);
        if (copies.taken > 0 || copies.waiting.size() == FEWEST) {
            added |= copies.taken == 0;
            fresh |= added;
            copies.taken += copies.waiting.size();
            for (SceneGeometry member : copies.waiting) {
                member.placeAmongSmall = members.size();
                members.add(member);
                group.geometries.add(member.geometry);
            }
            copies.waiting.clear();
        }
    }

    /** Does nothing for a Geometry that has not been added. */
    void remove(SceneGeometry one) {
        Copies copies = one.small ? byMesh.get(one.mesh) : null;
        if (copies == null) {
            return;
        }
        one.small = false;
        if (!copies.waiting.remove(one)) {
            copies.taken--;
            SceneGeometry last = members.get(members.size() - 1);
            last.placeAmongSmall = one.placeAmongSmall;
            members.set(last.placeAmongSmall, last);
            group.geometries.set(last.placeAmongSmall, last.geometry);
            members.remove(members.size() - 1);
            group.geometries.remove(members.size());
        }
        if (copies.taken == 0 && copies.waiting.isEmpty()) {
            byMesh.remove(one.mesh);
        }
        if (members.isEmpty()) {
            group.release();
        }
    }

    /** Makes the control if it is needed and missing, and returns whether it has. */
    boolean fit(SceneLodControl owner) {
        LodestoneControl present = group.control;
        if (present == null && !members.isEmpty()) {
            group.start(owner.withOwnSettings(new MeshLodControl()), owner.getSpatial());
        } else if (present != null && fresh) {
            // The control has yet to see what has just been added.
            fresh = added || !present.isSettled();
        }
        added = false;
        return present == null && group.control != null;
    }

    /** Small things may never stop coming, so a scene waits only for the first copies of each mesh. */
    boolean needsNoWaiting(LodestoneControl control) {
        return control == group.control && !fresh;
    }

    void clear() {
        group.release();
        group.geometries.clear();
        members.clear();
        byMesh.clear();
    }
}
