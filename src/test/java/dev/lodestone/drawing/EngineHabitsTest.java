package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.jme3.light.DirectionalLight;
import com.jme3.light.LightFilter;
import com.jme3.light.LightList;
import com.jme3.light.NullLightFilter;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.PassBracket;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ways in which games use the engine's renderer, each of which must work under every control. */
@ParameterizedClass
@EnumSource(Controls.class)
class EngineHabitsTest {
    private final Stage stage = new Stage(320, 180);
    private final RenderManager manager = stage.renderManager();

    @Parameter
    Controls kind;

    private Node subject;
    private LodestoneControl control;
    private Geometry geometry;

    @BeforeEach
    void show() {
        control = kind.create();
        subject = (Node) kind.subject(control);
        geometry = (Geometry) subject.getChild(0);
        geometry.setMaterial(Scenes.lighting(ColorRGBA.White));
        Scenes.light(stage.root());
        stage.show(subject);
        stage.view().lookAt(subject, 4);
        stage.frameUntil(control::isSettled);
    }

    @AfterEach
    void close() {
        stage.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aProcessorMaySetARenderFilterForTheLengthOfAView(boolean chained) {
        subject.setShadowMode(ShadowMode.Cast);
        Props.addSunShadows(stage);
        stage.frameUntil(control::isSettled);
        Picture plain = stage.view().picture();
        long triangles = stage.view().submittedTriangles();
        Set<Geometry> rejected = new HashSet<>();
        List<Predicate<Geometry>> before = new ArrayList<>();
        stage.view()
                .viewPort()
                .getProcessors()
                .add(
                        0,
                        new PassBracket(
                                () -> {
                                    Predicate<Geometry> old = manager.getRenderFilter();
                                    before.add(old);
                                    manager.setRenderFilter(
                                            drawn -> (!chained || old.test(drawn)) && !rejected.contains(drawn));
                                },
                                () -> manager.setRenderFilter(before.remove(0))));

        assertThat(stage.view().picture().mismatchShare(plain)).isZero();
        assertThat(stage.view().submittedTriangles()).isEqualTo(triangles);
        rejected.add(geometry);
        assertThat(stage.view().picture().drawnPixels()).isZero();
    }

    @Test
    void theGamesOwnLightFilterIsUsedAndStaysInPlace() {
        LightFilter none = new NullLightFilter();
        manager.setLightFilter(none);

        assertThat(stage.view().picture().argb(160, 90) & 0xffffff).isZero();
        assertThat(manager.getLightFilter()).isSameAs(none);
    }

    @Test
    void theLightsGivenToRenderGeometryAreUsed() {
        long triangles = stage.view().submittedTriangles();
        LightList red = new LightList(null);
        red.add(new DirectionalLight(new Vector3f(-0.3f, -0.8f, -0.5f).normalizeLocal(), ColorRGBA.Red));
        stage.view()
                .viewPort()
                .addProcessor(new PassBracket(
                        () -> {
                            stage.view().viewPort().getQueue().clear();
                            manager.renderGeometry(geometry, red);
                        },
                        () -> {}));

        int colour = stage.view().picture().argb(160, 90);

        assertThat(colour & 0xffff).as("green and blue").isZero();
        assertThat(colour >> 16 & 0xff).as("red").isGreaterThan(60);
        assertThat(stage.view().submittedTriangles()).isEqualTo(triangles);
    }

    @Test
    void aGeometryCanBeDrawnOutsideAnyViewport() {
        Picture plain = stage.view().picture();

        manager.applyViewPort(stage.view().viewPort());
        manager.renderGeometry(geometry);

        assertThat(stage.view().lastPicture().drawnPixels()).isCloseTo(plain.drawnPixels(), withinPercentage(3));
    }

    @Test
    void propsBelowATerrainAreReducedByAControlAboveIt() {
        Spatial land = kind.isTerrain() ? Fields.quad(Fields.mountains(257, 257)) : new Node("no terrain");
        land.setMaterial(Scenes.lighting(ColorRGBA.Gray));
        Geometry prop = Scenes.geometry("prop", Shapes.bumpySphere(4).mesh());
        ((Node) land).attachChild(prop.move(0, 200, 0));
        LodestoneControl ofLand = kind.create();
        LodestoneControl ofScene = kind.isTerrain() ? new MeshLodControl() : ofLand;
        if (kind.isTerrain()) {
            land.addControl(ofLand);
        }
        Node scene = new Node("scene");
        scene.attachChild(land);
        scene.addControl(ofScene);
        stage.show(scene);
        stage.view().lookAt(prop, 12);

        stage.frameUntil(() -> ofScene.isSettled() && ofLand.isSettled());

        assertThat(ofScene.getStats().sourceTriangles()).isEqualTo(prop.getTriangleCount());
        assertThat(ofScene.getStats().drawnTriangles()).isBetween(1L, prop.getTriangleCount() / 2L);
        stage.view().lookAt(land, 2);
        stage.frameUntil(ofLand::isSettled);
        assertThat(ofLand.getStats().drawnTriangles()).isPositive();
    }
}
