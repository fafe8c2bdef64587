package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.MatParamOverride;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.shader.VarType;
import dev.lodestone.BakeState;
import dev.lodestone.LodStats;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.work.SharedJob;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every control does alike: baking, settling, being disabled, and taking its settings from parameters. */
@ParameterizedClass
@EnumSource(Controls.class)
class LifeCycleTest {
    private final Stage stage = new Stage(320, 180);
    private final Warnings warnings = new Warnings();
    private final List<BakeState> endings = new ArrayList<>();

    @Parameter
    Controls kind;

    @AfterEach
    void close() {
        warnings.close();
        stage.close();
    }

    @Test
    void awaitingNeedsNoFrameAndCallsBackOnce() throws InterruptedException {
        LodestoneControl control = kind.create();
        control.whenBaked(endings::add);
        kind.subject(control);
        List<Double> progress = new ArrayList<>();

        control.awaitBake(progress::add);
        control.awaitBake(share -> {});

        assertThat(progress).isSorted().endsWith(1.0);
        assertThat(endings).containsExactly(BakeState.READY);
    }

    @Test
    void theCallbackComesInAnUpdateWhereItMayChangeTheScene() {
        LodestoneControl control = kind.create();
        Spatial subject = kind.subject(control);
        control.whenBaked(state -> {
            endings.add(state);
            subject.move(1, 0, 0);
        });
        Spatial clone = subject.clone();

        show(subject);
        stage.frameUntil(() -> !endings.isEmpty());
        show(clone);

        assertThat(endings).containsExactly(BakeState.READY);
        assertThat(subject.getLocalTranslation().x).isEqualTo(1);
    }

    @Test
    void aCancelledBakeLeavesAPictureAndCanBeStartedAgain() throws InterruptedException {
        LodestoneControl control = kind.create();
        Spatial subject = whileWorkersAreBusy(() -> {
            Spatial made = kind.subject(control);
            control.whenBaked(endings::add);
            control.cancelBake();
            return made;
        });
        show(subject);

        assertThat(endings).containsExactly(hasBake() ? BakeState.CANCELLED : BakeState.READY);
        assertThat(stage.view().picture().drawnPixels()).isGreaterThan(1000);

        control.startBake();
        control.awaitBake(share -> {});
        stage.frameUntil(control::isSettled);

        assertThat(control.getStats().bakeState()).isEqualTo(BakeState.READY);
        assertThat(control.getStats().drawnTriangles())
                .isBetween(1L, control.getStats().sourceTriangles() - 1);
    }

    @Test
    void cancellingWithNothingBakingChangesNothing() {
        LodestoneControl control = show(kind.subject(kind.create()));
        Picture before = stage.view().picture();

        control.cancelBake();

        assertThat(control.getStats().bakeState()).isEqualTo(BakeState.READY);
        assertThat(stage.view().picture().mismatchShare(before)).isZero();
    }

    @Test
    void readingStatisticsStartsNoWork() throws InterruptedException {
        LodestoneControl control = kind.create();
        Node subject = (Node) kind.subject(control);
        control.awaitBake(share -> {});
        LodStats stats = control.getStats();
        long triangles = stats.sourceTriangles();

        subject.attachChild(Scenes.geometry("added", Shapes.icosphere(3).mesh()));

        whileWorkersAreBusy(() -> {
            assertThat(stats.toString() + stats.notes()).contains("triangles");
            assertThat(stats.bakeProgress()).isEqualTo(1);
            assertThat(stats.bakeState()).isEqualTo(BakeState.READY);
            assertThat(stats.sourceTriangles()).isEqualTo(triangles);

            subject.updateLogicalState(0);
            return assertThat(stats.bakeState()).isEqualTo(kind.isTerrain() ? BakeState.READY : BakeState.BAKING);
        });
    }

