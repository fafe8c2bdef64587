package dev.lodestone.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.jme3.bounding.BoundingSphere;
import com.jme3.material.MatParamOverride;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue.Bucket;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.shape.Box;
import com.jme3.scene.shape.Sphere;
import com.jme3.shader.VarType;
import com.jme3.terrain.geomipmap.TerrainLodControl;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.BakeState;
import dev.lodestone.LodestoneControl;
import dev.lodestone.Preloader;
import dev.lodestone.drawing.Warnings;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One control on an untagged scene. */
class SceneLodControlTest {
    private static final Mesh ROCK = Shapes.bumpySphere(4).mesh();
    private static final Mesh TILE = Shapes.hills(24, 24).mesh();

    private final Stage stage = new Stage(320, 180);
    private final Node scene = new Node("scene");
    private final SceneLodControl lod = new SceneLodControl();

    @BeforeEach
    void show() {
        stage.show(scene);
        Scenes.light(stage.root());
        stage.view().lookAt(new BoundingSphere(4, new Vector3f()), 4);
    }

    @AfterEach
    void close() {
        stage.close();
    }

    @Test
    void itReducesAnUntaggedSceneAndIsUndoneExactly() {
        TerrainQuad quad = addQuad();
        quad.addControl(new TerrainLodControl());
        Geometry rock = addRock(0);
        addRock(3).setUserData("lodestone", "mesh");
        MatParamOverride games = new MatParamOverride(VarType.Float, "LodErrorScale", 1f);
        scene.addMatParamOverride(games);
        Picture before = stage.view().picture();
        long full = stage.view().submittedTriangles();
        List<Object> contents = contentsOf(scene);

        scene.addControl(lod);
        settle();

        assertThat(placesOf(lod))
                .containsExactlyInAnyOrder("CabttControl land", "MeshLodControl rock 0", "MeshLodControl rock 3");
        assertThat(rock.getNumControls()).isZero();
        assertThat(stage.view().submittedTriangles()).isLessThan(full / 4);
        assertThat(lod.getStats().sourceTriangles()).isEqualTo(2L * ROCK.getTriangleCount() + 2 * 64 * 64);
        assertThat((double) stage.view().picture().drawnPixels()).isCloseTo(before.drawnPixels(), withinPercentage(2));

        scene.removeControl(lod);
        assertThat(contentsOf(scene)).isEqualTo(contents);
        assertThat(scene.getLocalMatParamOverrides()).singleElement().isSameAs(games);
        assertThat(quad.getControl(TerrainLodControl.class).isEnabled()).isTrue();
        assertThat(stage.view().picture().differingPixels(before)).isZero();
        assertThat(stage.view().submittedTriangles()).isEqualTo(full);
    }

    @Test
    void itLeavesAloneWhatIsNotItsToTake() {
        addRock(0).addControl(new PatchLodControl());
        addRock(1).setQueueBucket(Bucket.Sky);
        addRock(2).setQueueBucket(Bucket.Gui);
        Node exempt = new Node("exempt");
        exempt.setUserData("lodestone", "none");
        exempt.attachChild(addRock(3));
        exempt.attachChild(addQuad());
        scene.attachChild(exempt);
        scene.attachChild(Scenes.geometry("crate", new Box(1, 1, 1)));

        try (Warnings warnings = new Warnings()) {
            scene.addControl(lod);
            lod.startBake();
            Stage.await(() -> {
                lod.update(0);
                return lod.getStats().bakeState() == BakeState.READY;
            });

            assertThat(placesOf(lod)).containsExactlyInAnyOrder("PatchLodControl rock 0", "MeshLodControl exempt");
            assertThat(lod.getStats().notes()).isEmpty();
            assertThat(warnings.messages()).isEmpty();
        }
    }

    @Test
    void aLargeRigidScanGetsPatches() {
        Geometry scan = Scenes.geometry("scan", new Sphere(502, 502, 1));
        scene.attachChild(scan);
        scene.addControl(lod);
        assertThat(placesOf(lod)).containsExactly("PatchLodControl scan");
        scene.removeControl(lod);

        scan.getMesh().setBuffer(VertexBuffer.Type.TexCoord3, 2, new float[2 * scan.getVertexCount()]);
        scene.addControl(lod);
        assertThat(placesOf(lod)).containsExactly("MeshLodControl scan");
        scene.removeControl(lod);
    }

