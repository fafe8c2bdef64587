package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import dev.lodestone.Preloader;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.GlCalls;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts the calls that would hold up a real GPU: writes to textures between draws, and linking during play. */
class StallsTest {
    private final Stage stage = new Stage(320, 180);
    private final GlCalls calls = GlContext.get().calls();

    /** Shaders are cached with their definitions, so these have never been linked. */
    private final AssetManager assets = new DesktopAssetManager(true);

    @AfterEach
    void close() {
        stage.close();
    }

    /** The cache is large enough for every map, or has to evict some as the camera goes round. */
    @ParameterizedTest
    @ValueSource(longs = {16 << 20, 600 << 10})
    void patchesUploadAHandfulOfTimesAndBeforeTheFirstDraw(long cacheBytes) {
        // A mesh of its own, so that its cache starts empty.
        try (PatchScene scene = new PatchScene(Scenes.geometry("rock", PatchScene.ROCK.deepClone()), control -> {
            control.setResidual(0.002f);
            control.setCacheBytes(cacheBytes);
        })) {
            scene.stage.root().setShadowMode(ShadowMode.CastAndReceive);
            Props.addSunShadows(scene.stage, 256);
            for (int i = 1; i <= 3; i++) {
                scene.stage.root().attachChild(scene.model.clone().move(0, -0.5f * i, -3f * i));
            }
            scene.from(12);
            long mostMisses = 0;
            long most = 0;
            for (int frame = 0; frame < 40; frame++) {
                scene.view.lookAt(
                        scene.model.getWorldBound(),
                        // The jump needs more maps at once than prefetching can have loaded.
                        frame < 20 ? 12 - frame * 0.2f : 3 - frame * 0.03f,
                        new Vector3f(FastMath.sin(frame * 0.05f), 0.3f, FastMath.cos(frame * 0.05f)));
                scene.view.camera().setFrustumFar(40);
                long draws = calls.draws;
                long writes = calls.textureWrites;
                long misses = scene.stats.cacheMisses();

                scene.stage.frame();

                mostMisses = Math.max(mostMisses, scene.stats.cacheMisses() - misses);
                most = Math.max(most, calls.textureWrites - writes);
                assertThat(calls.drawsBeforeLastTextureWrite)
                        .as("frame %d: %s", frame, scene.stats)
                        .isLessThanOrEqualTo(draws);
            }
            assertThat(mostMisses).as("maps that one frame lacked").isGreaterThan(50);
            assertThat(most).isBetween(2L, 9L);
        }
    }

    @Test
    void afterPreloadingNothingIsLinkedInPlay() throws InterruptedException {
        List<LodestoneControl> controls = fillScene();
        List<Double> progress = new ArrayList<>();
        Camera camera = stage.view().camera();
        Vector3f home = camera.getLocation().clone();

        Preloader.run(stage.renderManager(), stage.view().viewPort(), stage.root(), progress::add);

        assertThat(progress).isSorted().endsWith(1.0).hasSizeGreaterThan(controls.size());
        assertThat(camera.getLocation()).isEqualTo(home);
        assertThat(controls).allMatch(LodestoneControl::isSettled);
        long links = calls.links;
        for (LodestoneControl control : controls) {
            for (float radii : new float[] {2, 6}) {
                stage.view().lookAt(control.getSpatial(), radii);
                stage.frameUntil(control::isSettled);
                assertThat(control.getStats().drawnTriangles()).isPositive();
            }
            if (control instanceof TerrainControl terrain) {
                terrain.adjustSamples(30, 30, 1, 1, new float[] {1});
                stage.frameUntil(control::isSettled);
            }
        }
        assertThat(calls.links).isEqualTo(links);
    }

    @Test
    void withoutPreloadingAFrameLinksOneProgramAndShowsEverything() throws InterruptedException {
        List<LodestoneControl> controls = fillScene().stream()
                .filter(control -> !(control instanceof TerrainControl))
                .toList();
        for (LodestoneControl control : controls) {
            control.cancelBake();
            control.setEnabled(false);
            control.getSpatial().setLocalTranslation(2.5f * controls.indexOf(control) - 4, 0, 0);
        }
        stage.view().camera().setLocation(new Vector3f(0, 1, 8));
        stage.view().camera().lookAt(Vector3f.ZERO, Vector3f.UNIT_Y);
        Picture fullDetail = stage.view().picture();
        long before = calls.links;

        for (LodestoneControl control : controls) {
            control.startBake();
            control.awaitBake(share -> {});
            control.setEnabled(true);
        }

        stage.frameUntil(() -> {
            long links = calls.links;
            assertThat(stage.view().picture().drawnPixels()).isCloseTo(fullDetail.drawnPixels(), withinPercentage(4));
            assertThat(calls.links - links).isLessThanOrEqualTo(1);
            return controls.stream().allMatch(LodestoneControl::isSettled);
        });
        assertThat(calls.links - before).isGreaterThan(4);
        assertThat(controls).noneMatch(control -> control.getStats().path().equals("full detail"));
    }

    /** Every control in two materials, far apart and out of view, under a sun that casts shadows. */
    private List<LodestoneControl> fillScene() {
        List<LodestoneControl> controls = new ArrayList<>();
        for (Controls kind : Controls.values()) {
            for (String definition : List.of(
                    Materials.LIGHTING, kind.isTerrain() ? "MatDefs/Lodestone/Terrain.j3md" : Materials.UNSHADED)) {
                LodestoneControl control = kind.create();
                Spatial subject = kind.subject(control);
                subject.setMaterial(new Material(assets, definition));
                stage.root().attachChild(subject.move(5000f * (controls.size() + 1), 0, 0));
                controls.add(control);
            }
        }
        stage.root().setShadowMode(ShadowMode.CastAndReceive);
        Scenes.light(stage.root());
        Props.addSunShadows(stage, 256);
        return controls;
    }
}
