package dev.lodestone.demo.load;

import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.terrain.TerrainControl;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The command line's choice of a control for a model. */
public final class TechniqueFlag {
    /** From here on, the memory that patches save outweighs their residual error. */
    private static final int TRIANGLES_FOR_PATCHES = 1_000_000;

    @Option(
            names = "--technique",
            paramLabel = "NAME",
            description = "For a model: mesh or patch. Default: the control that a j3o has; else patch for a rigid "
                    + "model of a million triangles or more, and mesh for any other.")
    private @Nullable Technique technique;

    private enum Technique {
        MESH,
        PATCH
    }

    /** Gives a model a control unless it has some, and returns them. {@code needsMesh} rules patches out. */
    public List<LodestoneControl> equip(Spatial model, boolean needsMesh) {
        List<LodestoneControl> controls = new ArrayList<>();
        boolean[] deforms = {false};
        model.depthFirstTraversal(spatial -> {
            LodestoneControl control = spatial.getControl(LodestoneControl.class);
            if (control != null) {
                controls.add(control);
            }
            deforms[0] |= spatial instanceof Geometry geometry
                    && (geometry.getMesh().isAnimated() || geometry.getMesh().hasMorphTargets());
        });
        if (technique == null && !controls.isEmpty()) {
            return controls;
        }
        if (technique == Technique.PATCH && deforms[0]) {
            throw new IllegalArgumentException(
                    "--technique patch is for rigid models, and this one is skinned or has morph targets");
        }
        List<LodestoneControl> kept = new ArrayList<>();
        for (LodestoneControl control : controls) {
            if (control instanceof TerrainControl) {
                kept.add(control);
            } else {
                control.getSpatial().removeControl(control);
            }
        }
        boolean patches = technique == null
                ? !needsMesh && !deforms[0] && model.getTriangleCount() >= TRIANGLES_FOR_PATCHES
                : technique == Technique.PATCH;
        LodestoneControl control = patches ? new PatchLodControl() : new MeshLodControl();
        model.addControl(control);
        kept.add(0, control);
        return kept;
    }
}
