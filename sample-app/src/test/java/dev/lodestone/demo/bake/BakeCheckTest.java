package dev.lodestone.demo.bake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.shape.Quad;
import com.jme3.scene.shape.Sphere;
import dev.lodestone.LodestoneControl;
import dev.lodestone.patch.PatchLodControl;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class BakeCheckTest {
    private static final Path INPUT = Path.of("model.obj");

    @Test
    void anEmptyOrShrunkenResultIsRefused() throws IOException {
        Geometry model = new Geometry("square", new Quad(2, 2));
        BakeCheck check = new BakeCheck(INPUT, model);

        assertThat(check.compare(List.of())).contains("2 triangles from 2, 100.0% of the area", "size 2.000 x 2.000");
        model.setMesh(new Quad(2, 0.5f));
        assertThatIOException().isThrownBy(() -> check.compare(List.of())).withMessageContaining("25% of the source's");
        model.setMesh(new Mesh());
        assertThatIOException().isThrownBy(() -> check.compare(List.of())).withMessageContaining("with 0 triangles");
    }

    @Test
    void theErrorOfPatchesIsInWorldUnits() throws IOException, InterruptedException {
        Geometry model = new Geometry("ball", new Sphere(40, 40, 1));
        model.scale(100);
        BakeCheck check = new BakeCheck(INPUT, model);
        PatchLodControl patches = new PatchLodControl();
        patches.setResidual(0.02f);
        model.addControl(patches);
        List<LodestoneControl> controls = List.of(patches);

        ModelBake.bake(controls, false, share -> {});

        double printed = Double.parseDouble(check.compare(controls).replaceAll(".* error (\\S+) .*", "$1"));
        assertThat(printed).isPositive().isCloseTo(100 * patches.getStats().residualError(), withinPercentage(1));
    }
}
