package dev.lodestone.drawing.terrain;

import static dev.lodestone.drawing.terrain.Setup.CABTT;
import static dev.lodestone.drawing.terrain.Setup.CABTT_WORLD;
import static dev.lodestone.drawing.terrain.Setup.NSS;
import static dev.lodestone.drawing.terrain.Setup.NSS_WORLD;
import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Length;
import dev.lodestone.testing.PixelReport;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Terrains whose edges meet are shut in every frame. */
class NeighbourCracksTest {
    private static final HeightField WHOLE = Fields.mountains(257, 257);
    private static final int VIEWS = Length.of(4, 100);

    @Test
    void tilesThatJustMissEachOtherDoCrack() {
        try (TiledScene scene = mixed()) {
            scene.unjoin();
            long cracks = 0;
            for (int view = 0; view < 2; view++) {
                cracks +=
                        scene.lookFrom(0.7f + 3 * view, 60, 30).settle().check().crackPixels();
            }
            assertThat(cracks).isGreaterThan(100);
        }
    }

    @Test
    void anyMixOfControlsAndErrorsIsShutWhileWorkIsPending() {
        try (TiledScene scene = mixed()) {
            ((CabttControl) scene.tiles.get(0)).setWorkBudget(2);
            ((NssControl) scene.tiles.get(1)).setWorkBudget(100);
            assertShutThroughTeleports(scene);
        }
    }

    @Test
    void whatIsSeenStaysWithinTheErrorFromAboveAndBelow() {
        try (TiledScene scene = TiledScene.quartered(WHOLE, 100, 150, CABTT, NSS, NSS, CABTT)) {
            for (int view = 0; view < VIEWS; view++) {
                scene.lookFrom(0.4f + 1.7f * view, 70, view % 2 == 0 ? 4 : -80).settle();
                assertThat(scene.assertShut().largestPixelError()).isLessThan(1 + PixelReport.RASTER_ALLOWANCE);
            }
        }
    }

    @Test
    void partialOverlapsTurnedTilesAndOtherCellSizesAreShutUnderATiltedParent() {
        try (TiledScene scene = new TiledScene(WHOLE)) {
            scene.add(NSS, 0, 0, 120, 256, 8);
            scene.addTurned(CABTT, 120, 0, 256, 90).setPixelError(4);
            scene.addTurned(NSS, 120, 90, 184, 256).setPixelError(3);
            scene.add(CABTT, 184, 90, 256, 256, 2);
            scene.land.rotate(0.2f, 0.9f, -0.1f).move(300, -40, 77);
            assertShutThroughTeleports(scene);
            scene.land.rotate(0, 0.5f, 0);
            scene.lookFrom(1, 50, 30).assertShut();
        }
    }

    @Test
    void subdividedDetailedAndPagedTilesAreShut() {
        try (TiledScene scene = TiledScene.quartered(WHOLE, 118, 140, NSS, NSS, NSS_WORLD, CABTT_WORLD)) {
            ((NssControl) scene.tiles.get(0)).setSubdivisions(2);
            NssControl detailed = (NssControl) scene.tiles.get(1);
            detailed.setDetailLevels(2);
            detailed.setDetailAmplitude(0.5f);
            scene.tiles.forEach(tile -> tile.setPixelError(3));
            assertShutThroughTeleports(scene);
        }
    }

    @Test
    void noFrameOfAFlightAlongASeamCracks() {
        try (TiledScene scene = mixed()) {
            scene.lookFrom(0, 60, 5).settle();
            for (int frame = 0; frame < 3 * VIEWS; frame++) {
                // Right over the seam, so that the strip is seen edge-on.
                Vector3f eye = new Vector3f(60 - frame % 100 * 0.7f, WHOLE.maxHeight() + 5, 0);
                scene.look(eye, eye.add(-20, -25, frame % 3 - 1)).assertShut();
            }
        }
    }

    @Test
    void tilesAreShutInTheFrameInWhichTheyComeOrAreEdited() {
        try (TiledScene scene = mixed()) {
            scene.lookFrom(2.3f, 50, 30).settle();
            Spatial corner = scene.tiles.get(3).getSpatial();
            long triangles = scene.tiles.get(0).getStats().drawnTriangles();
            corner.removeFromParent();
            assertThat(scene.check().crackPixels()).isGreaterThan(1000);
            TerrainControl fresh = scene.add(NSS, 128, 128, 256, 256);
            scene.assertShut();
            fresh.getSpatial().removeFromParent();
            scene.land.attachChild(corner);
            scene.assertShut();
            assertThat(scene.tiles.get(0).getStats().drawnTriangles()).isEqualTo(triangles);

            for (int tile = 0; tile < 4; tile++) {
                float[] dent = {-2, -3, -4, -5, -4, -3, -2, -4, -1};
                scene.tiles.get(tile).adjustSamples(tile % 2 == 0 ? 126 : 0, tile < 2 ? 110 : 10, 3, 3, dent);
                scene.assertShut();
            }
        }
    }

    @Test
    void aFieldIsJoinedToItsMirrorImage() {
        try (TiledScene scene = new TiledScene(WHOLE)) {
            scene.add(CABTT, 0, 0, 128, 256).setPixelError(8);
            scene.add(NSS, 0, 0, 128, 256).getSpatial().move(128, 0, 0).scale(-1, 1, 1);
            for (int side = -1; side <= 1; side += 2) {
                scene.look(new Vector3f(25 * side, 70, 0), Vector3f.ZERO).settle();
                assertThat(scene.view.picture().drawnPixels())
                        .isEqualTo(ControlledScene.WIDTH * ControlledScene.HEIGHT);
            }
        }
    }

    @Test
    void aTerrainAboveAnotherIsNotJoinedToIt() {
        try (TiledScene scene = new TiledScene(WHOLE)) {
            TerrainControl low = scene.add(CABTT, 0, 0, 128, 256);
            TerrainControl high = scene.add(CABTT, 128, 0, 256, 256);
            scene.lookFrom(3, 200, 40).settle();
            assertThat(low.getStats().drawCalls() + high.getStats().drawCalls()).isEqualTo(3);
            high.getSpatial().move(0, 20, 0);
            scene.settle();
            assertThat(low.getStats().drawCalls() + high.getStats().drawCalls()).isEqualTo(2);
        }
    }

    private static TiledScene mixed() {
        TiledScene scene = TiledScene.quartered(WHOLE, 128, 128, CABTT, NSS, NSS, CABTT);
        float[] errors = {1, 6, 2, 8};
        for (int tile = 0; tile < errors.length; tile++) {
            scene.tiles.get(tile).setPixelError(errors[tile]);
        }
        return scene;
    }

    private static void assertShutThroughTeleports(TiledScene scene) {
        Random random = new Random(3);
        for (int jump = 0; jump < VIEWS; jump++) {
            scene.lookFrom(7 * random.nextFloat(), 10 + 70 * random.nextFloat(), 3 + 40 * random.nextFloat());
            scene.assertShut();
            scene.assertShut();
            if (jump % 2 == 1) {
                scene.settle().assertShut();
            }
        }
    }
}
