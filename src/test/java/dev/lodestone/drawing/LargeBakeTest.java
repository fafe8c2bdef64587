package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.DebugView;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Length;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.FloatBuffer;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** A large bake is kept on the GPU alone, and made again when the context is lost. */
class LargeBakeTest {
    private static final long PAUSE_NANOS = 100_000_000;
    /** One test, since each would have to bake the model. */
    @Test
    void itLeavesTheCpuAndStillSurvivesRestartsAndSaving() {
        // Flat shading makes a large bake of few triangles.
        Mesh mesh = Shapes.rock(66).flatShaded();
        long before = directBytes();
        try (Warnings warnings = new Warnings();
                LodScene scene = new LodScene(new Stage(160, 120), Scenes.geometry("model", mesh))) {
            scene.control.setDrawMode(DrawMode.SINGLE_PASS);
            scene.control.setPixelNormals(false);
            Picture reduced = scene.from(3).view.picture();
            scene.assertReduced();
            long onGpu = scene.control.getStats().gpuBytes();
            assertThat(onGpu).isGreaterThan(16 << 20);
            Stage.await(() -> directBytes() - before < onGpu / 5);

            for (int restart = 0; restart < 2; restart++) {
                GlContext.get().restart();
                scene.assertSameAsFullDetail();
                assertThat(scene.control.isSettled()).isFalse();
                settleSlowly(scene);
                assertThat(scene.view.picture().differingPixels(reduced)).isZero();
            }
            Stage.await(() -> directBytes() - before < onGpu / 5);
            assertThat(scene.control.getStats().gpuBytes()).isEqualTo(onGpu);

            Spatial loaded = Scenes.load(Scenes.save(scene.model));
            try (LodScene other = new LodScene(new Stage(160, 120), loaded)) {
                assertThat(other.from(3).view.picture().differingPixels(reduced))
                        .isZero();
            }
            scene.control.setDebugView(DebugView.ERROR);
            assertThat(scene.from(3).view.picture().distinctColours()).isGreaterThan(30);
            assertThat(warnings.messages()).isEmpty();

            if (Length.of(0, 1) > 0) {
                assertAnUnannouncedEditEndsInANewBake(scene, mesh);
            }
        }
    }

    private static void assertAnUnannouncedEditEndsInANewBake(LodScene scene, Mesh mesh) {
        MeshLodControl control = scene.control;
        control.setDebugView(DebugView.NONE);
        FloatBuffer normals = mesh.getFloatBuffer(Type.Normal);
        normals.put(1000, normals.get(1000) + 0.5f);
        GlContext.get().restart();
        scene.stage.frame();
        settleSlowly(scene);
        scene.assertReduced();
        scene.assertLooksLikeFullDetail();
    }

    /** Frames at full detail would take the cores from the work that they wait for. */
    private static void settleSlowly(LodScene scene) {
        scene.stage.frameUntil(() -> {
            LockSupport.parkNanos(PAUSE_NANOS);
            return scene.control.isSettled() && scene.control.getStats().notes().isEmpty();
        });
    }

    private static long directBytes() {
        System.gc();
        return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .mapToLong(BufferPoolMXBean::getMemoryUsed)
                .sum();
    }
}
