package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.instancing.InstancedNode;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Many instances of one model. */
class CrowdTest {
    private static final int CROWD = 1000;

    @Test
    void aThousandClonesShareOneBakeAndEachHasItsOwnLevel() {
        // Its own mesh, so that no earlier test has left a floor of it to upload.
        try (LodScene scene = new LodScene(Props.ROCK.deepClone())) {
            scene.control.setDrawMode(DrawMode.SINGLE_PASS);
            lookDownTheRow(scene.stage);
            LodScene.settle(scene.stage, scene.control);
            long uploaded = GlContext.get().uploadedBytes();
            List<MeshLodControl> controls = new ArrayList<>();
            for (int i = 0; i < CROWD; i++) {
                Spatial clone = scene.model.clone(false).move(place(i));
                scene.stage.root().attachChild(clone);
                controls.add(clone.getControl(MeshLodControl.class));
            }

            scene.stage.frame();

            assertThat(GlContext.get().uploadedBytes() - uploaded)
                    .as("bytes uploaded, of which a matrix takes 48")
                    .isLessThan(50L * CROWD);
            List<Long> triangles = controls.stream()
                    .map(each -> each.getStats().drawnTriangles())
                    .toList();
            assertThat(triangles).allMatch(count -> count > 0 && count < Props.ROCK.getTriangleCount() / 2);
            assertThat(triangles.get(0)).isGreaterThan(8 * triangles.get(CROWD - 1));
            assertThat(triangles.stream().distinct().count()).isGreaterThan(5);
        }
    }

    @Test
    void aThousandGeometriesUnderOneControlDoTheSame() {
        long alone;
        try (LodScene scene = new LodScene(Props.rock())) {
            alone = scene.from(20).control.getStats().gpuBytes();
        }
        Node crowd = row(new Node("crowd"), Scenes.lighting(ColorRGBA.White), CROWD);
        try (LodScene scene = new LodScene(crowd)) {
            scene.control.setDrawMode(DrawMode.SINGLE_PASS);
            lookDownTheRow(scene.stage);
            LodScene.settle(scene.stage, scene.control);
            long all = scene.submitted();
            assertThat(scene.control.getStats().gpuBytes()).isEqualTo(alone);
            assertThat(scene.control.getStats().drawnTriangles()).isEqualTo(all);

            crowd.getChildren().stream().skip(1).forEach(other -> other.setCullHint(Spatial.CullHint.Always));

            assertThat(all).isBetween(10L * CROWD, scene.submitted() * CROWD / 5);
        }
    }

    @ParameterizedTest
    @EnumSource(DrawMode.class)
    void withoutInstancingABatchIsOneDrawAtTheLevelOfItsNearestInstance(DrawMode mode) {
        try (Twins nearest = new Twins(() -> instanced(1));
                Twins batch = new Twins(() -> instanced(12))) {
            for (Twins twins : List.of(nearest, batch)) {
                twins.control.setDrawMode(mode);
                twins.control.setInstancing(false);
                twins.both(side -> lookDownTheRow(side.stage())).settle();
            }

            batch.assertAlikeAndReduced();
            assertThat(batch.control.getStats().drawCalls()).isOne();
            assertThat(batch.reduced.stage().view().submittedTriangles())
                    .isEqualTo(12 * nearest.reduced.stage().view().submittedTriangles())
                    .isEqualTo(batch.control.getStats().drawnTriangles());
        }
    }

    @Test
    void anInstanceThatComesNearGainsDetailAndTheOthersDoNot() {
        try (Twins twins = new Twins(() -> instanced(12))) {
            long before = twins.both(side -> lookDownTheRow(side.stage()))
                    .settle()
                    .control
                    .getStats()
                    .drawnTriangles();

            twins.both(side -> ((Node) side.model()).getChild("7").setLocalTranslation(0, 2, 2));

            twins.assertAlike();
            assertThat(twins.control.getStats().drawnTriangles())
                    .isBetween(before + 2000, before + Props.ROCK.getTriangleCount());
        }
    }

    private static Node instanced(int count) {
        Material material = Scenes.lighting(ColorRGBA.White);
        material.setBoolean("UseInstancing", true);
        InstancedNode batch = new InstancedNode("batch");
        row(batch, material, count);
        batch.instance();
        return batch;
    }

    private static Node row(Node parent, Material material, int count) {
        for (int i = 0; i < count; i++) {
            Geometry rock = Props.geometry(Props.ROCK, material);
            rock.setName(String.valueOf(i));
            parent.attachChild(rock.move(place(i)));
        }
        return parent;
    }

    /** Four abreast, away from the camera. */
    private static Vector3f place(int instance) {
        int rank = instance / 4;
        return new Vector3f(2.5f * ((instance + 1) % 4 - 1), 0, -4 - 2.5f * rank);
    }

    private static void lookDownTheRow(Stage stage) {
        Camera camera = stage.view().camera();
        camera.setLocation(new Vector3f(0, 3, 6));
        camera.lookAt(new Vector3f(0, 0, -8), Vector3f.UNIT_Y);
    }
}
