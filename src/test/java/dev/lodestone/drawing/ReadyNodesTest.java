package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.instancing.InstancedNode;
import com.jme3.scene.mesh.MorphTarget;
import com.jme3.shader.ShaderNode;
import dev.lodestone.LodestoneControl;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The nodes of each technique, and of morph targets and instancing, in the ready definitions. */
class ReadyNodesTest {
    private static final double ROUNDING = 0.002;
    private static final Mesh LUMP = Shapes.bumpySphere(3).mesh();

    @ParameterizedTest
    @CsvSource({
        "Lit, Geomorph DisplacementPatch TerrainMorph Aggregate",
        "Unshaded, Geomorph DisplacementPatch TerrainMorph Aggregate",
        "Terrain, TerrainMorph Aggregate"
    })
    void aDefinitionUsesTheNodeOfEachTechnique(String name, String nodes) {
        var technique = Props.material("MatDefs/Lodestone/" + name + ".j3md")
                .getMaterialDef()
                .getTechniqueDefs("Default")
                .get(0);

        assertThat(technique.getShaderGenerationInfo().getUnusedNodes()).isEmpty();
        assertThat(technique.getShaderNodes().stream().map(ShaderNode::getDefinition))
                .map(definition -> definition.getName())
                .contains(nodes.split(" "));
    }

    /** Far from the origin, where terrain is projected from the eye, by the Aggregate node or else by the splice. */
    @ParameterizedTest
    @EnumSource
    void theNodesDrawWhatTheSpliceDraws(Controls kind) {
        LodestoneControl control = kind.create();
        Spatial subject = kind.subject(control);
        subject.setLocalTranslation(kind.isTerrain() ? 3e6f : 0, 0, 0);
        control.setPixelError(6);
        try (Warnings warnings = new Warnings();
                Stage stage = new Stage(320, 240)) {
            stage.show(subject);
            stage.frameUntil(control::isSettled);
            stage.view().lookAt(subject, 1.5f);
            subject.setMaterial(Props.material(Materials.UNSHADED));
            stage.frameUntil(control::isSettled);
            Picture spliced = stage.view().picture();

            subject.setMaterial(Props.material(Props.UNSHADED_NODES));
            stage.frameUntil(control::isSettled);

            assertThat(spliced.drawnPixels()).isGreaterThan(5000);
            assertThat(stage.view().picture().differingPixels(spliced)).isZero();
            assertThat(warnings.messages()).isEmpty();
        }
    }

