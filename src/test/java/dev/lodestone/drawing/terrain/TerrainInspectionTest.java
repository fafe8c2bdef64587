package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import dev.lodestone.DebugView;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.TerrainViews;
import dev.lodestone.testing.View;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Debug views, the frozen camera, and views that come and go. */
class TerrainInspectionTest {
    private static final HeightField HILLS = Fields.mountains(257, 200);

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS", "NSS_WORLD"})
    void eachDebugViewHasItsOwnColoursOnTheSameSurface(Setup setup) {
        try (ControlledScene<TerrainControl> scene = setup.scene(HILLS)) {
            scene.control.setMaterial(new Material(GlContext.assets(), Materials.UNSHADED));
            List<Picture> pictures = new ArrayList<>(List.of(scene.from(1).view.picture()));
            for (DebugView view : List.of(DebugView.LEVEL, DebugView.ERROR, DebugView.PIECE, DebugView.CACHE_AGE)) {
                scene.control.setDebugView(view);
                Picture picture = scene.view.picture();

                assertThat(picture.drawnPixels()).isEqualTo(pictures.get(0).drawnPixels());
                pictures.forEach(other ->
                        assertThat(picture.mismatchShare(other)).as("%s", view).isGreaterThan(0.1));
                if (view != DebugView.CACHE_AGE) {
                    assertThat(picture.distinctColours()).as("%s", view).isGreaterThan(view == DebugView.LEVEL ? 2 : 8);
                }
                pictures.add(picture);
            }
            assertThat(scene.stats.notes()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void aDebugViewThatCannotBeSplicedLeavesTheTerrainAsItWas(Setup setup) {
        try (ControlledScene<TerrainControl> scene = setup.scene(HILLS)) {
            scene.control.setMaterial(
                    new Material(GlContext.assets(), "dev/lodestone/drawing/terrain/Untintable.j3md"));
            Picture plain = scene.from(1).view.picture();

            scene.control.setDebugView(DebugView.PIECE);

            assertThat(plain.drawnPixels()).isPositive();
            assertThat(scene.view.picture().differingPixels(plain)).isZero();
            assertThat(scene.stats.notes()).singleElement().asString().contains("without the debug view PIECE");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void aFrozenCameraKeepsDetailAndCullingAndTheCacheCountsItsHits(Setup setup) {
        try (ControlledScene<TerrainControl> scene = setup.scene(HILLS)) {
            long triangles = scene.from(0).stats.drawnTriangles();
            scene.control.setFrozen(true);
            scene.stage.frame();

            assertThat(scene.from(3).stats.drawnTriangles()).isEqualTo(triangles);

            scene.control.setFrozen(false);
            scene.settle().assertFaithful();
            scene.from(0);
            Camera camera = scene.view.camera();
            camera.lookAtDirection(camera.getDirection().add(0.01f, 0, 0), Vector3f.UNIT_Y);
            scene.settle();
            assertThat(scene.stats.cacheHits()).isPositive();
            assertThat(scene.stats.cacheMisses()).isPositive();
            assertThat(scene.stats.cacheBytes()).isBetween(1L, scene.stats.gpuBytes());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void aTerrainUnderANegativeScaleShowsItsTopInEveryFrame(Setup setup) {
        try (ControlledScene<TerrainControl> scene = setup.scene(HILLS)) {
            long upright = scene.fromAbove().view.picture().drawnPixels();
            scene.terrain.setLocalScale(-1, 1, 1);
            scene.settle();

            for (int frame = 0; frame < 2; frame++) {
                assertThat(scene.view.picture().drawnPixels()).isGreaterThan(upright * 9 / 10);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aMirroredSecondViewFollowsEditsAndNeitherThrashes(Setup setup) {
        try (ControlledScene<TerrainControl> scene = setup.scene(HILLS)) {
            // As a water reflection's, this camera is under the ground.
            View mirror = scene.stage.addView(160, 90);
            TerrainViews.look(mirror.camera(), HILLS, new Vector3f(-60, -20, 40), Vector3f.ZERO);
            scene.from(0);

            TerrainEditsTest.dig(scene.control, 110, 110, 5, 25);

            scene.settle().assertFaithful();
            scene.settle();
            long work = scene.stats.splits() + scene.stats.merges() + scene.stats.builds();
            assertThat(scene.check(mirror).openEdges()).isZero();
            assertThat(scene.check(mirror).sampleError()).isLessThanOrEqualTo(1);
            assertThat(scene.stats.splits() + scene.stats.merges() + scene.stats.builds())
                    .isEqualTo(work);
        }
    }
}
