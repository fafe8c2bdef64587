package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.light.Light;
import com.jme3.light.PointLight;
import com.jme3.light.SpotLight;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import dev.lodestone.LodestoneControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A model that is lit at its vertices keeps those that its light needs, and no more. */
class VertexLightingTest {
    private final Stage stage = new Stage(240, 180);

    @AfterEach
    void close() {
        stage.close();
    }

    @ParameterizedTest
    @EnumSource(names = {"MESH", "PATCH"})
    void underTheSunAModelReduces(Controls kind) {
        Scenes.light(stage.root());

        assertLitAlike(kind, litAtVertices(Shapes.icosphere(5)), 4, 0.1);
    }

    @Test
    void aHighlightKeepsItsShape() {
        Scenes.light(stage.root());
        Geometry ball = litAtVertices(Shapes.icosphere(5));
        ball.getMaterial().setColor("Diffuse", ColorRGBA.DarkGray);
        ball.getMaterial().setColor("Specular", ColorRGBA.White);
        ball.getMaterial().setFloat("Shininess", 24);

        assertLitAlike(Controls.MESH, ball, 4, 0.2);
    }

    static Stream<Light> lamps() {
        Vector3f above = new Vector3f(0.2f, 0.1f, 0.5f);
        return Stream.of(
                new PointLight(above, 3),
                new SpotLight(above.mult(3), Vector3f.UNIT_Z.negate(), 9, ColorRGBA.White, 0.1f, 0.5f));
    }

    @ParameterizedTest
    @MethodSource("lamps")
    void aFlatFloorKeepsItsPoolOfLight(Light lamp) {
        stage.root().addLight(lamp);

        assertLitAlike(Controls.MESH, litAtVertices(Shapes.sheet(80, 80)), 3, 0.1);
    }

    private void assertLitAlike(Controls kind, Geometry model, float radii, double mostShareOfTriangles) {
        stage.show(model);
        stage.view().lookAt(model, radii);
        Picture full = stage.view().picture();
        LodestoneControl control = kind.create();
        model.addControl(control);
        stage.frameUntil(control::isSettled);

        assertThat(stage.view().picture().mismatchShare(full)).isLessThan(0.002);
        assertThat(control.getStats().drawnTriangles())
                .isBetween(1L, (long) (model.getTriangleCount() * mostShareOfTriangles));
    }

    private static Geometry litAtVertices(Shape shape) {
        Geometry model = Scenes.geometry("model", shape.mesh());
        model.getMaterial().setBoolean("VertexLighting", true);
        return model;
    }
}
