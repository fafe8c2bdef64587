package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.light.PointLight;
import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import com.jme3.scene.BatchNode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.shape.Sphere;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.bean.Property;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.nio.FloatBuffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Ways in which games make and change meshes, under both controls for models. */
@ParameterizedClass
@EnumSource(names = {"MESH", "PATCH"})
class ModelHabitsTest {
    private final Stage stage = new Stage(320, 180);
    private final Warnings warnings = new Warnings();

    @Parameter
    Controls kind;

    @AfterEach
    void close() {
        warnings.close();
        stage.close();
    }

    @Test
    void aBatchWhoseShaderLeavesABufferUnreadIsReduced() {
        BatchNode batch = new BatchNode("batch");
        Material material = Scenes.lighting(ColorRGBA.White);
        for (int i = 0; i < 4; i++) {
            batch.attachChild(Props.geometry(new Sphere(32, 32, 1), material).move(3 * i, 0, 0));
        }
        batch.batch();

        assertReduced(show(batch));
    }

    @Test
    void aMeshThatIsEditedInItsFirstFrameIsReduced() {
        Geometry ball = Scenes.geometry("ball", new Sphere(48, 48, 1));
        LodestoneControl control = show(ball);
        nudge(ball.getMesh());

        assertReduced(control);
    }

    @Test
    void aMeshThatIsEditedInEveryFrameSettlesAtFullDetailWithANote() {
        Geometry ball = Scenes.geometry("ball", new Sphere(32, 32, 1));
        LodestoneControl control = show(ball);

        stage.frameUntil(() -> {
            nudge(ball.getMesh());
            return control.isSettled();
        });

        assertThat(stage.view().submittedTriangles()).isEqualTo(ball.getTriangleCount());
        assertThat(warnings.messages()).singleElement().asString().contains("ball", "changes all the time");
        stage.frameUntil(() -> control.getStats().notes().isEmpty());
        warnings.messages().clear();
        assertReduced(control);
    }

    @Test
    void vertexLightingKeepsItsLight() {
        Geometry floor = Scenes.geometry("floor", Shapes.sheet(40, 40).mesh());
        floor.getMaterial().setBoolean("VertexLighting", true);
        LodestoneControl control = show(floor);
        stage.root().addLight(new PointLight(floor.getWorldBound().getCenter().add(0, 0.1f, 0.1f)));
        stage.view().lookAt(floor, 2);
        stage.frameUntil(control::isSettled);
        Picture controlled = stage.view().picture();

        control.setEnabled(false);

        assertThat(controlled.mismatchShare(stage.view().picture())).isZero();
        assertThat(warnings.messages())
                .hasSize(kind == Controls.PATCH ? 1 : 0)
                .allMatch(message -> message.contains("VertexLighting"));
    }

    @Test
    void aSceneThatIsBeingEditedCanLeaveItsBakeOut() throws InterruptedException {
        LodestoneControl control = kind.create();
        Spatial subject = kind.subject(control);
        int unbaked = Scenes.save(kind.subject(kind.create())).length;
        control.awaitBake(share -> {});
        int baked = Scenes.save(subject).length;

        Property.of(control.getClass()).stream()
                .filter(property -> property.name().equals("savingBakes"))
                .forEach(property -> property.set(control, false));
        byte[] file = Scenes.save(subject);

        assertThat(file.length).isLessThan(Math.min(baked, unbaked + 100));
        Spatial loaded = Scenes.load(file);
        assertReduced(show(loaded));
        assertThat(Scenes.save(loaded).length - file.length).as("it stays off").isLessThan((baked - file.length) / 20);
    }

    private LodestoneControl show(Spatial model) {
        if (model.getControl(LodestoneControl.class) == null) {
            model.addControl(kind.create());
        }
        Scenes.light(stage.root());
        stage.show(model);
        stage.view().lookAt(model, 10);
        return model.getControl(LodestoneControl.class);
    }

    private void assertReduced(LodestoneControl control) {
        stage.frameUntil(control::isSettled);
        assertThat(stage.view().submittedTriangles())
                .isBetween(1L, control.getStats().sourceTriangles() / 2);
        assertThat(warnings.messages()).isEmpty();
    }

    private static void nudge(Mesh mesh) {
        FloatBuffer positions = mesh.getFloatBuffer(Type.Position);
        positions.put(0, positions.get(0) + 1e-4f);
        mesh.getBuffer(Type.Position).setUpdateNeeded();
    }
}
