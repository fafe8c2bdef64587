package dev.lodestone.internal.simplify;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;

/** Carries out collapses on the working mesh, and logs them. */
final class Surgeon {
    private final WorkingMesh mesh;
    private final Wedges wedges;
    private final CollapseLog log;
    private final IntConsumer onChanged;
    private final float[] point = new float[4];

    /** The listener hears of every vertex whose faces have changed. */
    Surgeon(WorkingMesh mesh, CollapseLog log, IntConsumer onChanged) {
        this.mesh = mesh;
        this.log = log;
        this.onChanged = onChanged;
        wedges = mesh.wedges;
    }

    void collapse(Fan fan, Trial trial, float error) {
        int collapse = record(fan, trial, error);
        for (int face = 0; !trial.borrowed && face < trial.count; face++) {
            int corner = trial.corner[face];
            int wedge = mesh.cornerWedge[corner];
            if (wedges.target[wedge] < 0) {
                int into = trial.keepsLook[face] ? withLook(trial.target, trial.wedge[face], wedge) : trial.wedge[face];
                wedges.merge(wedge, into, collapse);
            }
            mesh.move(corner, trial.target, wedges.target[wedge]);
        }
        for (int face = 0; face < fan.faceCount; face++) {
            if (fan.touches(face, trial.slot)) {
                mesh.death[fan.corner[face] / 3] = collapse;
                if (wedges.target[fan.wedge(face)] < 0) {
                    wedges.merge(fan.wedge(face), trial.partner(face), collapse);
                }
            }
        }
        mesh.remove(fan.vertex);
        Vectors.addScaled(mesh.sourceNormals, fan.vertex * 3, 1, mesh.sourceNormals, trial.target * 3);
    }

    /** Shrinks what is left of a piece to a point in one collapse; to one point a part, as parts are drawn apart. */
    void drop(Buckets pieces, int piece, float error) {
        int collapse = log.open(error);
        Map<Integer, Integer> anchors = new HashMap<>();
        for (int i = pieces.start[piece]; i < pieces.start[piece + 1]; i++) {
            int vertex = pieces.items[i];
            log.removes(vertex);
            for (int corner = mesh.first(vertex); corner >= 0; corner = mesh.after(corner)) {
                int wedge = mesh.cornerWedge[corner];
                int anchor = anchors.computeIfAbsent(wedges.part(wedge), part -> wedges.createAnchor(wedge));
                wedges.merge(wedge, anchor, collapse);
            }
        }
        for (int i = pieces.start[piece]; i < pieces.start[piece + 1]; i++) {
            for (int corner = mesh.first(pieces.items[i]); corner >= 0; corner = mesh.after(corner)) {
                mesh.death[corner / 3] = collapse;
            }
        }
    }

    private int record(Fan fan, Trial trial, float error) {
        int collapse = log.open(error);
        log.removes(fan.vertex);
        log.setCone(fan);
        for (int slot = 0; slot < fan.ringCount; slot++) {
            System.arraycopy(mesh.positions, fan.ring[slot] * 3, point, 0, 3);
            log.reaches(point);
        }
        for (int slot = 0; slot < fan.ringCount; slot++) {
            touch(fan.ring[slot]);
        }
        for (int face = 0; trial.borrowed && face < trial.count; face++) {
            touch(mesh.cornerVertex[Corners.next(trial.corner[face])]);
            touch(mesh.cornerVertex[Corners.previous(trial.corner[face])]);
        }
        return collapse;
    }

    private void touch(int vertex) {
        log.touches(vertex);
        onChanged.accept(vertex);
    }

    /** A wedge of the vertex that deforms like one wedge and looks like another; a new one if there is none. */
    private int withLook(int vertex, int placeOf, int lookOf) {
        for (int corner = mesh.first(vertex); corner >= 0; corner = mesh.after(corner)) {
            int wedge = mesh.cornerWedge[corner];
            if (wedges.lookId(wedge) == wedges.lookId(lookOf) && wedges.rig(wedge) == wedges.rig(placeOf)) {
                return wedge;
            }
        }
        return wedges.create(placeOf, lookOf);
    }
}
