package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import dev.lodestone.height.HeightField;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Picture;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Procedural detail below the grid. */
class NssDetailTest {
    private static final HeightField FLAT = Fields.of(40, 27, (x, z) -> 5).withCellSize(8, 8);
    private static final Vector3f EYE = new Vector3f(140, 17, 90);
    private static final Vector3f AHEAD = new Vector3f(150, 5, 100);
    private static final float AMPLITUDE = 0.6f;

    @Test
    void itIsOffByDefault() {
        try (NssScene scene = new NssScene(FLAT)) {
            scene.from(EYE, AHEAD);

            assertThat(scene.vertices().values()).containsOnly(5f);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "5, 0", "12, 0", "4, 2"})
    void itIsSeamlessWithinItsAmplitudeAndUnknownToQueries(int levels, int subdivisions) {
        try (NssScene scene = detailed(levels)) {
            scene.control.setSubdivisions(subdivisions);

            NssScene.assertWhole(scene.from(EYE, AHEAD).check());

            Map<Vector2f, Float> vertices = scene.vertices();
            assertThat(vertices.values())
                    .allMatch(height -> Math.abs(height - 5) <= 3.5 * AMPLITUDE)
                    .anyMatch(height -> height > 5 + AMPLITUDE / 3)
                    .anyMatch(height -> height < 5 - AMPLITUDE / 3);
            vertices.forEach((at, height) -> {
                if ((at.x - 4) % 8 == 0 && at.y % 8 == 0) {
                    assertThat(height).as("a real sample").isEqualTo(5);
                }
            });
            assertThat(scene.control.getHeight(new Vector2f(147, 99))).isEqualTo(5);
        }
    }

    @Test
    void itIsTheSameOnEveryVisitAndFromEverySide() {
        try (NssScene scene = detailed(3)) {
            Picture first = scene.from(EYE, AHEAD).view.picture();
            Map<Vector2f, Float> fromHere = scene.vertices();

            scene.from(new Vector3f(-140, 17, -90), Vector3f.ZERO).from(new Vector3f(155, 15, 103), AHEAD);
            Map<Vector2f, Float> fromThere = scene.vertices();

            assertThat(fromHere.keySet())
                    .filteredOn(fromThere::containsKey)
                    .hasSizeGreaterThan(50)
                    .allMatch(at -> at.distance(new Vector2f(150, 100)) > 10
                            || fromHere.get(at).equals(fromThere.get(at)));
            assertThat(scene.from(EYE, AHEAD).view.picture().differingPixels(first))
                    .isZero();
        }
    }

    @Test
    void theSeedAndTheSourceDecideIt() {
        try (NssScene scene = detailed(3)) {
            Picture first = scene.from(EYE, AHEAD).view.picture();

            scene.control.setDetailSeed(7);
            assertThat(scene.settle().view.picture().differingPixels(first)).isGreaterThan(first.drawnPixels() / 2);
            scene.control.setDetailSeed(0);
            assertThat(scene.settle().view.picture().differingPixels(first)).isZero();

            scene.control.setDetailSource((x, z, seed) -> -1);
            scene.settle();
            assertThat(scene.vertices().values())
                    .allMatch(height -> height <= 5)
                    .anyMatch(height -> height < 4.5);
        }
    }

    private static NssScene detailed(int levels) {
        NssScene scene = new NssScene(FLAT);
        scene.control.setDetailLevels(levels);
        scene.control.setDetailAmplitude(AMPLITUDE);
        return scene;
    }
}