    @Test
    void aTileThatArrivesLaterSharesAControlWithItsNeighboursAndLeavesNoCrack() {
        Shape whole = Shapes.hills(48, 24);
        float middle = whole.boundingSphere().getCenter().x;
        Geometry west = Scenes.geometry(
                "west", whole.keeping(face -> whole.centre(face).x < middle).mesh());
        Geometry east = Scenes.geometry(
                "east", whole.keeping(face -> whole.centre(face).x >= middle).mesh());
        Node floor = new Node("floor");
        floor.attachChild(west);
        scene.attachChild(floor);
        scene.attachChild(Scenes.geometry("apart", TILE).move(0, 0.1f, 0));
        lod.setErrorScale(6);
        scene.addControl(lod);
        settle();
        assertThat(placesOf(lod)).containsExactlyInAnyOrder("MeshLodControl west", "MeshLodControl apart");

        scene.attachChild(east);
        assertThat(lod.isSettled()).isFalse();
        settle();
        assertThat(placesOf(lod)).containsExactlyInAnyOrder("MeshLodControl scene", "MeshLodControl apart");

        scene.detachChildNamed("apart");
        stage.view().lookAt(scene, 3);
        settle();
        Picture drawn = stage.view().picture();
        assertThat(lod.getStats().drawnTriangles()).isLessThan(whole.triangleCount() / 4);
        Node reference = new Node();
        reference.attachChild(west);
        reference.attachChild(east);
        reference.addControl(new MeshLodControl());
        scene.attachChild(reference);
        settle();
        assertThat(placesOf(lod)).hasSize(1);
        assertThat(stage.view().picture().differingPixels(drawn)).isZero();
    }

    @Test
    void whatComesAndGoesDisturbsNothingElseAndIsLetGo() {
        addRock(0);
        scene.addControl(lod);
        settle();
        LodestoneControl staying = lod.getControls().get(0);

        for (int frame = 0; frame < 20; frame++) {
            Geometry bullet = Scenes.geometry("bullet", new Box(0.1f, 0.1f, 0.1f));
            scene.attachChild(bullet);
            stage.frame();
            assertThat(lod.isSettled()).isTrue();
            bullet.removeFromParent();
        }
        Geometry visitor = addRock(2);
        TerrainQuad quad = addQuad();
        stage.frameUntil(() -> {
            assertThat(staying.isSettled()).isTrue();
            return lod.isSettled();
        });
        assertThat(lod.getControls()).hasSize(3);

        visitor.removeFromParent();
        quad.removeFromParent();
        stage.frame();
        assertThat(lod.getControls()).containsExactly(staying);
        assertThat(quad.getControl(CabttControl.class)).isNull();
    }

    @Test
    void thePreloaderWaitsForWhatHasNotBeenNoticedYet() throws InterruptedException {
        scene.addControl(lod);
        lod.setTriangleBudget(10);
        addRock(0);
        addRock(1);
        addQuad();

        Preloader.run(stage.renderManager(), stage.view().viewPort(), scene, progress -> {});

        assertThat(lod.isSettled()).isTrue();
        assertThat(lod.getControls()).hasSize(3);
        assertThat(stage.view().submittedTriangles()).isLessThan(lod.getStats().sourceTriangles() / 4);
    }

    @Test
    void aTerrainControlThatTheGameAddsOrRemovesHasTheLastWord() {
        TerrainQuad replaced = addQuad();
        TerrainQuad freed = addQuad();
        scene.addControl(lod);
        NssControl games = new NssControl();
        replaced.addControl(games);
        freed.removeControl(CabttControl.class);
        settle();

        assertThat(lod.getControls()).containsExactly(games);
        assertThat(replaced.getChild(0).getCullHint()).isEqualTo(Spatial.CullHint.Always);
        replaced.removeControl(games);
        assertThat(replaced.getChild(0).getCullHint()).isNotEqualTo(Spatial.CullHint.Always);
    }

