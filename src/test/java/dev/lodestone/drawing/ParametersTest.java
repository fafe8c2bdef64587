package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.jme3.material.MatParamOverride;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.scene.Node;
import com.jme3.shader.VarType;
import dev.lodestone.DebugView;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Shapes;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A material parameter draws just what the control's property would, from the next frame on. */
class ParametersTest {
    static Stream<Arguments> settings() {
        return Stream.of(
                setting("LodPixelError", 15f, control -> control.setPixelError(15)),
                setting("LodUniformLevel", 0.005f, control -> control.setUniformLevel(0.005f)),
                setting("LodSilhouetteWeight", 1f, control -> control.setSilhouetteWeight(1)),
                setting("LodMorphRange", 4f, control -> control.setMorphRange(4)),
                setting("LodDebugView", DebugView.LEVEL.ordinal(), control -> control.setDebugView(DebugView.LEVEL)));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void setOnAMaterial(MatParamOverride parameter, Consumer<MeshLodControl> property) {
        Material material = Props.material(Props.LIT_NODES);
        assertActsAs(
                property,
                material,
                scene -> material.setParam(parameter.getName(), parameter.getVarType(), parameter.getValue()),
                scene -> material.clearParam(parameter.getName()));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void overriddenAboveAStockMaterial(MatParamOverride parameter, Consumer<MeshLodControl> property) {
        assertActsAs(
                property,
                Props.rock().getMaterial(),
                scene -> scene.stage.root().addMatParamOverride(parameter),
                scene -> parameter.setEnabled(false));
    }

    @Test
    void readFromAMaterialFile() {
        Material fromFile = GlContext.assets().loadMaterial("dev/lodestone/drawing/Coarse.j3m");
        try (LodScene scene = new LodScene(Props.geometry(Props.ROCK, fromFile))) {
            scene.control.setUniformLevel(1);
            scene.control.setDebugView(DebugView.WIREFRAME);
            Picture byParameters = scene.from(2).view.picture();

            scene.model.setMaterial(Props.material(Props.LIT_NODES));
            scene.control.setPixelError(6);
            scene.control.setUniformLevel(0);
            scene.control.setSilhouetteWeight(0.5f);
            scene.control.setMorphRange(1);
            scene.control.setDebugView(DebugView.MORPH);

            assertThat(scene.view.picture().differingPixels(byParameters)).isZero();
            scene.assertReduced();
        }
    }

    @Test
    void anOverrideWinsOverTheMaterialAndMayChangeItsValue() {
        Material material = Props.material(Props.UNSHADED_NODES);
        material.setFloat("LodUniformLevel", 0.5f);
        MatParamOverride override = new MatParamOverride(VarType.Float, "LodUniformLevel", 0.25f);
        try (LodScene scene = new LodScene(Props.geometry(Props.ROCK, material))) {
            scene.control.setDrawMode(DrawMode.SINGLE_PASS);
            assertThat(scene.from(3).submitted()).isEqualTo(Props.ROCK.getTriangleCount() / 2);

            scene.model.addMatParamOverride(override);
            assertThat(scene.submitted()).isEqualTo(Props.ROCK.getTriangleCount() / 4);

            override.setValue(1f);
            assertThat(scene.submitted()).isEqualTo(Props.ROCK.getTriangleCount());
        }
    }

    @Test
    void anOverrideOnOneInstanceLeavesTheOtherAlone() {
        Node pair = new Node("pair");
        pair.attachChild(Props.rock().move(-1.5f, 0, 0));
        pair.attachChild(pair.getChild(0).clone(false).move(3, 0, 0));
        pair.getChild(0).addMatParamOverride(new MatParamOverride(VarType.Float, "LodUniformLevel", 0.25f));
        try (LodScene scene = new LodScene(pair)) {
            scene.control.setUniformLevel(1);

            assertThat(scene.from(3).submitted()).isEqualTo(Props.ROCK.getTriangleCount() * 5 / 4);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "LodPixelError, -1",
        "LodPixelError, NaN",
        "LodUniformLevel, 1.5",
        "LodSilhouetteWeight, 2",
        "LodMorphRange, Infinity",
        "LodDebugView, 9",
        "LodDebugView, -1"
    })
    void aBadValueWarnsOnceAndLeavesTheControlInCharge(String name, String value) {
        // Its own mesh, since a message is logged once for each.
        var model = Props.geometry(Shapes.bumpySphere(3).mesh(), Props.material(Materials.LIGHTING));
        try (Warnings warnings = new Warnings();
                LodScene scene = new LodScene(model)) {
            Picture before = scene.from(8).view.picture();

            model.addMatParamOverride(
                    name.equals("LodDebugView")
                            ? new MatParamOverride(VarType.Int, name, Integer.valueOf(value))
                            : new MatParamOverride(VarType.Float, name, Float.valueOf(value)));

            for (int frame = 0; frame < 3; frame++) {
                assertThat(scene.view.picture().differingPixels(before)).isZero();
            }
            assertThat(warnings.messages()).singleElement().asString().contains(name, value);
            assertThat(scene.control.getStats().notes()).isEqualTo(warnings.messages());
        }
    }

    /** Starts from a capture, which must not outlive the change by a frame. */
    private static void assertActsAs(
            Consumer<MeshLodControl> property, Material material, Consumer<LodScene> set, Consumer<LodScene> clear) {
        try (LodScene scene = new LodScene(Props.geometry(Props.ROCK, material))) {
            scene.control.setDrawMode(DrawMode.STREAM_OUTPUT);
            scene.control.setPixelError(4);
            Picture before = scene.from(2).view.picture();

            set.accept(scene);
            Picture byParameter = scene.view.picture();
            assertThat(scene.control.getPixelError()).isEqualTo(4);
            clear.accept(scene);
            Picture cleared = scene.view.picture();
            property.accept(scene.control);
            Picture byProperty = scene.view.picture();

            assertThat(byParameter.differingPixels(before)).isGreaterThan(before.drawnPixels() / 4);
            assertThat(byParameter.differingPixels(byProperty)).isLessThan(before.drawnPixels() / 1000);
            assertThat(cleared.differingPixels(before)).isLessThan(before.drawnPixels() / 1000);
        }
    }

    private static Arguments setting(String name, Number value, Consumer<MeshLodControl> property) {
        VarType type = value instanceof Float ? VarType.Float : VarType.Int;
        return argumentSet(name, new MatParamOverride(type, name, value), property);
    }
}
