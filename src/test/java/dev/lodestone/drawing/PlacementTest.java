package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.jme3.bounding.BoundingSphere;
import com.jme3.collision.CollisionResults;
import com.jme3.math.Ray;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.View;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the model and the cameras are must not matter, only how large the model looks. */
class PlacementTest {
    private static final Shape LUMP = Shapes.bumpySphere(4);
    private static final Mesh MESH = LUMP.mesh();

    @ParameterizedTest
    @ValueSource(floats = {0.01f, 100})
    void theSamePictureAtAnotherScaleHasTheSameTriangles(float scale) {
        int unscaled = live(Scenes.geometry("model", MESH));

        // Rounding can carry a collapse that is on the point of ending to either side.
        assertThat(live(Scenes.geometry("model", MESH).scale(scale))).isCloseTo(unscaled, within(4));
        // A bake of other coordinates breaks its ties differently.
        assertThat(live(Scenes.geometry(
                        "model", LUMP.moved(p -> p.multLocal(scale)).mesh())))
                .isCloseTo(unscaled, withinPercentage(5));
    }

    @Test
    void aParallelCameraDrawsTheSameTrianglesFromAnyDistance() {
        try (LodScene scene = new LodScene(MESH)) {
            List<Integer> live = new ArrayList<>();
            for (float distance : new float[] {10, 2000}) {
                scene.view.lookAt(new BoundingSphere(2, Vector3f.ZERO), distance / 2);
                scene.view.makeParallel(12);
                scene.view.camera().setFrustumNear(distance - 2);
                LodScene.settle(scene.stage, scene.control);
                live.add(scene.assertWithinError().liveTriangles());
                scene.assertReduced();
            }

            assertThat(live.get(1)).isEqualTo(live.get(0));
        }
    }

    @Test
    void followsAParentThatIsMovedFarTurnedAndUnevenlyScaled() {
        Geometry part = Scenes.geometry("part", MESH);
        part.setLocalTranslation(0.5f, 0, 0);
        part.rotate(0, 0.7f, 0.3f);
        Node model = new Node("model");
        model.attachChild(part);
        try (LodScene scene = new LodScene(model)) {
            scene.from(3);
            Node parent = scene.stage.root();
            parent.setLocalTranslation(900, -400, 1500);
            parent.rotate(0.4f, 2, -0.6f);
            parent.setLocalScale(6, 1, 2.5f);
            Geometry twin = Scenes.geometry("twin", MESH);
            twin.setLocalTransform(part.getWorldTransform());
            scene.compareWith(twin);

            scene.assertPromisesAndReduction();
            scene.from(3).assertLooksLikeFullDetail();
            assertThat(pick(model, scene.view)).isEqualTo(pick(twin, scene.view));
            scene.view
                    .camera()
                    .lookAtDirection(scene.view.camera().getDirection().negate(), Vector3f.UNIT_Y);
            assertThat(scene.submitted()).as("behind the camera").isZero();
        }
    }

    @Test
    void picksAtFullDetailFromFarAway() {
        try (LodScene scene = new LodScene(MESH)) {
            scene.from(60).assertReduced();

            assertThat(pick(scene.model, scene.view)).isEqualTo(pick(Scenes.geometry("twin", LUMP.mesh()), scene.view));
        }
    }

    @Test
    void twoViewportsEachGetTheirOwnDetailWithNoThrashing() {
        try (LodScene scene = new LodScene(MESH)) {
            long nearAlone = scene.from(2).submitted();
            View far = scene.stage.addView(320, 240);
            far.lookAt(scene.model, 12);
            scene.assertWithinError();
            scene.assertWithinError(far);
            long farCount = far.submittedTriangles();
            long uploaded = GlContext.get().uploadedBytes();

            for (int frame = 0; frame < 3; frame++) {
                assertThat(scene.submitted()).isEqualTo(nearAlone);
                assertThat(far.submittedTriangles()).isEqualTo(farCount).isBetween(1L, nearAlone / 4);
            }

            assertThat(GlContext.get().uploadedBytes()).isEqualTo(uploaded);
            assertThat(scene.control.isSettled()).isTrue();
        }
    }

    @Test
    void halfOfASplitScreenCountsItsOwnPixels() {
        try (LodScene half = new LodScene(new Stage(640, 720), Scenes.geometry("model", MESH));
                LodScene whole = new LodScene(MESH)) {
            half.view.camera().setViewPort(0, 1, 0, 0.5f);

            assertThat(half.from(4).triangles().live())
                    .isEqualTo(whole.from(4).triangles().live());
        }
    }

    private static int live(Spatial model) {
        try (LodScene scene = new LodScene(model)) {
            scene.from(5).assertReduced();
            return scene.assertWithinError().liveTriangles();
        }
    }

    /** Returns the triangle and the point that a ray through the middle of the view hits first. */
    private static List<Object> pick(Spatial target, View view) {
        CollisionResults hits = new CollisionResults();
        target.collideWith(new Ray(view.camera().getLocation(), view.camera().getDirection()), hits);
        return List.of(
                hits.getClosestCollision().getTriangleIndex(),
                hits.getClosestCollision().getContactPoint());
    }
}
