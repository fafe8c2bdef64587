package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.material.Material;
import com.jme3.material.TechniqueDef;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector2f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.shader.Shader;
import com.jme3.shader.ShaderGenerator;
import dev.lodestone.GeometryStages;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The geometry stage of shader nodes: the two that ship, and a user's own. */
class GeometryNodesTest {
    private static final String SHIFTED = "dev/lodestone/drawing/nodes/Shifted.j3md";
    private static final String STOCK_NODES = "Common/MatDefs/Misc/UnshadedNodes.j3md";

    /** Its own, since enabling a definition lasts as long as the manager caches it. */
    private final AssetManager assets = new DesktopAssetManager(true);

    @ParameterizedTest
    @ValueSource(strings = {Props.LIT_NODES, Props.UNSHADED_NODES})
    void theWireframeOfAPlainMeshAppearsOnceEnabled(String definition) {
        Material material = new Material(assets, definition);
        try (Stage stage = plain(Shapes.icosphere(1).mesh(), material)) {
            Picture solid = stage.view().picture();
            material.setBoolean("Wireframe", true);
            material.setColor("WireColor", ColorRGBA.Red);
            assertThat(stage.view().picture().differingPixels(solid)).isZero();

            GeometryStages.enable(material.getMaterialDef());
            GeometryStages.enable(material.getMaterialDef());

            material.setFloat("WireWidth", 2);
            long thin = redPixels(stage.view().picture());
            material.setFloat("WireWidth", 6);
            Picture thick = stage.view().picture();
            assertThat(thin).isBetween(200L, solid.drawnPixels() / 5);
            assertThat(redPixels(thick)).isGreaterThan(2 * thin);
            assertThat(thick.drawnPixels()).isEqualTo(solid.drawnPixels());
            material.setBoolean("Wireframe", false);
            assertThat(stage.view().picture().differingPixels(solid)).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {Props.LIT_NODES, Props.UNSHADED_NODES})
    void theFilterDropsJustTheDegenerateTrianglesOfAPlainMesh(String definition) {
        Shape ball = Shapes.icosphere(2);
        int[] indices = IntStream.concat(IntStream.of(ball.indices()), IntStream.of(0, 0, 1, 2, 3, 3, 4, 5, 4))
                .toArray();
        Material material = new Material(assets, definition);
        GeometryStages.enable(material.getMaterialDef());
        try (Stage stage = plain(ball.withIndices(indices).mesh(), material)) {
            Picture unfiltered = stage.view().picture();
            assertThat(Props.rasterised(stage)).isEqualTo(ball.triangleCount() + 3);

            material.setBoolean("FilterDegenerates", true);

            assertThat(stage.view().picture().mismatchShare(unfiltered)).isZero();
            assertThat(Props.rasterised(stage)).isEqualTo(ball.triangleCount());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {Props.LIT_NODES, Props.UNSHADED_NODES})
    void underAControlBothStagesRunByThemselves(String definition) {
        Material material = new Material(assets, definition);
        try (LodScene scene = new LodScene(Props.geometry(Props.ROCK, material))) {
            scene.control.setFloorsEnabled(false);
            scene.control.setUniformLevel(0.02f);
            Picture solid = scene.from(1.6f).view.picture();
            int live = scene.triangles().live();
            assertThat(Props.rasterised(scene.stage)).isEqualTo(Props.ROCK.getTriangleCount());

            material.setBoolean("FilterDegenerates", true);
            assertThat(scene.view.picture().mismatchShare(solid)).isZero();
            assertThat(Props.rasterised(scene.stage)).isEqualTo(live);

            material.setBoolean("Wireframe", true);
            material.setColor("WireColor", ColorRGBA.Red);
            material.setFloat("WireWidth", 2);
            long coarse = redPixels(scene.view.picture());
            assertThat(Props.rasterised(scene.stage)).isEqualTo(live);
            scene.control.setUniformLevel(0.16f);
            assertThat(coarse).isBetween(500L, redPixels(scene.view.picture()) / 2);
        }
    }

    @Test
    void aUsersNodeRunsWithoutAControl() {
        Material material = new Material(assets, SHIFTED);
        GeometryStages.enable(material.getMaterialDef());
        try (Stage stage = plain(Shapes.icosphere(2).mesh(), material)) {
            stage.view().lookAt(stage.root(), 4);

            assertDrawsAShiftedCopy(stage, material);
        }
    }

    @ParameterizedTest
    @EnumSource(DrawMode.class)
    void aUsersNodeRunsUnderAControl(DrawMode mode) {
        Material material = new Material(assets, SHIFTED);
        try (Warnings warnings = new Warnings();
                LodScene scene = new LodScene(Props.geometry(Props.ROCK, material))) {
            scene.control.setDrawMode(mode);
            scene.control.setUniformLevel(0.15f);
            scene.from(4).assertReduced();

            assertDrawsAShiftedCopy(scene.stage, material);

            assertThat(warnings.messages()).isEmpty();
        }
    }

    @Test
    void otherNodeMaterialsKeepTheirGeneratedSources() {
        List<String> pristine = generatedSources(new DesktopAssetManager(true));
        Material wired = new Material(assets, Props.LIT_NODES);
        wired.setBoolean("Wireframe", true);
        GeometryStages.enable(wired.getMaterialDef());
        Material stock = new Material(assets, STOCK_NODES);
        var logic = stock.getMaterialDef().getTechniqueDefs("Default").get(0).getLogic();
        GeometryStages.enable(stock.getMaterialDef());

        for (Material material : List.of(wired, stock)) {
            try (LodScene scene = new LodScene(Props.geometry(Props.ROCK, material))) {
                scene.from(6).assertReduced();
            }
        }

        assertThat(generatedSources(assets)).hasSize(2).isEqualTo(pristine);
        assertThat(stock.getActiveTechnique().getDef().getLogic()).isSameAs(logic);
    }

    /** The node scales the offset by a constant of 4 and a default of 0.5. A second Geometry shows what is right. */
    private static void assertDrawsAShiftedCopy(Stage stage, Material material) {
        Geometry model = (Geometry) stage.root().getChild(0);
        for (float offset : new float[] {1.3f, -1.2f}) {
            material.setBoolean("Shift", false);
            Geometry copy = model.clone(false);
            stage.root().attachChild(copy.move(stage.view().camera().getLeft().mult(-2 * offset)));
            Picture expected = stage.view().picture();
            copy.removeFromParent();
            assertThat(stage.view().picture().drawnPixels()).isLessThan(expected.drawnPixels() * 2 / 3);

            material.setBoolean("Shift", true);
            material.setVector2("Offset", new Vector2f(offset, 0));

            assertThat(expected.distinctColours()).isGreaterThan(1000);
            assertThat(stage.view().picture().mismatchShare(expected)).isLessThan(0.001);
        }
    }

    private static List<String> generatedSources(AssetManager manager) {
        TechniqueDef technique = new Material(manager, STOCK_NODES)
                .getMaterialDef()
                .getTechniqueDefs("Default")
                .get(0);
        ShaderGenerator generator =
                manager.getShaderGenerator(GlContext.get().renderer().getCaps());
        generator.initialize(technique);
        return generator.generateShader("").getSources().stream()
                .map(Shader.ShaderSource::getSource)
                .toList();
    }

    private static Stage plain(Mesh mesh, Material material) {
        Stage stage = new Stage(640, 360);
        Scenes.light(stage.root());
        stage.show(Props.geometry(mesh, material));
        stage.view().lookAt(stage.root(), 2);
        return stage;
    }

    private static long redPixels(Picture picture) {
        return IntStream.range(0, 640 * 360)
                .map(pixel -> picture.argb(pixel % 640, pixel / 640))
                .filter(argb -> (argb >> 16 & 0xff) - (argb >> 8 & 0xff) > 128)
                .count();
    }
}
