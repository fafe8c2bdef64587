package dev.lodestone.scene;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.crowd.CrowdControl;
import dev.lodestone.crowd.MaskChannel;
import dev.lodestone.crowd.ScatterControl;
import dev.lodestone.crowd.ScatterLand;
import dev.lodestone.crowd.ScatteredCopy;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.physics.CrowdPhysicsControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Crowds and scatters from tags, and under a scene's control. */
class CrowdScenesTest {
    private final AssetManager assets = new DesktopAssetManager(true);

    @BeforeEach
    void offerFiles(@TempDir Path folder) throws IOException {
        Files.write(folder.resolve("red.j3o"), Scenes.save(ScatterLand.post(ColorRGBA.Red)));
        Files.write(folder.resolve("green.j3o"), Scenes.save(ScatterLand.post(ColorRGBA.Green)));
        BufferedImage north = new BufferedImage(64, 64, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < 64 * 32; i++) {
            north.setRGB(i % 64, i / 64, 0x00ff00);
        }
        ImageIO.write(north, "png", folder.resolve("north.png").toFile());
        assets.registerLocator(folder.toString(), FileLocator.class);
    }

    @Test
    void tagsScatterModelsFromFilesByAMaskFromAFile() {
        Node land = Fields.quad(Fields.of(65, 65, (x, z) -> 0));
        land.setUserData("lodestone", "cabtt");
        Node forest = tagged(
                "scatter",
                Map.of(
                        "modelFile", "red.j3o; green.j3o",
                        "maskFile", "north.png",
                        "maskChannel", "green",
                        "density", 0.1f,
                        "tintTo", "1, 0.5, 0.25",
                        "physics", true,
                        "physics.reach", 5));
        land.attachChild(forest);

        assertThat(LodTags.attach(land, assets)).isEmpty();
        assertThat(LodTags.attach(land, assets)).isEmpty();

        ScatterControl scatter = forest.getControl(ScatterControl.class);
        List<ScatteredCopy> all = scatter.copies().near(Vector3f.ZERO, 100);
        assertThat(all)
                .hasSizeBetween(190, 220)
                .allMatch(copy -> copy.placement().position().z < 0.5f);
        assertThat(all.stream().map(ScatteredCopy::model).distinct()).hasSize(2);
        assertThat(scatter.getMaskChannel()).isEqualTo(MaskChannel.GREEN);
        assertThat(scatter.getTintTo()).isEqualTo(new ColorRGBA(1, 0.5f, 0.25f, 1));
        assertThat(forest.getControl(CrowdPhysicsControl.class).getReach()).isEqualTo(5);
        assertThat(forest.getNumControls()).isEqualTo(2);
    }

    @Test
    void aTaggedCrowdTakesTheChildrenThatShowItsModelAndTheEmptyOnes() {
        Node yard = tagged("crowd", Map.of("modelFile", "red.j3o"));
        Spatial other = assets.loadModel("green.j3o");
        yard.attachChild(assets.loadModel("red.j3o").move(3, 0, 0).scale(2));
        yard.attachChild(other);
        yard.attachChild(new Node("marker").move(0, 0, 7));

        assertThat(LodTags.attach(yard, assets)).isEmpty();

        CrowdControl crowd = yard.getControl(CrowdControl.class);
        assertThat(crowd.size()).isEqualTo(2);
        assertThat(crowd.get(0).scale()).isEqualTo(new Vector3f(2, 2, 2));
        assertThat(crowd.get(1).position()).isEqualTo(new Vector3f(0, 0, 7));
        assertThat(yard.getChildren()).contains(other).hasSize(2);
    }

    @Test
    void mistakesAreReported() {
        Geometry rock = ScatterLand.post(ColorRGBA.Gray);
        rock.setUserData("lodestone", "scatter");

        assertThat(LodTags.attach(rock, assets)).singleElement().asString().contains("is for a Node");
        assertThat(LodTags.attach(
                        tagged("scatter", Map.of("modelFile", "rde.j3o", "tintTo", "red", "densty", 1)), assets))
                .satisfiesExactly(
                        message -> assertThat(message).contains("tintTo", "red, green and blue"),
                        message -> assertThat(message).contains("cannot read its modelFile", "rde.j3o"),
                        message -> assertThat(message).contains("Did you mean \"lodestone.density\""));
    }

    @Test
    void aScenesControlTakesTheQuadAndTheModelsUnderAScatterAndCountsItsCopies() {
        Node quad = Fields.quad(Fields.of(65, 65, (x, z) -> 0));
        quad.setMaterial(Scenes.lighting(ColorRGBA.Blue));
        ScatterControl scatter =
                new ScatterControl(Scenes.geometry("bush", Shapes.bumpySphere(3).mesh()));
        quad.addControl(scatter);
        quad.attachChild(Scenes.geometry("rock", Shapes.rock(8).mesh()));
        SceneLodControl scene = new SceneLodControl();
        try (Stage stage = new Stage(240, 160)) {
            stage.show(quad);
            Scenes.light(stage.root());
            stage.root().addControl(scene);
            stage.view().lookAt(quad, 1);
            stage.frameUntil(scene::isSettled);
            long triangles = scatter.getStats().drawnTriangles();

            assertThat(scene.getControls().stream().<Class<?>>map(Object::getClass))
                    .containsExactlyInAnyOrder(CabttControl.class, ScatterControl.class, MeshLodControl.class);
            assertThat(triangles).isPositive();
            assertThat(scene.getStats().drawnTriangles()).isGreaterThan(triangles);
            scene.setErrorScale(0);
            stage.frameUntil(scene::isSettled);
            assertThat(scatter.getStats().drawnTriangles()).isGreaterThan(10 * triangles);
        }
    }

    private static Node tagged(String kind, Map<String, Object> settings) {
        Node node = new Node(kind);
        node.setUserData("lodestone", kind);
        settings.forEach((name, value) -> node.setUserData("lodestone." + name, value));
        return node;
    }
}
