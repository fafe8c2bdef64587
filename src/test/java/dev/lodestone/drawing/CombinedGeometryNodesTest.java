package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.material.MatParamOverride;
import com.jme3.material.Material;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.shader.VarType;
import com.jme3.util.BufferUtils;
import dev.lodestone.DebugView;
import dev.lodestone.GeometryStages;
import dev.lodestone.LodestoneControl;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Glslang;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Geometry nodes that are on together, and those that read what vertex nodes have worked out. */
class CombinedGeometryNodesTest {
    private static final String CHAINED = "dev/lodestone/drawing/nodes/Chained.j3md";
    private static final String SHIFTED = "dev/lodestone/drawing/nodes/Shifted.j3md";

    /** Its own, since enabling a definition lasts as long as the manager caches it. */
    private final AssetManager assets = new DesktopAssetManager(true);

    private final Material material = new Material(assets, CHAINED);

    @Test
    void aNodeReadsAVertexNodesOutputAtEachCorner() {
        Mesh lifted = Shapes.icosphere(2).mesh();
        try (Stage stage = plain()) {
            Picture before = stage.view().picture();
            material.setBoolean("Lift", true);
            Picture byDefault = stage.view().picture();
            material.setBoolean("ByRed", true);
            Picture byRed = stage.view().picture();

            // The node lifts by the red of the Place node, which grows with x. No colour but the stripes depends on y.
            Vector3f[] points = BufferUtils.getVector3Array(lifted.getFloatBuffer(Type.Position));
            for (Vector3f point : points) {
                point.y += 0.5f + 0.4f * point.x;
            }
            lifted.setBuffer(Type.Position, 3, BufferUtils.createFloatBuffer(points));
            material.setBoolean("Lift", false);
            ((Geometry) stage.root().getChild(0)).setMesh(lifted);

            assertThat(byDefault.differingPixels(before)).isZero();
            assertThat(byRed.mismatchShare(before)).isGreaterThan(0.3);
            assertThat(differingButForGreen(byRed, stage.view().picture())).isLessThan(5);
        }
    }

    /** The same definition twice, so that every name in its code clashes. */
    @Test
    void eachNodeRunsOnWhatTheOneBeforeEmits() {
        try (Stage stage = plain()) {
            Spatial ball = stage.root().getChild(0);
            for (Vector3f to :
                    List.of(new Vector3f(-2.2f, 0, 0), new Vector3f(0, -2.2f, 0), new Vector3f(-2.2f, -2.2f, 0))) {
                stage.root().attachChild(ball.clone(false).move(to));
            }
            Picture four = stage.view().picture();
            stage.show(ball);

            material.setVector2("First", new Vector2f(-1.1f, 0));
            material.setVector2("Second", new Vector2f(0, -1.1f));

            assertThat(four.drawnPixels()).isGreaterThan(4000);
            assertThat(stage.view().picture().mismatchShare(four)).isLessThan(0.001);
            assertThat(Props.rasterised(stage)).isEqualTo(4 * ball.getTriangleCount());
        }
    }

    /** Back faces are culled, so a triangle of the strip that was turned over would leave a hole. */
    @Test
    void aStripKeepsItsWindingAndANodeItsOwnOutputs() {
        try (Stage stage = plain()) {
            material.setBoolean("Halve", true);
            Picture alone = stage.view().picture();

            material.setBoolean("Lift", true);

            assertThat(stage.view().picture().differingPixels(alone)).isZero();
            assertThat(Props.rasterised(stage)).isEqualTo(2 * stage.root().getTriangleCount());
            material.setBoolean("Halve", false);
            assertThat(stage.view().picture().drawnPixels()).isEqualTo(alone.drawnPixels());
            assertThat(stage.view().picture().mismatchShare(alone)).isGreaterThan(0.5);
        }
    }

