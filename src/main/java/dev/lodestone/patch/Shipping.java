package dev.lodestone.patch;

import com.jme3.scene.control.LodControl;
import dev.lodestone.BakeState;
import dev.lodestone.internal.patch.baked.Patches;
import java.util.Objects;
import java.util.function.DoubleConsumer;

/** Bakes a model ahead of time, and frees it of its source. */
final class Shipping {
    private static final long POLL_MILLIS = 20;

    private Shipping() {}

    static void await(Statue statue, PatchStats stats, DoubleConsumer progress) throws InterruptedException {
        while (stats.bakeState() == BakeState.BAKING) {
            progress.accept(stats.bakeProgress());
            Thread.sleep(POLL_MILLIS);
            // No frames may be going by, and an edited mesh is baked again only after some have.
            statue.pieces.forEach(Piece::tick);
        }
        progress.accept(stats.bakeProgress());
    }

    static void discardSource(Statue statue, PatchStats stats) {
        statue.verify();
        statue.pieces.forEach(Piece::tick);
        BakeState state = stats.bakeState();
        if (state != BakeState.READY || statue.control.getSpatial() == null) {
            String cause =
                    statue.control.getSpatial() == null ? "the control is on no spatial" : "the bake is " + state;
            throw new IllegalStateException("The source cannot be discarded while " + cause + "; see awaitBake(). "
                    + String.join(" ", stats.notes()));
        }
        for (Figure figure : statue.figures) {
            Patches patches = figure.patches();
            for (Piece piece : figure.pieces) {
                if (patches != null && piece.source != null) {
                    // The stock levels of detail go with the mesh, and their control would ask for them.
                    piece.geometry.removeControl(LodControl.class);
                    piece.geometry.setMesh(new PatchMesh(
                            Objects.requireNonNull(figure.baked),
                            patches,
                            piece.part,
                            piece.mesh.getBound().clone()));
                }
            }
        }
        statue.refresh();
    }
}
