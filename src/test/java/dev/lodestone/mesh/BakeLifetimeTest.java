package dev.lodestone.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.evolution.draw.BakedMeshGroup;
import dev.lodestone.internal.evolution.draw.MeshInstance;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.lang.ref.WeakReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A bake lives as long as a control uses it, and no longer. */
class BakeLifetimeTest {
    private static final Shape BALL = Shapes.bumpySphere(3);
    private static final Shape RIGHT = BALL.keeping(t -> BALL.centre(t).x >= 0);
    private static final int MOST_COLLECTIONS = 20;

    private final Stage stage = new Stage(64, 64);
    private final Node model = new Node("halves");
    private final Geometry left =
            Scenes.geometry("left", BALL.keeping(t -> BALL.centre(t).x < 0).mesh());
    private final Geometry right = Scenes.geometry("right", RIGHT.mesh());
    private final MeshLodControl control = new MeshLodControl();

    @BeforeEach
    void bake() {
        model.attachChild(left);
        model.attachChild(right);
        model.addControl(control);
        stage.show(model);
        stage.view().lookAt(model, 4);
        stage.frameUntil(control::isSettled);
    }

    @AfterEach
    void close() {
        stage.close();
    }

    @Test
    void theBakeWithAReplacedNeighbourIsFreed() {
        WeakReference<BakedMeshGroup> before = new WeakReference<>(bakeOf(left));

        right.setMesh(RIGHT.mesh());
        stage.frame();
        stage.frameUntil(control::isSettled);

        assertFreed(before);
        assertThat(bakeOf(left)).isSameAs(bakeOf(right));
    }

    @Test
    void removingTheLastControlFreesTheBake() {
        WeakReference<BakedMeshGroup> before = new WeakReference<>(bakeOf(left));

        model.removeControl(control);

        assertFreed(before);
    }

    @Test
    void aBakeInUseOutlivesACollection() {
        BakedMeshGroup before = bakeOf(left);
        System.gc();

        model.attachChild(Scenes.geometry("other", BALL.mesh()).move(3, 0, 0));
        stage.frame();
        stage.frameUntil(control::isSettled);

        assertThat(bakeOf(left)).isSameAs(before);
    }

    private void assertFreed(WeakReference<BakedMeshGroup> bake) {
        for (int i = 0; i < MOST_COLLECTIONS && !bake.refersTo(null); i++) {
            stage.frame();
            System.gc();
        }
        assertThat(bake.get()).isNull();
    }

    private static BakedMeshGroup bakeOf(Geometry geometry) {
        return ((MeshInstance) ((GeometryEntry) RenderHook.drawerOf(geometry)).instance()).baked;
    }
}