    @Test
    void theScaleReachesTheGamesOwnControlsAndABudgetSteersIt() {
        addRock(0);
        MeshLodControl games = new MeshLodControl();
        addRock(3).addControl(games);
        lod.setErrorScale(0.25f);
        scene.addControl(lod);
        settle();
        long fine = games.getStats().drawnTriangles();
        long budget = lod.getStats().drawnTriangles() / 2;

        lod.setTriangleBudget(budget);
        AtomicInteger calls = new AtomicInteger();
        lod.whenSettled(calls::incrementAndGet);
        stage.frameUntil(() -> calls.get() > 0);

        assertThat(lod.getStats().drawnTriangles()).isBetween(budget * 7 / 10, budget);
        assertThat(games.getStats().drawnTriangles()).isLessThan(fine * 6 / 10);
        float steered = lod.getCurrentErrorScale();
        for (int frame = 0; frame < 40; frame++) {
            stage.frame();
        }
        assertThat(lod.getCurrentErrorScale()).isEqualTo(steered);
        assertThat(calls).hasValue(1);

        lod.setTriangleBudget(0);
        assertThat(lod.isSettled()).isFalse();
        settle();
        assertThat(games.getStats().drawnTriangles()).isEqualTo(fine);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cloned", "saved", "saved in version 1"})
    void aCopyKeepsTheSettingsAndCanBeUndoneByItself(String how) throws IOException {
        addQuad(17);
        scene.attachChild(Scenes.geometry("ball", Shapes.icosphere(2).mesh()));
        scene.attachChild(Scenes.geometry("tagged", Shapes.icosphere(1).mesh()));
        scene.getChild("tagged").setUserData("lodestone", "mesh");
        int parts = contentsOf(scene).size();
        lod.setErrorScale(2);
        lod.setTriangleBudget(5000);
        lod.setFrameTimeBudget(0.05f);
        lod.setMaxErrorScale(3);
        lod.setPixelError(1.5f);
        scene.addControl(lod);
        settle();

        Spatial copy;
        try (InputStream file = getClass().getResourceAsStream("scene-v1.j3o")) {
            copy = how.equals("cloned")
                    ? scene.clone()
                    : Scenes.load(how.equals("saved") ? Scenes.save(scene) : file.readAllBytes());
        }
        SceneLodControl copied = copy.getControl(SceneLodControl.class);
        stage.show(copy);
        stage.frameUntil(copied::isSettled);

        assertThat(Controls.settingsOf(copied)).isEqualTo(Controls.settingsOf(lod));
        assertThat(placesOf(copied)).containsExactlyInAnyOrderElementsOf(placesOf(lod));
        assertThat(copied.getStats().drawnTriangles()).isEqualTo(lod.getStats().drawnTriangles());
        copy.removeControl(copied);
        assertThat(contentsOf(copy)).hasSize(parts);
        assertThat(lod.getControls()).hasSize(3);
        assertThat(scene.getLocalMatParamOverrides().get(0).getValue()).isEqualTo(2f);
    }

    @Test
    void thousandsAreTakenInAFewAtATimeAndThenCostNoGarbage() throws InterruptedException {
        scene.addControl(lod);
        lod.setTriangleBudget(1_000_000);
        Mesh ball = Shapes.icosphere(2).mesh();
        Geometry first = Scenes.geometry("ball", ball);
        for (int i = 0; i < 2500; i++) {
            scene.attachChild(first.clone(false).move(3f * (i % 50), 0, 3f * (i / 50)));
        }
        stage.root().updateGeometricState();
        Stage.await(() -> {
            int before = lod.getControls().size();
            lod.update(0.1f);
            assertThat(lod.getControls().size() - before).isBetween(0, 64);
            return lod.getControls().size() > 200;
        });
        lod.awaitBake(progress -> {});
        assertThat(lod.getControls()).hasSize(2500);
        assertThat(lod.getStats().bakeState()).isEqualTo(BakeState.READY);
        stage.frameUntil(lod::isSettled);
        assertThat(lod.getStats().gpuBytes())
                .isLessThan(2 * lod.getControls().get(0).getStats().gpuBytes() + 100_000);

        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long bytes = 0;
        // The first pass warms up.
        for (int pass = 0; pass < 2; pass++) {
            long start = threads.getCurrentThreadAllocatedBytes();
            for (int frame = 0; frame < 100; frame++) {
                lod.update(0.1f);
                lod.isSettled();
            }
            bytes = threads.getCurrentThreadAllocatedBytes() - start;
        }
        assertThat(bytes).isLessThan(100);
    }

    private void settle() {
        stage.frameUntil(lod::isSettled);
    }

    private Geometry addRock(int x) {
        Geometry rock = Scenes.geometry("rock " + x, ROCK);
        scene.attachChild(rock.move(x, 1, 0));
        return rock;
    }

    private TerrainQuad addQuad() {
        return addQuad(65);
    }

    private TerrainQuad addQuad(int samples) {
        float[] heights = Fields.heights(Fields.mountains(samples, samples));
        TerrainQuad quad = new TerrainQuad("land", samples / 2 + 1, samples, heights);
        quad.setMaterial(Scenes.lighting(ColorRGBA.Gray));
        quad.setLocalScale(0.1f, 0.02f, 0.1f);
        scene.attachChild(quad);
        return quad;
    }

    private static List<String> placesOf(SceneLodControl control) {
        return control.getControls().stream()
                .map(one ->
                        one.getClass().getSimpleName() + " " + one.getSpatial().getName())
                .toList();
    }

    /** Every spatial, with its cull hint, its controls and its overrides. */
    private static List<Object> contentsOf(Spatial root) {
        List<Object> contents = new ArrayList<>();
        root.depthFirstTraversal(spatial -> {
            contents.addAll(List.of(spatial, spatial.getLocalCullHint()));
            IntStream.range(0, spatial.getNumControls()).forEach(i -> contents.add(spatial.getControl(i)));
            contents.addAll(spatial.getLocalMatParamOverrides());
        });
        return contents;
    }
}
