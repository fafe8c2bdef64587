package dev.lodestone.drawing.terrain;

import static dev.lodestone.drawing.terrain.Setup.CABTT;
import static dev.lodestone.drawing.terrain.Setup.CABTT_WORLD;
import static dev.lodestone.drawing.terrain.Setup.NSS;
import static dev.lodestone.drawing.terrain.Setup.NSS_WORLD;
import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tiles are lit, queried and edited as the one field that they were cut from. */
class NeighbourNormalsTest {
    private static final int CUT_X = 20;
    private static final int CUT_Z = 28;

    /** It bends sharply at every sample, so that a one-sided slope is far off. */
    private static final HeightField WHOLE =
            Fields.of(49, 49, (x, z) -> Math.sin(1.3 * x + 0.2 * z) + Math.cos(1.1 * z - 0.3 * x));

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noLineShowsInALitPictureEvenAfterAnEdit(boolean byVertices) {
        Material material = Scenes.lighting(ColorRGBA.White);
        material.setBoolean("VertexLighting", byVertices);
        Picture before;
        Picture after;
        try (TiledScene one = new TiledScene(WHOLE)) {
            TerrainControl whole = one.add(CABTT, 0, 0, 48, 48);
            before = picture(one, material);
            whole.adjustSamples(CUT_X - 1, CUT_Z - 3, 2, 4, filled(8, 1.5f));
            after = picture(one, material);
        }
        try (TiledScene scene = new TiledScene(WHOLE)) {
            TerrainControl first = scene.add(CABTT, 0, 0, CUT_X, CUT_Z);
            scene.addTurned(NSS, CUT_X, 0, 48, CUT_Z);
            scene.add(byVertices ? NSS : NSS_WORLD, 0, CUT_Z, CUT_X, 48);
            scene.addTurned(byVertices ? CABTT : CABTT_WORLD, CUT_X, CUT_Z, 48, 48);
            assertThat(offPixels(picture(scene, material), before)).isLessThan(5);
            first.adjustSamples(CUT_X - 1, CUT_Z - 3, 2, 4, filled(8, 1.5f));
            assertThat(offPixels(picture(scene, material), after)).isLessThan(5);
            assertThat(first.getStats().notes()).noneMatch(note -> note.contains("line"));

            scene.unjoin();
            assertThat(offPixels(picture(scene, material), after)).isGreaterThan(500);
        }
    }

    @Test
    void theDefaultMaterialHasOneSnowLineForAllTiles() {
        HeightField ramp = Fields.of(49, 49, (x, z) -> (x + z) / 8 + WHOLE.sample((int) x, (int) z) / 4 - 6);
        Picture whole;
        try (TiledScene one = new TiledScene(ramp)) {
            one.add(CABTT, 0, 0, 48, 48);
            whole = picture(one, null);
        }
        try (TiledScene scene = new TiledScene(ramp)) {
            scene.add(CABTT, 0, 0, 12, 48);
            scene.addTurned(NSS, 12, 0, 24, 48);
            scene.add(NSS, 24, 0, 48, 48);
            assertThat(offPixels(picture(scene, null), whole)).isLessThan(5);
        }
    }

    @Test
    void queriesGiveTheNormalsOfOneFieldBeforeAnyFrame() {
        TerrainControl whole = new CabttControl(WHOLE);
        try (TiledScene scene = new TiledScene(WHOLE)) {
            scene.add(CABTT, 0, 0, CUT_X, 48);
            scene.addTurned(NSS, CUT_X, 0, 48, 48);
            for (float x = -5.5f; x < -2.5f; x += 0.25f) {
                for (float z = -24; z < 24; z += 1.7f) {
                    Vector3f normal = scene.tiles.get(x < -4 ? 0 : 1).getWorldNormal(x, z, null);
                    assertThat(normal.distance(whole.getWorldNormal(x, z, null)))
                            .isLessThan(1e-4f);
                }
            }
        }
    }

    @Test
    void tilesWithOtherCellSizesAgreeOnTheirEdge() {
        try (TiledScene scene = new TiledScene(WHOLE)) {
            TerrainControl coarse = scene.add(CABTT, 0, 0, CUT_X, 48, 4);
            TerrainControl fine = scene.add(CABTT, CUT_X, 0, 48, 48);
            for (int z = -24; z <= 24; z += 4) {
                assertThat(fine.getWorldNormal(-4, z, null).distance(coarse.getWorldNormal(-4, z, null)))
                        .isLessThan(1e-4f);
            }
        }
    }

    @Test
    void anEditOfSharedSamplesReachesEveryTileThatHasThemAndCountsOnce() {
        try (TiledScene scene = TiledScene.quartered(WHOLE, CUT_X, CUT_Z, CABTT, CABTT, CABTT, CABTT)) {
            float corner = WHOLE.sample(CUT_X, CUT_Z);
            scene.tiles.get(3).adjustSamples(0, 0, 1, 1, new float[] {2});
            scene.stage.root().updateLogicalState(0);
            assertThat(scene.tiles).allMatch(tile -> tile.getWorldHeight(-4, 4) == corner + 2);

            // The same brush on every tile, as a game that knows of its tiles would apply it.
            for (int tile = 0; tile < 4; tile++) {
                scene.tiles.get(tile).adjustSamples(tile % 2 == 0 ? 19 : -1, tile < 2 ? 27 : -1, 3, 3, filled(9, -1));
            }
            scene.stage.root().updateLogicalState(0);
            assertThat(scene.tiles).allMatch(tile -> tile.getWorldHeight(-4, 4) == corner + 2 - 1);
        }
    }

    @Test
    void aSampleThatDiffersFromItsNeighboursIsEditedAlone() {
        try (TiledScene scene = new TiledScene(WHOLE)) {
            TerrainControl west = scene.add(CABTT, 0, 0, CUT_X, 48);
            TerrainControl east = scene.add(CABTT, CUT_X, 0, 48, 48);
            west.setSamples(CUT_X, 5, 1, 1, new float[] {3});
            east.setSamples(0, 5, 1, 1, new float[] {-7});
            scene.stage.root().updateLogicalState(0);
            assertThat(west.getHeightField().sample(CUT_X, 5)).isEqualTo(3);
            west.adjustSamples(CUT_X, 5, 1, 1, new float[] {-9});
            scene.stage.root().updateLogicalState(0);
            assertThat(east.getHeightField().sample(0, 5)).isEqualTo(-7);
        }
    }

    private static Picture picture(TiledScene scene, Material material) {
        for (TerrainControl tile : scene.tiles) {
            tile.setMaterial(material);
            tile.setPixelError(0);
        }
        return scene.look(new Vector3f(-2, 26, 14), new Vector3f(-4, 0, 4))
                .settle()
                .view
                .picture();
    }

    /** Those that differ by more than 8 of 255. */
    private static int offPixels(Picture picture, Picture reference) {
        int off = 0;
        for (int y = 0; y < ControlledScene.HEIGHT; y++) {
            for (int x = 0; x < ControlledScene.WIDTH; x++) {
                off += Math.abs((picture.argb(x, y) & 0xff) - (reference.argb(x, y) & 0xff)) > 8 ? 1 : 0;
            }
        }
        return off;
    }

    private static float[] filled(int count, float value) {
        float[] values = new float[count];
        Arrays.fill(values, value);
        return values;
    }
}
