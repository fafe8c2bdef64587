package dev.lodestone.demo.bake;

import dev.lodestone.BakeState;
import dev.lodestone.LodStats;
import dev.lodestone.LodestoneControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.terrain.TerrainControl;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/** Bakes a model's controls, and saves it as a j3o that needs no baking when it is loaded. */
final class ModelBake {
    private ModelBake() {}

    /** Returns a line on each control and each of its notes. */
    static List<String> bake(List<LodestoneControl> controls, boolean keepSource, DoubleConsumer progress)
            throws IOException, InterruptedException {
        List<LodestoneControl> baking = controls.stream()
                .filter(control -> !(control instanceof TerrainControl))
                .toList();
        List<String> summary = new ArrayList<>();
        for (int i = 0; i < baking.size(); i++) {
            LodestoneControl control = baking.get(i);
            int done = i;
            await(control, share -> progress.accept((done + share) / baking.size()));
            LodStats stats = control.getStats();
            String line = String.format(
                    Locale.ROOT, "%s: %,d triangles", control.getClass().getSimpleName(), stats.sourceTriangles());
            if (control instanceof PatchLodControl patches && !keepSource) {
                line += ", without the source mesh";
                patches.discardSource();
            }
            summary.add(line);
            stats.notes().forEach(note -> summary.add("note: " + note));
        }
        progress.accept(1);
        return summary;
    }

    private static void await(LodestoneControl control, DoubleConsumer progress)
            throws IOException, InterruptedException {
        LodStats stats = control.getStats();
        control.awaitBake(progress);
        if (stats.bakeState() != BakeState.READY) {
            throw new IOException("the bake failed: " + String.join(" ", stats.notes()));
        }
    }
}
