package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.nio.FloatBuffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Edits whose mark for upload is gone by the time the model is drawn. */
class UnseenEditsTest {
    private static final int FRAMES_IN_A_ROUND = 256;

    private final Mesh mesh = Shapes.bumpySphere(4).mesh();
    private final LodScene scene = new LodScene(new Stage(320, 180), Scenes.geometry("model", mesh));

    @BeforeEach
    void bake() {
        scene.from(6).assertReduced();
    }

    @AfterEach
    void close() {
        scene.close();
    }

    @Test
    void anEditWhileCulledShowsAtOnce() {
        Geometry other = Scenes.geometry("other", mesh);
        scene.stage.root().attachChild(other);
        scene.model.move(0, 500, 0);
        scene.stage.frame();

        scaleFirstVertices(1);
        scene.stage.frame();
        other.removeFromParent();
        scene.model.move(0, -500, 0);

        assertFullDetailAndThenReduced();
    }

    @Test
    void aPreloadedEditOfEveryVertexShowsAtOnce() {
        scaleFirstVertices(mesh.getVertexCount());
        scene.stage.renderManager().preloadScene(scene.model);

        assertFullDetailAndThenReduced();
    }

    @Test
    void aPreloadedEditOfOneVertexShowsWithinARound() {
        scaleFirstVertices(1);
        scene.stage.renderManager().preloadScene(scene.model);

        for (int frame = 0; frame < FRAMES_IN_A_ROUND && scene.control.isSettled(); frame++) {
            scene.stage.frame();
        }

        assertFullDetailAndThenReduced();
    }

    private void assertFullDetailAndThenReduced() {
        assertThat(scene.submitted()).isEqualTo(mesh.getTriangleCount());
        scene.compareWith(Scenes.geometry("twin", mesh.deepClone()));
        scene.from(6).assertWithinError();
        scene.assertReduced();
    }

    private void scaleFirstVertices(int count) {
        FloatBuffer positions = mesh.getFloatBuffer(Type.Position);
        for (int i = 0; i < 3 * count; i++) {
            positions.put(i, positions.get(i) * 0.7f);
        }
        mesh.getBuffer(Type.Position).setUpdateNeeded();
    }
}
