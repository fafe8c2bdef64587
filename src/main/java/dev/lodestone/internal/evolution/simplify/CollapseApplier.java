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
    private final VertexSchedule schedule;

    CollapseApplier(WorkingMesh mesh, CollapseLog log, VertexSchedule schedule) {
        this.mesh = mesh;
        this.log = log;
        this.schedule = schedule;
        wedges = mesh.wedges;
    }

    void collapse(VertexFan fan, TrialCollapse trial, float error) {
        int collapse = fan.vertex;
        record(fan, trial, error);
        CoverageLoss.commit(mesh, fan, trial);
        for (int face = 0; !trial.usesTargetFaces && face < trial.count; face++) {
            int corner = trial.corner[face];
            int wedge = mesh.cornerWedge[corner];
            if (wedges.target[wedge] < 0) {
                wedges.merge(wedge, findOrCreateWedge(trial, face), collapse);
            }
            mesh.move(corner, trial.target, wedges.target[wedge]);
        }
        for (int i = 0; i < trial.dyingCount; i++) {
            int face = trial.dying[i];
            if (wedges.target[fan.wedge(face)] < 0) {
                wedges.merge(fan.wedge(face), trial.targetWedge(face), collapse);
            }
            mesh.kill(fan.corner[face] / 3, collapse);
        }
        if (mesh.layerGap.length > 0) {
            mesh.layerGap[trial.target] = Math.min(mesh.layerGap[trial.target], mesh.layerGap[fan.vertex]);
        }
        mesh.remove(fan.vertex);
        Vectors.addScaled(mesh.sourceNormals, fan.vertex * 3, 1, mesh.sourceNormals, trial.target * 3);
    }

    /**
     * Removes a connected piece in one collapse, by shrinking it to a point. Each part (draw call) gets a point of its
     * own, as parts share no vertices.
     */
    void drop(Buckets pieces, int piece, float error) {
        int first = pieces.start[piece];
        while (log.has(pieces.items[first])) {
            first++;
        }
        int collapse = pieces.items[first];
        log.open(collapse, error, schedule.pass);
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
        log.open(fan.vertex, error, schedule.pass);
        log.setCone(fan);
        for (int slot = 0; slot < fan.ringCount; slot++) {
            log.includeVertex(fan.vertex, fan.ring[slot]);
        }
        for (int slot = 0; slot < fan.ringCount; slot++) {
            touch(fan.ring[slot], fan.vertex);
        }
        for (int face = 0; trial.usesTargetFaces && face < trial.count; face++) {
            touch(mesh.cornerVertex[Corners.next(trial.corner[face])], fan.vertex);
            touch(mesh.cornerVertex[Corners.previous(trial.corner[face])], fan.vertex);
        }
    }

    private void touch(int vertex, int collapse) {
        log.nest(vertex, collapse);
        schedule.changed(vertex);
    }

    /** The target's wedge that deforms and looks as a new face needs; a new one if there is none. */
    private int findOrCreateWedge(TrialCollapse trial, int face) {
        int positionOf = trial.wedge[face];
        int normalOf = trial.normalWedge[face];
        int paintOf = trial.paintWedge[face];
        if (normalOf == positionOf && paintOf == positionOf) {
            return positionOf;
        }
        for (int corner = mesh.first(trial.target); corner >= 0; corner = mesh.after(corner)) {
            int wedge = mesh.cornerWedge[corner];
            if (wedges.normalId(wedge) == wedges.normalId(normalOf)
                    && wedges.paintId(wedge) == wedges.paintId(paintOf)
                    && wedges.rig(wedge) == wedges.rig(positionOf)) {
                return wedge;
            }
        }
        return wedges.create(positionOf, normalOf, paintOf);
    }
}