    /** The definition paints the level in red, 16 of 255 for each. */
    @Test
    void theAggregateNodeGivesTheLevel() {
        CabttControl control = new CabttControl();
        Spatial terrain = Controls.CABTT.subject(control);
        control.setMaterial(Props.material("dev/lodestone/drawing/nodes/Levels.j3md"));
        try (Stage stage = new Stage(160, 120)) {
            stage.show(terrain);
            stage.frameUntil(control::isSettled);
            stage.view().lookAt(terrain, 1.5f);
            control.setPixelError(0);
            // With no error allowed, every aggregate is as small as it can be: of 16 cells, and then of 8.
            for (int level : new int[] {4, 3}) {
                control.setAggregationLevel(level);
                stage.frameUntil(control::isSettled);
                Picture picture = stage.view().picture();

                assertThat(IntStream.range(0, 160 * 120)
                                .map(pixel -> picture.argb(pixel % 160, pixel / 160))
                                .filter(argb -> (argb & 0xff) == 255)
                                .map(argb -> argb >> 16 & 0xff)
                                .distinct())
                        .containsExactly(16 * level);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {Props.LIT_NODES, Props.UNSHADED_NODES})
    void morphTargetsDrawAndCastAsInTheStockMaterial(String definition) {
        Picture stock = shadowed(morphing(stockFor(definition), 1));

        assertThat(shadowed(morphing(Props.material(definition), 1)).mismatchShare(stock))
                .isLessThan(ROUNDING);
        assertThat(shadowed(morphing(Props.material(definition), 0)).mismatchShare(stock))
                .isGreaterThan(0.015);

        Node controlled = morphing(Props.material(definition), 1);
        controlled.addControl(new MeshLodControl());
        assertThat(shadowed(controlled).mismatchShare(stock)).isLessThan(ROUNDING);
    }

    /** The engine's own pass of normals has no morph targets, so the outline is held against the main pass. */
    @ParameterizedTest
    @ValueSource(strings = {Props.LIT_NODES, Props.UNSHADED_NODES})
    void thePassOfNormalsMorphsAndInstancesToo(String definition) {
        for (Node model : List.of(morphing(Props.material(definition), 1), crowd(Props.material(definition), true))) {
            try (Stage stage = stageOf(model)) {
                long drawn = stage.view().picture().drawnPixels();

                stage.renderManager().setForcedTechnique("PreNormalPass");

                assertThat(stage.view().picture().drawnPixels()).isEqualTo(drawn);
                assertThat(stage.view().picture().distinctColours()).isGreaterThan(1000);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {Props.LIT_NODES, Props.UNSHADED_NODES})
    void instancesDrawAndCastAsSeparateGeometries(String definition) {
        Picture separate = shadowed(crowd(Props.material(definition), false));
        Node controlled = crowd(Props.material(definition), true);

        assertThat(shadowed(controlled).mismatchShare(separate)).isLessThan(ROUNDING);

        controlled.addControl(new MeshLodControl());
        Node reduced = crowd(Props.material(definition), false);
        reduced.addControl(new MeshLodControl());
        assertThat(shadowed(controlled).mismatchShare(shadowed(reduced))).isLessThan(ROUNDING);
        assertThat(controlled.getControl(MeshLodControl.class).getStats().notes())
                .isEmpty();
    }

    private static Material stockFor(String definition) {
        return definition.equals(Props.LIT_NODES)
                ? Scenes.lighting(ColorRGBA.White)
                : Props.material(Materials.UNSHADED);
    }

    /** Its targets turn the normals too, and their weights add up to more than 1. */
    private static Node morphing(Material material, float weight) {
        Node model = Rigs.morphingBall(material, 3);
        for (MorphTarget target : ((Geometry) model.getChild(0)).getMesh().getMorphTargets()) {
            target.setBuffer(Type.Normal, target.getBuffer(Type.Position));
        }
        Rigs.morph(model, weight, weight * 0.7f, weight);
        return model;
    }

    private static Node crowd(Material material, boolean instanced) {
        material.setBoolean("UseInstancing", instanced);
        Node crowd = instanced ? new InstancedNode("crowd") : new Node("crowd");
        for (int i = 0; i < 3; i++) {
            crowd.attachChild(Props.geometry(LUMP, material)
                    .scale(0.4f + 0.1f * i)
                    .rotate(i, 2 * i, 1)
                    .move(new Vector3f(0.8f, 0.4f, -0.2f).mult(i - 1f)));
        }
        if (crowd instanceof InstancedNode node) {
            node.instance();
        }
        return crowd;
    }

    private static Stage stageOf(Spatial model) {
        Stage stage = new Stage(240, 180);
        stage.show(model);
        Scenes.light(stage.root());
        stage.view().lookAt(Props.ROCK_BOUND, 2.5f);
        return stage;
    }

    private static Picture shadowed(Spatial model) {
        model.setShadowMode(ShadowMode.CastAndReceive);
        try (Stage stage = stageOf(model)) {
            Props.addFloor(stage, Props.ROCK_BOUND);
            Props.addSunShadows(stage);
            LodestoneControl control = model.getControl(LodestoneControl.class);
            if (control != null) {
                LodScene.settle(stage, (MeshLodControl) control);
            }
            stage.frame();
            return stage.view().picture();
        }
    }
}
