package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector3f;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Footprint;
import dev.lodestone.testing.Length;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Hours of a game, pressed into tiny frames: memory, OpenGL objects and threads level off. */
class SoakTest {
    private static final int ROUNDS = Length.of(24, 2000);
    private static final int FRAMES = Length.of(400, 20_000);

    /** A terrain keeps the detail of a viewport that has gone for 600 frames. */
    private static final int WARM_UP_FRAMES = Length.of(750, 5000);

    private final Warnings warnings = new Warnings();
    private final Stage stage = new Stage(64, 48);
    private final Random random = new Random(1);
    private final List<WeakReference<Object>> dropped = new ArrayList<>();

    @AfterEach
    void close() {
        stage.close();
        warnings.close();
        assertThat(warnings.messages()).isEmpty();
        assertThat(Footprint.workers()).allMatch(Thread::isDaemon);
    }

    @AfterAll
    static void everyWorkerEndsWhenIdle() {
        Stage.await(() -> Footprint.workers().isEmpty());
    }

    @ParameterizedTest
    @EnumSource
    void attachingCloningDetachingAndReloadingLeavesNothingBehind(Controls kind) {
        Spatial original = subject(kind, 2, 33);
        stage.show(original);
        stage.view().lookAt(original, 3);
        stage.frameUntil(control(original)::isSettled);
        byte[] file = Scenes.save(original);
        for (int round = 0; round < 8; round++) {
            comeAndGo(kind, original, file, round);
        }
        Footprint before = footprint();

        for (int round = 0; round < ROUNDS; round++) {
            comeAndGo(kind, original, file, round);
        }

        // A worker may still be on its way out of a bake that nobody waits for.
        Stage.await(() -> Footprint.workers().stream().noneMatch(worker -> worker.getState() == Thread.State.RUNNABLE));
        Footprint.take();
        // The engine's scratch space remembers the last spatial whose transform was asked for.
        assertThat(dropped.stream().filter(reference -> reference.get() != null).count())
                .as("dropped spatials and controls that are still held, of %d", dropped.size())
                .isLessThanOrEqualTo(2);
        dropped.clear();
        footprint().assertLevelWith(before, kind + ", " + ROUNDS + " rounds");
    }

    @ParameterizedTest
    @EnumSource
    void aFlightWithTeleportsEditsAndPassingViewportsLevelsOff(Controls kind) {
        Spatial subject = subject(kind, 4, 129);
        stage.show(subject);
        stage.view().lookAt(subject, 3);
        stage.frameUntil(control(subject)::isSettled);
        fly(subject, WARM_UP_FRAMES);
        Footprint before = footprint();

        fly(subject, FRAMES);

        footprint().assertLevelWith(before, kind + ", " + FRAMES + " frames");
        assertThat(control(subject).getStats().splits()).isPositive();
        assertThat(stage.view().picture().drawnPixels()).isPositive();
    }

    @Test
    void patchesFreeTheirCacheAtOnceWhenItIsResizedOrLeft() {
        Spatial subject = subject(Controls.PATCH, 2, 0);
        PatchLodControl control = (PatchLodControl) control(subject);
        stage.show(subject);
        stage.view().lookAt(subject, 3);
        stage.frameUntil(control::isSettled);
        long objects = Footprint.take().glObjects();

        for (int size = 17; size < 21; size++) {
            control.setCacheBytes(size * 1024L);
            stage.frame();
            assertThat(Footprint.countGlObjects()).isLessThanOrEqualTo(objects);
        }
        stage.root().detachAllChildren();
        subject.removeControl(control);
        stage.frame();

        assertThat(Footprint.countGlObjects()).isLessThan(objects);
    }

    /** A control lets go of the viewports that a collection has found only when it next meets one. */
    private Footprint footprint() {
        Footprint.take();
        frameWithPassingViewport();
        return Footprint.take();
    }

