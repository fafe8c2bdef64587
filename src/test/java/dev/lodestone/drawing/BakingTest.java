package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.BakeState;
import dev.lodestone.LodStats;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The bake in the background: progress, cancelling and sharing. */
class BakingTest {
    /** Large enough that its bake far outlasts the few calls a test makes while it runs. */
    private static final Shape LARGE = Shapes.rock(64);

    @Test
    void progressRisesToOneWithNoFrameDrawn() {
        Geometry model = Scenes.geometry("model", LARGE.mesh());
        MeshLodControl control = new MeshLodControl();
        LodStats stats = control.getStats();
        List<Float> progress = new ArrayList<>();

        model.addControl(control);
        Stage.await(() -> progress.add(stats.bakeProgress()) && stats.bakeState() != BakeState.BAKING);

        assertThat(progress)
                .isSorted()
                .allMatch(share -> share >= 0 && share <= 1)
                .anyMatch(share -> share > 0 && share < 1);
        assertThat(stats.bakeState()).isEqualTo(BakeState.READY);
        assertThat(stats.bakeProgress()).isEqualTo(1);
        assertThat(control.isSettled()).as("settled before any frame").isFalse();
    }

    @Test
    void everyFrameDuringTheBakeIsRight() {
        try (LodScene scene = new LodScene(LARGE.mesh())) {
            scene.view.lookAt(scene.model, 10);
            assertThat(scene.control.getStats().bakeState()).isEqualTo(BakeState.BAKING);

            do {
                scene.assertWithinError();
            } while (scene.control.getStats().bakeState() == BakeState.BAKING);

            scene.from(10).assertReduced();
            LodStats stats = scene.control.getStats();
            assertThat(stats.sourceTriangles()).isEqualTo(LARGE.triangleCount());
            assertThat(stats.drawnTriangles()).isEqualTo(scene.submitted());
            assertThat(stats.drawCalls()).isPositive();
            assertThat(stats.path()).isNotBlank();
            assertThat(stats.toString()).hasLineCount(1);
        }
    }

    @Test
    void aCancelledBakeLeavesFullDetailAndCanStartAgain() {
        try (LodScene scene = new LodScene(LARGE.mesh())) {
            scene.control.cancelBake();

            scene.from(10).assertSameAsFullDetail();
            assertThat(scene.control.getStats().bakeState()).isEqualTo(BakeState.CANCELLED);
            assertThat(scene.submitted()).isEqualTo(LARGE.triangleCount());

            scene.control.startBake();

            scene.from(10).assertReduced();
            assertThat(scene.control.getStats().bakeState()).isEqualTo(BakeState.READY);
        }
    }

    @Test
    void cancellingOneInstanceLeavesTheOthersBake() {
        Mesh mesh = LARGE.mesh();
        try (LodScene cancelled = new LodScene(mesh);
                LodScene other = new LodScene(mesh)) {
            cancelled.control.cancelBake();

            other.from(10).assertReduced();
        }
    }

    @Test
    void instancesShareOneBakeAndChooseTheirOwnLevels() {
        Mesh mesh = Shapes.bumpySphere(5).mesh();
        try (LodScene scene = new LodScene(mesh)) {
            long beforeFirst = GlContext.get().uploadedBytes();
            long near = scene.from(2).submitted();
            long uploaded = GlContext.get().uploadedBytes();
            assertThat(scene.control.getStats().gpuBytes()).isBetween(1L, uploaded - beforeFirst);

            Spatial clone = scene.model.clone();
            Spatial stranger = Scenes.geometry("stranger", mesh);
            stranger.addControl(new MeshLodControl());
            assertThat(stranger.getControl(MeshLodControl.class).getStats().bakeState())
                    .as("with no wait")
                    .isEqualTo(BakeState.READY);
            for (Spatial instance : List.of(clone, stranger)) {
                instance.move(scene.view.camera().getDirection().mult(40));
                scene.stage.root().attachChild(instance);
            }
            scene.view.camera().setFrustumFar(100);
            LodScene.settle(scene.stage, clone.getControl(MeshLodControl.class));

            assertThat(scene.submitted() - near).isBetween(2L, near / 2);
            assertThat(GlContext.get().uploadedBytes()).isEqualTo(uploaded);
        }
    }

    @Test
    void instancesUnderOneControlShareTheirGpuData() {
        Mesh mesh = Shapes.bumpySphere(4).mesh();

        assertThat(uploadsForRowOf(5, mesh.deepClone()) - uploadsForRowOf(1, mesh.deepClone()))
                .as("bytes more, of which each matrix takes 48 in each of two views")
                .isBetween(0L, 500L);
    }

    private static long uploadsForRowOf(int instances, Mesh mesh) {
        Node row = new Node("row");
        for (int i = 0; i < instances; i++) {
            row.attachChild(Scenes.geometry("instance " + i, mesh).move(3 * i, 0, 0));
        }
        try (LodScene scene = new LodScene(row)) {
            long before = GlContext.get().uploadedBytes();
            scene.from(8).assertReduced();
            return GlContext.get().uploadedBytes() - before;
        }
    }
}
