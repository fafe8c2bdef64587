package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.jme3.light.AmbientLight;
import com.jme3.light.DirectionalLight;
import com.jme3.light.Light;
import com.jme3.light.PointLight;
import com.jme3.light.SpotLight;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.material.TechniqueDef.LightMode;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two definitions built from nodes, against the stock materials that they resemble. */
class NodeMaterialsTest {
    private static final Mesh LUMP = Props.painted(Shapes.bumpySphere(3).mesh());
    private static final ColorRGBA TINT = new ColorRGBA(0.9f, 0.7f, 0.5f, 1);
    private static final double ROUNDING = 0.002;

    static IntStream combinations() {
        return IntStream.range(0, 16);
    }

    /** Under white ambient light alone, the lit definition is unshaded too. */
    @ParameterizedTest
    @MethodSource("combinations")
    void everyCombinationOfColourParametersDrawsAsStockUnshaded(int bits) {
        Consumer<Stage> ambient = stage -> stage.root().addLight(new AmbientLight(ColorRGBA.White));
        Picture stock = plain(Props.geometry(LUMP, coloured(Materials.UNSHADED, bits)), ambient);

        for (String definition : List.of(Props.UNSHADED_NODES, Props.LIT_NODES)) {
            Picture nodes = plain(Props.geometry(LUMP, coloured(definition, bits)), ambient);
            assertThat(nodes.mismatchShare(stock)).as(definition).isLessThan(ROUNDING);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {Props.LIT_NODES, Props.UNSHADED_NODES})
    void withNoControlTheLodParametersDoNothing(String definition) {
        Material material = coloured(definition, 7);
        Picture before = plain(Props.geometry(LUMP, material), NodeMaterialsTest::light);

        material.setFloat("LodPixelError", 50);
        material.setFloat("LodUniformLevel", 0.1f);
        material.setFloat("LodSilhouetteWeight", 1);
        material.setFloat("LodMorphRange", 2);
        material.setInt("LodDebugView", 1);

        assertThat(plain(Props.geometry(LUMP, material), NodeMaterialsTest::light)
                        .differingPixels(before))
                .isZero();
        assertThat(before.distinctColours()).isGreaterThan(500);
    }

    static Stream<Arguments> lights() {
        Vector3f at = new Vector3f(1.5f, 1.5f, 3);
        Light sun = new DirectionalLight(new Vector3f(-1, -1, -1).normalizeLocal(), ColorRGBA.LightGray);
        Light point = new PointLight(at, ColorRGBA.Orange, 8);
        Light spot = new SpotLight(at, at.normalize().negateLocal(), 10, ColorRGBA.Cyan, 0.1f, 0.25f);
        Light ambient = new AmbientLight(new ColorRGBA(0.2f, 0.2f, 0.3f, 1));
        return Stream.of(
                argumentSet("directional", List.of(sun)),
                argumentSet("point", List.of(point)),
                argumentSet("point with no radius", List.of(new PointLight(at, ColorRGBA.Orange))),
                argumentSet("spot", List.of(spot)),
                argumentSet("ambient", List.of(ambient)),
                argumentSet("all, in two passes", List.of(sun, point, spot, ambient)));
    }

    @ParameterizedTest
    @MethodSource("lights")
    void litAnswersEveryKindOfLightAsStockLighting(List<Light> lights) {
        Consumer<Stage> setUp = stage -> {
            stage.renderManager().setPreferredLightMode(LightMode.SinglePass);
            stage.renderManager().setSinglePassLightBatchSize(2);
            lights.forEach(stage.root()::addLight);
        };
        Material lit = Props.material(Props.LIT_NODES);
        lit.setColor("Color", TINT);

        Picture stock = plain(Props.geometry(LUMP, Scenes.lighting(TINT)), setUp);

        assertThat(plain(Props.geometry(LUMP, lit), setUp).mismatchShare(stock)).isLessThan(ROUNDING);
        assertThat(stock.mismatchShare(plain(Props.geometry(LUMP, lit), stage -> {})))
                .isGreaterThan(0.2);
    }

    /** The stock material reflects the light and this one halves the angle, so only the highlight's kind compares. */
    @Test
    void aHighlightShrinksAsShininessGrows() {
        Material lit = Props.material(Props.LIT_NODES);
        lit.setColor("Color", ColorRGBA.DarkGray);
        Picture matt = plain(Props.geometry(LUMP, lit), NodeMaterialsTest::light);

        lit.setColor("Specular", ColorRGBA.White);
        lit.setFloat("Shininess", 8);
        double broad =
                plain(Props.geometry(LUMP, lit), NodeMaterialsTest::light).mismatchShare(matt);
        lit.setFloat("Shininess", 100);
        double tight =
                plain(Props.geometry(LUMP, lit), NodeMaterialsTest::light).mismatchShare(matt);

        assertThat(tight).isBetween(0.005, broad / 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {Props.LIT_NODES, Props.UNSHADED_NODES})
    void skinsAndCastsAndReceivesAsTheStockMaterial(String definition) {
        Material stock = definition.equals(Props.LIT_NODES)
                ? Scenes.lighting(ColorRGBA.White)
                : Props.material(Materials.UNSHADED);
        Consumer<Stage> setUp = stage -> {
            light(stage);
            Props.addFloor(stage, Props.ROCK_BOUND).setLocalScale(1.4f);
            Props.addSunShadows(stage);
        };
        Spatial bent = bentCylinder(Props.material(definition));

        assertThat(plain(bent, setUp).mismatchShare(plain(bentCylinder(stock), setUp)))
                .isLessThan(ROUNDING);
        assertThat(Rigs.skinning(bent).isHardwareSkinningUsed()).isTrue();
    }

    /** The pixel check swaps materials, so the outline is what shows that the nodes evolve as the splice does. */
    @ParameterizedTest
    @ValueSource(strings = {Props.LIT_NODES, Props.UNSHADED_NODES})
    void underAControlTheNodesDrawTheSurfaceThatKeepsTheError(String definition) {
        Material nodes = coloured(definition, 7);
        Material stock = coloured(Materials.UNSHADED, 7);
        try (Warnings warnings = new Warnings();
                LodScene scene = new LodScene(Props.geometry(Props.ROCK, nodes))) {
            scene.from(2).assertLooksLikeFullDetail();
            scene.from(5).assertLooksLikeFullDetail();
            scene.assertReduced();

            scene.stage.root().getLocalLightList().clear();
            scene.stage.root().addLight(new AmbientLight(ColorRGBA.White));
            scene.control.setFloorsEnabled(false);
            scene.control.setPixelError(8);
            scene.from(2).assertWithinError();
            for (float weight : new float[] {0, 1}) {
                scene.control.setSilhouetteWeight(weight);
                scene.model.setMaterial(stock);
                Picture spliced = scene.view.picture();
                scene.model.setMaterial(nodes);
                assertThat(scene.view.picture().mismatchShare(spliced)).isLessThan(0.0002);
                assertThat(scene.view.picture().drawnPixels()).isEqualTo(spliced.drawnPixels());
            }
            assertThat(warnings.messages()).isEmpty();
        }
    }

    private static Material coloured(String definition, int bits) {
        Material material = Props.material(definition);
        if ((bits & 1) != 0) {
            material.setColor("Color", TINT);
        }
        if ((bits & 2) != 0) {
            material.setTexture("ColorMap", Props.chequers());
        }
        material.setBoolean("VertexColor", (bits & 4) != 0);
        if ((bits & 8) != 0) {
            material.setFloat("AlphaDiscardThreshold", 0.75f);
        }
        return material;
    }

    private static Spatial bentCylinder(Material material) {
        Spatial cylinder = Rigs.cylinder(material);
        Rigs.bend(cylinder, -90);
        cylinder.setShadowMode(ShadowMode.CastAndReceive);
        return cylinder;
    }

    private static void light(Stage stage) {
        Scenes.light(stage.root());
    }

    private static Picture plain(Spatial model, Consumer<Stage> setUp) {
        try (Stage stage = new Stage(320, 240)) {
            stage.show(model);
            setUp.accept(stage);
            stage.view().lookAt(Props.ROCK_BOUND, 2);
            return stage.view().picture();
        }
    }
}