    /** Some copies are given time to settle and others not; some lose their control, and others are just dropped. */
    private void comeAndGo(Controls kind, Spatial original, byte[] file, int round) {
        List<Spatial> copies = new ArrayList<>(List.of(original.clone(), Scenes.load(file)));
        if (round % 8 == 0) {
            copies.add(subject(kind, 2, 33));
        }
        original.removeControl(LodestoneControl.class);
        original.addControl(tuned(kind, 33));
        dropped.add(new WeakReference<>(copies.get(0).clone()));
        copies.forEach(stage.root()::attachChild);
        stage.frameUntil(() ->
                round % 4 != 0 || copies.stream().allMatch(copy -> control(copy).isSettled()));
        for (Spatial copy : copies) {
            dropped.add(new WeakReference<>(copy));
            dropped.add(new WeakReference<>(control(copy)));
            if (round % 3 == 0) {
                copy.removeControl(LodestoneControl.class);
            }
            copy.removeFromParent();
        }
        stage.frameUntil(control(original)::isSettled);
    }

    private void fly(Spatial subject, int frames) {
        Vector3f toward = new Vector3f();
        float radii = 1;
        int bump = 0;
        for (int frame = 0; frame < frames; frame++) {
            if (frame % 25 == 0) {
                toward.set(random.nextFloat() - 0.5f, 0.05f + random.nextFloat() / 2, random.nextFloat() - 0.5f);
                radii = 1 + 8 * random.nextFloat() * random.nextFloat();
                control(subject).setPixelError(0.25f + random.nextFloat());
            }
            if (frame % 10 == 0 && control(subject) instanceof TerrainControl terrain) {
                // Each bump is levelled again, since ground that grew ever rougher would rightly take more memory.
                boolean raises = frame % 20 == 0;
                bump = raises ? random.nextInt(129 * 129) : bump;
                terrain.adjustSamples(bump % 129, bump / 129, 1, 1, new float[] {raises ? 1 : -1});
            }
            radii *= 0.98f;
            stage.view().lookAt(subject.getWorldBound(), radii, toward.addLocal(0.01f, 0, 0));
            if (frame % 50 == 0) {
                frameWithPassingViewport();
            }
            stage.frame();
        }
        stage.view().lookAt(subject, 3);
        stage.frameUntil(control(subject)::isSettled);
    }

    /** As a light probe's faces and a screenshot have. */
    private void frameWithPassingViewport() {
        ViewPort passing = stage.renderManager()
                .createPreView("passing", stage.view().camera().clone());
        passing.setOutputFrameBuffer(stage.view().viewPort().getOutputFrameBuffer());
        passing.attachScene(stage.root());
        stage.frame();
        stage.renderManager().removePreView(passing);
    }

    private static LodestoneControl control(Spatial spatial) {
        return spatial.getControl(LodestoneControl.class);
    }

    private static Spatial subject(Controls kind, int subdivisions, int samples) {
        Node node = new Node("subject");
        if (!kind.isTerrain()) {
            Geometry rock =
                    Scenes.geometry("rock", Shapes.bumpySphere(subdivisions).mesh());
            node.attachChild(rock);
        }
        node.addControl(tuned(kind, samples));
        return node;
    }

    /** With caches so small that they fill within the warm-up, and every path that makes objects of its own. */
    private static LodestoneControl tuned(Controls kind, int samples) {
        LodestoneControl control = kind.create();
        if (control instanceof MeshLodControl mesh) {
            mesh.setDrawMode(DrawMode.STREAM_OUTPUT);
        } else if (control instanceof PatchLodControl patches) {
            patches.setResidual(0.005f);
            patches.setCacheBytes(16 << 10);
        } else if (control instanceof CabttControl cabtt) {
            cabtt.setCacheBytes(256 << 10);
        }
        if (control instanceof TerrainControl terrain) {
            terrain.setHeightField(Fields.mountains(samples, samples));
        }
        return control;
    }
}