    /** The asset manager hands out a clone of what it has loaded, and a loading screen may do nothing but poll that. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLoadedControlBakesWithNoFrame(boolean cloned) {
        Spatial loaded = whileWorkersAreBusy(() -> {
            Spatial read = Scenes.load(Scenes.save(kind.subject(kind.create())));
            Spatial copy = cloned ? read.clone() : read;
            assertThat(copy.getControl(LodestoneControl.class).getStats().bakeState())
                    .isEqualTo(hasBake() ? BakeState.BAKING : BakeState.READY);
            return copy;
        });
        LodStats stats = loaded.getControl(LodestoneControl.class).getStats();

        Stage.await(() -> stats.bakeState() != BakeState.BAKING);

        whileWorkersAreBusy(() -> {
            loaded.updateLogicalState(0);
            return assertThat(stats.bakeState())
                    .as("it has waited for its own bake")
                    .isEqualTo(BakeState.READY);
        });
    }

    @Test
    void aChangeOfSettingUnsettlesAndAFrameOutOfViewSettles() {
        Spatial subject = kind.subject(kind.create());
        LodestoneControl control = show(subject);
        stage.view()
                .camera()
                .lookAtDirection(stage.view().camera().getDirection().negate(), Vector3f.UNIT_Y);

        control.setPixelError(2);

        assertThat(control.isSettled()).isFalse();
        stage.frameUntil(control::isSettled);
        assertThat(control.getStats().drawnTriangles()).isZero();
    }

    @Test
    void aDisabledControlStillHasItsSpatialDrawn() {
        LodestoneControl control = show(kind.subject(kind.create()));
        long reduced = stage.view().submittedTriangles();

        control.setEnabled(false);

        assertThat(stage.view().submittedTriangles())
                .isEqualTo(kind.isTerrain() ? reduced : control.getStats().sourceTriangles());
        assertThat(control.isSettled()).isTrue();
    }

    @Test
    void theErrorScaleMultipliesTheError() {
        Spatial subject = kind.subject(kind.create());
        subject.addMatParamOverride(new MatParamOverride(VarType.Float, "LodErrorScale", 4f));
        long scaled = show(subject).getStats().drawnTriangles();
        LodestoneControl coarse = kind.create();
        coarse.setPixelError(4);

        assertThat(scaled).isEqualTo(show(kind.subject(coarse)).getStats().drawnTriangles());
        assertThat(scaled)
                .isLessThan(show(kind.subject(kind.create())).getStats().drawnTriangles());
    }

    @Test
    void aBadParameterIsIgnoredWithOneNote() {
        long usual = show(kind.subject(kind.create())).getStats().drawnTriangles();
        Spatial subject = kind.subject(kind.create());
        subject.addMatParamOverride(new MatParamOverride(VarType.Float, "LodPixelError", -3f));

        LodStats stats = show(subject).getStats();

        assertThat(stats.drawnTriangles()).isEqualTo(usual);
        assertThat(stats.notes()).singleElement().asString().contains("LodPixelError", "-3");
        assertThat(warnings.messages()).isEqualTo(stats.notes());
    }

    private boolean hasBake() {
        return kind != Controls.CABTT;
    }

    private LodestoneControl show(Spatial subject) {
        if (stage.root().getLocalLightList().size() == 0) {
            Scenes.light(stage.root());
        }
        LodestoneControl control = subject.getControl(LodestoneControl.class);
        stage.show(subject);
        stage.view().lookAt(subject, 3);
        stage.frameUntil(control::isSettled);
        return control;
    }

    /** Runs a step while every worker is held, so that no bake can finish during it. */
    private static <T> T whileWorkersAreBusy(Supplier<T> step) {
        int workers = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
        Phaser held = new Phaser(workers + 1);
        for (int i = 0; i < workers; i++) {
            new SharedJob(held, progress -> {
                held.arriveAndAwaitAdvance();
                held.arriveAndAwaitAdvance();
            });
        }
        held.arriveAndAwaitAdvance();
        try {
            return step.get();
        } finally {
            held.arriveAndAwaitAdvance();
        }
    }
}
