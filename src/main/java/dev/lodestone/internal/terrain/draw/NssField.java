package dev.lodestone.internal.terrain.draw;

import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.SampleRegion;
import dev.lodestone.internal.terrain.nss.Triangulation;
import dev.lodestone.internal.terrain.nss.VertexLattice;
import java.util.List;

/** A field on the GPU and the lattice over it, which have to change in the same frame. */
final class NssField {
    final GpuField field;
    final VertexLattice lattice;

    NssField(GpuField field, int subdivisions, int detailLevels, float detailAmplitude) {
        this.field = field;
        lattice = new VertexLattice(
                field.version().ground(),
                field.version().spaces(),
                field.paged(),
                subdivisions,
                detailLevels,
                detailAmplitude);
    }

    /** Takes in the pages that have been read and the latest edits, for the meshes of all views. */
    void advance(Grid latest, List<NssView> views) {
        boolean allKept = true;
        for (int i = 0; i < views.size(); i++) {
            Triangulation mesh = views.get(i).over(lattice);
            allKept &= mesh == null || mesh.keepPages();
        }
        field.admit(allKept);
        List<SampleRegion> changes = field.advance(latest);
        if (changes != null) {
            views.forEach(view -> view.shown.awaitWorker());
            lattice.ground = field.version().ground();
            lattice.spaces = field.version().spaces();
        }
        for (int i = 0; i < views.size(); i++) {
            Triangulation mesh = views.get(i).over(lattice);
            if (mesh != null && changes != null) {
                mesh.changed(changes);
            }
            if (mesh != null) {
                mesh.catchUp();
            }
        }
    }
}
