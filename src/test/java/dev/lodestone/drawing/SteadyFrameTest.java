package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.sun.management.ThreadMXBean;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Once settled, a frame sends only uniforms and leaves no garbage. */
class SteadyFrameTest {
    private static final int FRAMES = 400;
    private static final Mesh LUMP = Shapes.bumpySphere(3).mesh();

    @Test
    void noJumpInLevelUploadsABufferOrATexture() {
        try (LodScene scene = new LodScene(Shapes.bumpySphere(4).mesh())) {
            scene.from(6);
            long uploaded = GlContext.get().uploadedBytes();
            Set<Long> counts = new HashSet<>();

            for (float radii : new float[] {100, 1.1f, 40, 2, 20, 3, 10}) {
                scene.view.lookAt(scene.model, radii);
                counts.add(scene.submitted());
            }
            for (float level : new float[] {1, 0.01f, 0.5f}) {
                scene.control.setUniformLevel(level);
                counts.add(scene.submitted());
            }

            assertThat(counts).hasSizeGreaterThan(4);
            assertThat(GlContext.get().uploadedBytes() - uploaded)
                    .as("bytes uploaded")
                    .isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"AUTOMATIC, 20", "STREAM_OUTPUT, 1"})
    void aFrameAllocatesNoMoreThanWithoutTheControl(DrawMode mode, int viewpoints) {
        try (LodScene scene = new LodScene(new Stage(160, 90), model());
                Stage plain = new Stage(160, 90)) {
            Scenes.light(plain.root());
            plain.show(model());
            scene.control.setDrawMode(mode);
            scene.from(6).assertReduced();
            long[] with = new long[FRAMES];
            long[] without = new long[FRAMES];

            // Taking turns gives both scenes the same compiled engine code.
            for (int frame = 0; frame < FRAMES; frame++) {
                with[frame] = bytesAllocatedByFrame(scene.stage, 2 + frame % viewpoints);
                without[frame] = bytesAllocatedByFrame(plain, 2 + frame % viewpoints);
            }

            assertThat(median(with)).as("bytes a frame").isLessThanOrEqualTo(median(without));
        }
    }

    @Test
    void aGeometryComingAndGoingInEveryFrameMakesLittleGarbageForTheOthers() {
        int props = 640;
        Node world = new Node("world");
        Geometry prop = Scenes.geometry("prop", Shapes.icosphere(1).mesh());
        for (int i = 0; i < props; i++) {
            world.attachChild(prop.clone(false).move(3 * i, 0, 0));
        }
        MeshLodControl control = new MeshLodControl();
        world.addControl(control);
        LodScene.awaitBake(control);
        world.updateLogicalState(0);
        long bytesBefore = control.getStats().gpuBytes();
        world.attachChild(Scenes.geometry("late", LUMP).move(0, 5, 0));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] allocated = new long[FRAMES];
        int[] frames = {0};

        // Ends only if the late Geometry is baked in spite of the unrest.
        Stage.await(() -> {
            world.detachChildAt(0);
            world.attachChildAt(prop.clone(false).move(0, -5, frames[0]), 0);
            long before = threads.getCurrentThreadAllocatedBytes();
            world.updateLogicalState(0);
            allocated[frames[0]++ % FRAMES] = threads.getCurrentThreadAllocatedBytes() - before;
            return frames[0] >= FRAMES && control.getStats().gpuBytes() > bytesBefore;
        });

        assertThat(Arrays.stream(allocated).sum() / FRAMES / props)
                .as("bytes a frame for each prop")
                .isLessThan(150);
    }

    private static Node model() {
        Node model = new Node("model");
        for (int i = 0; i < 3; i++) {
            model.attachChild(Scenes.geometry("part " + i, LUMP).move(3 * i, 0, 0));
        }
        return model;
    }

    static long bytesAllocatedByFrame(Stage stage, float radii) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        stage.view().lookAt(stage.root(), radii);
        long before = threads.getCurrentThreadAllocatedBytes();
        stage.frame();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    static long median(long[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
