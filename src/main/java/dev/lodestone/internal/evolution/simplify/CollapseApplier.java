package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.Vectors;
import java.util.HashMap;
import java.util.Map;

/** Carries out collapses on the working mesh, and logs them. Threads share it, as it has no state of its own. */
final class CollapseApplier {
    private final WorkingMesh mesh;
    private final Wedges wedges;
    private final CollapseLog log;
    private final VertexSchedule agenda;

    CollapseApplier(WorkingMesh mesh, CollapseLog log, VertexSchedule agenda) {
        this.mesh = mesh;
        this.log = log;
        this.agenda = agenda;
        wedges = mesh.wedges;
    }

    void collapse(VertexFan fan, TrialCollapse trial, float error) {
        int collapse = fan.vertex;
        record(fan, trial, error);
        for (int face = 0; !trial.borrowed && face < trial.count; face++) {
            int corner = trial.corner[face];
            int wedge = mesh.cornerWedge[corner];
            if (wedges.target[wedge] < 0) {
                int into = trial.keepsLook[face] ? withLook(trial.target, trial.wedge[face], wedge) : trial.wedge[face];
                wedges.merge(wedge, into, collapse);
            }
            mesh.move(corner, trial.target, wedges.target[wedge]);
        }
        for (int i = 0; i < trial.dyingCount; i++) {
            int face = trial.dying[i];
            if (wedges.target[fan.wedge(face)] < 0) {
                wedges.merge(fan.wedge(face), trial.partner(face), collapse);
            }
            mesh.kill(fan.corner[face] / 3, collapse);
        }
        mesh.remove(fan.vertex);
        Vectors.addScaled(mesh.sourceNormals, fan.vertex * 3, 1, mesh.sourceNormals, trial.target * 3);
    }

    /** Shrinks what is left of a piece to a point in one collapse; to one point a part, as parts are drawn apart. */
    void drop(Buckets pieces, int piece, float error) {
        int place = pieces.start[piece];
        while (log.has(pieces.items[place])) {
            place++;
        }
        int collapse = pieces.items[place];
        log.open(collapse, error, agenda.pass);
        Map<Integer, Integer> anchors = new HashMap<>();
        for (int i = pieces.start[piece]; i < pieces.start[piece + 1]; i++) {
            int vertex = pieces.items[i];
            log.nest(collapse, vertex);
            for (int corner = mesh.first(vertex); corner >= 0; corner = mesh.after(corner)) {
                int wedge = mesh.cornerWedge[corner];
                int anchor = anchors.computeIfAbsent(wedges.part(wedge), part -> wedges.createAnchor(wedge));
                wedges.merge(wedge, anchor, collapse);
            }
        }
        for (int i = pieces.start[piece]; i < pieces.start[piece + 1]; i++) {
            for (int corner = mesh.first(pieces.items[i]); corner >= 0; corner = mesh.after(corner)) {
                mesh.kill(corner / 3, collapse);
            }
        }
    }

    private void record(VertexFan fan, TrialCollapse trial, float error) {
        log.open(fan.vertex, error, agenda.pass);
        log.setCone(fan);
        for (int slot = 0; slot < fan.ringCount; slot++) {
            log.reaches(fan.vertex, fan.ring[slot]);
        }
        for (int slot = 0; slot < fan.ringCount; slot++) {
            touch(fan.ring[slot], fan.vertex);
        }
        for (int face = 0; trial.borrowed && face < trial.count; face++) {
            touch(mesh.cornerVertex[Corners.next(trial.corner[face])], fan.vertex);
            touch(mesh.cornerVertex[Corners.previous(trial.corner[face])], fan.vertex);
        }
    }

    private void touch(int vertex, int collapse) {
        log.nest(vertex, collapse);
        agenda.changed(vertex);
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
