package dev.lodestone.demo;

import dev.lodestone.DebugView;
import dev.lodestone.LodestoneControl;
import dev.lodestone.demo.land.Land;
import dev.lodestone.height.HeightField;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.terrain.TerrainControl;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The command line's options for how a scene is drawn and seen. */
final class ViewFlags {
    @Option(names = "--pixel-error", paramLabel = "PX", description = "Largest error on screen. Default: 1.")
    float pixelError = 1;

    @Option(
            names = "--level",
            paramLabel = "FRACTION",
            description = "Keep this fraction of a mesh's triangles, in (0, 1], whatever the view. Default: 0, off.")
    float level;

    @Option(
            names = "--silhouette",
            paramLabel = "WEIGHT",
            description = "From 0 to 1: how far a model's detail falls inside its outline. Default: 0.")
    float silhouette;

    @Option(names = "--wireframe", description = "Draw the edges of the triangles.")
    boolean wireframe;

    @Option(
            names = "--distance",
            paramLabel = "RADII",
            description = "From the eye to the model's centre, in bounding radii. Default: 3.")
    @Nullable
    Float distance;

    @Option(names = "--z-up", description = "The same as --up z.")
    boolean zUp;

    @Option(names = "--nss", description = "Draw heights with NssControl, which morphs, instead of CabttControl.")
    boolean nss;

    @Option(names = "--walk", description = "Start on foot, on terrain.")
    boolean walk;

    @Option(names = "--cave", description = "Start at the mouth of the cave, in the generated scene.")
    boolean cave;

    @Option(names = "--endless", description = "Fly over endless terrain, instead of the generated scene.")
    boolean endless;

    /** Refuses a bad value before anything slow is loaded. */
    void check() {
        applyTo(new MeshLodControl());
        if (distance != null && !(distance >= OrbitCamera.NEAREST && distance <= OrbitCamera.FARTHEST)) {
            throw new IllegalArgumentException("--distance must be from " + OrbitCamera.NEAREST + " to "
                    + OrbitCamera.FARTHEST + " bounding radii, but is " + distance);
        }
    }

    void applyTo(LodestoneControl control) {
        control.setPixelError(pixelError);
        if (control instanceof MeshLodControl mesh) {
            mesh.setUniformLevel(level);
            mesh.setSilhouetteWeight(silhouette);
        } else if (control instanceof PatchLodControl patches) {
            patches.setSilhouetteWeight(silhouette);
        }
    }

    DebugView debugView() {
        return wireframe ? DebugView.WIREFRAME : DebugView.NONE;
    }

    Land land(HeightField field) {
        Land land = new Land(field, nss);
        for (TerrainControl control : List.of(land.cabtt(), land.nss())) {
            control.setPixelError(pixelError);
            control.setDebugView(debugView());
        }
        return land;
    }
}
