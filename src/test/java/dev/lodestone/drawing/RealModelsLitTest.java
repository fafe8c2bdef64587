package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.bounding.BoundingSphere;
import com.jme3.material.Materials;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.LitDifference;
import dev.lodestone.testing.LitTwins;
import dev.lodestone.testing.ModelFiles;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.SharedData;
import java.io.IOException;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The lit picture of real scans and game models against that of full detail. */
@EnabledIf("dev.lodestone.testing.SharedData#isPresent")
class RealModelsLitTest {
    @ParameterizedTest
    @CsvSource({
        "armadillo.obj, MESH, 0.011",
        "lucy.ply, MESH, 0.019",
        "pizza_uv.obj, MESH, 0.008",
        "stanford_bunny.obj, PATCH, 0.0055",
        "pig.stl, PATCH, 0.007"
    })
    void aScanInLightingInPbrAndWhileTheCameraMoves(String file, Controls kind, double mostOff) throws IOException {
        Mesh mesh = ModelFiles.readScan(SharedData.scan(file));
        BoundingSphere bound = Shape.of(mesh).boundingSphere();
        try (LitTwins twins = LitTwins.of(1280, 720, Scenes.geometry(file, mesh), kind.create())) {
            double lighting = twins.compareFromNearToFar(bound).offShare();
            LitDifference moving = LitDifference.NONE;
            for (float radii = 12; radii > 1.5f; radii /= 1.5f) {
                twins.reduced.view().lookAt(bound, radii);
                moving = moving.plus(twins.compareNextFrame());
            }
            twins.both(stage -> stage.root().getChild(0).setMaterial(Reliefs.material(Materials.PBR)));
            double pbr = twins.compareFromNearToFar(bound).offShare();

            assertThat(lighting).as("in Lighting").isLessThan(mostOff);
            assertThat(pbr).as("in PBR").isLessThan(mostOff);
            assertThat(moving.offShare()).as("while moving").isLessThan(mostOff * 1.5);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2CylinderEngine, 0.018",
        "CesiumMan, 0.006",
        "FlightHelmet, 0.007",
        "RobotExpressive, 0.001",
        "spot, 0.004"
    })
    void aPosedGameModelInItsOwnMaterials(String name, double mostOff) {
        Spatial model = GameModels.all().get(name).get();
        model.addControl(new MeshLodControl());
        try (LitTwins twins =
                new LitTwins(1280, 720, model, GameModels.all().get(name).get())) {
            double off =
                    twins.compareFromNearToFar(Twins.posedBound(twins.full)).offShare();

            assertThat(off).isLessThan(mostOff);
        }
    }
}