    @Test
    void aNodeThatEmitsLinesRunsLastAndAllOfThemMakeValidGlsl(@TempDir Path folder) throws Exception {
        List<String> shaders = new ArrayList<>();
        try (Stage stage = plain()) {
            List.of("Whiskers", "Halve", "Lift", "ByRed").forEach(name -> material.setBoolean(name, true));
            material.setVector2("First", new Vector2f(-1.1f, 0));
            GlContext.get().editingShaders(text -> shaders.add(text) ? text : "", stage::frame);

            assertThat(Props.rasterised(stage)).isEqualTo(4 * stage.root().getTriangleCount());
            assertThat(stage.view().picture().drawnPixels()).isGreaterThan(500);
        }
        assertThat(shaders).hasSize(3);
        assertThat(new Glslang(folder).errors(shaders)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void theWireframeAndAColouringCombineWithAMaterialsOwnNode(Controls kind) {
        Material shifted = new Material(assets, SHIFTED);
        LodestoneControl control = kind.create();
        Spatial subject = kind.subject(control);
        subject.setMaterial(shifted);
        try (Warnings warnings = new Warnings();
                Stage stage = new Stage(320, 180)) {
            stage.show(subject);
            stage.frameUntil(control::isSettled);
            stage.view().lookAt(subject, 3);
            control.setPixelError(4);
            control.setDebugView(DebugView.LEVEL);
            Picture coloured = settled(stage, control);
            subject.addMatParamOverride(new MatParamOverride(VarType.Boolean, "LodWireframe", true));
            Picture wired = settled(stage, control);

            // So far that the copy is out of view, and then beside the original.
            shifted.setBoolean("Shift", true);
            shifted.setVector2("Offset", new Vector2f(1e4f, 0));
            Picture throughTheNode = settled(stage, control);
            shifted.setVector2("Offset", new Vector2f(kind.isTerrain() ? 30 : 1, 0));
            Picture copied = settled(stage, control);

            assertThat(wired.differingPixels(coloured)).isGreaterThan(coloured.drawnPixels() / 10);
            assertThat(throughTheNode.differingPixels(wired)).isZero();
            assertThat(copied.drawnPixels()).isGreaterThan(wired.drawnPixels() * 3 / 2);
            assertThat(warnings.messages()).isEmpty();
        }
    }

    @Test
    void theFilterOfAControlRunsBeforeAMaterialsOwnNode() {
        material.setBoolean("Halve", true);
        try (LodScene scene = new LodScene(Props.geometry(Props.ROCK, material))) {
            scene.control.setFloorsEnabled(false);
            scene.control.setUniformLevel(0.02f);
            scene.control.setDrawMode(DrawMode.SINGLE_PASS);
            int live = scene.from(2).triangles().live();
            assertThat(Props.rasterised(scene.stage)).isEqualTo(2 * Props.ROCK.getTriangleCount());

            scene.control.setDrawMode(DrawMode.FILTERED);
            assertThat(Props.rasterised(scene.from(2).stage)).isEqualTo(2 * live);
            scene.control.setWireframe(true);
            scene.control.setDebugView(DebugView.LEVEL);
            assertThat(Props.rasterised(scene.from(2).stage)).isEqualTo(2 * live);
            assertThat(scene.control.getStats().path()).isEqualTo("single pass with filter");
        }
    }

    private static Picture settled(Stage stage, LodestoneControl control) {
        stage.frameUntil(control::isSettled);
        return stage.view().picture();
    }

    private Stage plain() {
        GeometryStages.enable(material.getMaterialDef());
        Stage stage = new Stage(320, 240);
        stage.show(Props.geometry(Shapes.icosphere(2).mesh(), material));
        stage.view().lookAt(Props.ROCK_BOUND, 5, Vector3f.UNIT_Z);
        return stage;
    }

    private static int differingButForGreen(Picture a, Picture b) {
        int count = 0;
        for (int pixel = 0; pixel < 320 * 240; pixel++) {
            count += ((a.argb(pixel % 320, pixel / 320) ^ b.argb(pixel % 320, pixel / 320)) & 0xff00ff) == 0 ? 0 : 1;
        }
        return count;
    }
}
