package dev.lodestone.debug;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.MatParamOverride;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.shader.VarType;
import dev.lodestone.crowd.ScatterLand;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.scene.SceneLodControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Game;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The panel on a whole scene, and on settings that parameters decide. */
class PanelSceneTest {
    private final PanelGame user = new PanelGame(new Game(480, 720));

    @AfterEach
    void close() {
        user.close();
    }

    @Test
    void theQualityTabShowsAndEditsTheScaleAndItsBudgets() throws InterruptedException {
        user.addRock("own");
        user.game.frames(2);
        assertThat(user.shows("Quality")).isFalse();
        user.game
                .getRootNode()
                .attachChild(Scenes.geometry("plain", PanelGame.ROCK).move(-3, 0, 0));
        SceneLodControl scene = new SceneLodControl();
        user.game.getRootNode().addControl(scene);
        scene.awaitBake(progress -> {});
        user.settle();
        assertThat(user.panel.getSelection()).hasSize(2).containsExactlyInAnyOrderElementsOf(scene.getControls());

        user.click("Quality");
        assertThat(Stream.of("Error scale", "Triangle budget", "Frame time budget")
                        .map(user::textAfter))
                .containsExactly("×1", "none", "none");
        user.drag("Error scale", 0.5f, 0.5f);
        user.drag("Max error scale", 0.5f, 2);
        user.drag("Frame time budget", 0.5f, 2);
        user.drag("Triangle budget", 0.5f, 0.5f);

        assertThat(List.of(scene.getErrorScale(), scene.getMaxErrorScale(), scene.getFrameTimeBudget()))
                .containsExactly(2f, 32f, 0.2f);
        assertThat(scene.getTriangleBudget()).isBetween(250_000L, 350_000L);
        assertThat(user.textAfter("Frame time budget")).isEqualTo("200 ms");
        assertThat(user.textAfter("Scale in force")).isEqualTo("×2");
        assertThat(user.texts()).noneMatch(text -> text.endsWith("…"));
    }

    @Test
    void aScatterShowsItsCopiesAndItsSettings() {
        ScatterLand land = new ScatterLand(new CabttControl(Fields.of(65, 65, (x, z) -> -5)));
        user.game.getRootNode().attachChild(land.root.move(0, 0, -40));
        user.settle();
        user.panel.select(land.scatter);
        user.settle();
        int before = land.all().size();

        assertThat(user.textAfter("Density")).isEqualTo("0.01");
        user.drag("Density", 0.5f, 0.7f);
        user.settle();

        assertThat(land.all()).hasSizeGreaterThan(5 * before);
        assertThat(user.texts()).noneMatch(text -> text.endsWith("…"));
    }

    @Test
    void theWireframeAndAColouringShowTogetherOnAnUntaggedModel() {
        user.game
                .getRootNode()
                .attachChild(Scenes.geometry("plain", PanelGame.ROCK).move(-2, 0, 0));
        user.game.getRootNode().addControl(new SceneLodControl());
        List<Integer> looks = new ArrayList<>();

        for (String button : List.of("Shaded", "Level", "Wireframe", "Shaded")) {
            user.settle();
            user.click(button);
            user.settle();
            Picture screen = user.game.picture();
            looks.add(IntStream.range(30, 130)
                    .map(x -> screen.argb(x, 360))
                    .boxed()
                    .toList()
                    .hashCode());
        }

        assertThat(looks).doesNotHaveDuplicates();
    }

    @Test
    void parametersOfAnyTypeAreShownAndEditedAlsoBelowATerrain() {
        Node town = new Node("town");
        Node land = (Node) user.addLand(new CabttControl()).getSpatial();
        Geometry prop = Scenes.geometry("prop", PanelGame.ROCK);
        MatParamOverride floors = new MatParamOverride(VarType.Boolean, "LodFloorsEnabled", false);
        MatParamOverride mode = new MatParamOverride(VarType.Int, "LodDrawMode", DrawMode.SINGLE_PASS.ordinal());
        MatParamOverride wires = new MatParamOverride(VarType.Int, "LodWireframe", 1);
        MatParamOverride cache = new MatParamOverride(VarType.Int, "LodCacheBytes", 5_000_000);
        List.of(floors, mode, wires).forEach(prop::addMatParamOverride);
        land.addMatParamOverride(cache);
        land.attachChild(prop);
        town.attachChild(land);
        MeshLodControl models = new MeshLodControl();
        town.addControl(models);
        user.game.getRootNode().attachChild(town);
        user.game.frames(1);
        user.panel.select(models);
        user.game.frames(3);

        assertThat(user.texts()).contains("Single pass");
        user.click("next Draw mode");
        user.click("Floors enabled");
        user.click("Wireframe");
        assertThat(List.of(mode.getValue(), floors.getValue(), wires.getValue()))
                .containsExactly(DrawMode.SINGLE_PASS.ordinal() + 1, true, 0);
        assertThat(models.getDrawMode()).isEqualTo(DrawMode.AUTOMATIC);

        user.panel.select(land.getControl(CabttControl.class));
        user.game.frames(2);
        assertThat(user.textAfter("Cache limit")).isEqualTo("5 MB");
        user.drag("Cache limit", 0.5f, 2);
        assertThat(cache.getValue()).isEqualTo(Integer.MAX_VALUE);
    }
}
