package dev.lodestone.demo.bake;

import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import dev.lodestone.demo.load.ModelFiles;
import dev.lodestone.demo.load.SurfaceMeasure;
import dev.lodestone.patch.PatchLodControl;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Compares a baked model with what it was made from, so that a ruined one is never written. */
final class BakeCheck {
    /** Smoothing a noisy scan takes some of its area, but never this much. */
    private static final double LEAST_SHARE_KEPT = 0.5;

    private final Path input;
    private final Spatial model;
    private final SurfaceMeasure source;

    /** Measures the model before its bake, and refuses one that has collapsed already. */
    BakeCheck(Path input, Spatial model) throws IOException {
        this.input = input;
        this.model = model;
        source = SurfaceMeasure.of(model);
        if (source.triangles() - source.flatTriangles() < Math.max(1, LEAST_SHARE_KEPT * source.triangles())) {
            throw refusal(String.format(
                    Locale.ROOT,
                    "it is collapsed: %,d of its %,d triangles have no area",
                    source.flatTriangles(),
                    source.triangles()));
        }
    }

    /** Measures the model again, now that these controls have baked it, and returns a line on the finest level. */
    String compare(List<LodestoneControl> controls) throws IOException {
        SurfaceMeasure result = SurfaceMeasure.of(model);
        double areaKept = result.area() / source.area();
        double diagonal = source.size().length();
        double sizeKept = result.size().length() / diagonal;
        if (!(areaKept >= LEAST_SHARE_KEPT && sizeKept >= LEAST_SHARE_KEPT)) {
            throw refusal(String.format(
                    Locale.ROOT,
                    "the bake is collapsed, with %,d triangles, %.0f%% of the source's area and %.0f%% of its size;"
                            + " try --technique mesh",
                    result.triangles(),
                    100 * areaKept,
                    100 * sizeKept));
        }
        double error = controls.stream().mapToDouble(BakeCheck::error).reduce(0, Math::max);
        return String.format(
                Locale.ROOT,
                "result: %,d triangles from %,d, %.1f%% of the area, error %.3g (%.3f%% of the size), "
                        + "size %.4g x %.4g x %.4g",
                result.triangles(),
                source.triangles(),
                100 * areaKept,
                error,
                100 * error / diagonal,
                result.size().x,
                result.size().y,
                result.size().z);
    }

    /** In world units. Under any other control the finest level is the source itself. */
    private static double error(LodestoneControl control) {
        if (!(control instanceof PatchLodControl patches)) {
            return 0;
        }
        double largestScale = 0;
        for (Geometry part : ModelFiles.triangleParts(patches.getSpatial())) {
            Vector3f scale = part.getWorldScale();
            for (int axis = 0; axis < 3; axis++) {
                largestScale = Math.max(largestScale, Math.abs(scale.get(axis)));
            }
        }
        return largestScale * patches.getStats().residualError();
    }

    private IOException refusal(String cause) {
        return new IOException(input + ": " + cause + "; nothing was written");
    }
}
