package dev.lodestone.drawing.terrain;

import static dev.lodestone.drawing.terrain.EndlessScene.SWELL;
import static dev.lodestone.drawing.terrain.EndlessScene.fullDetail;
import static dev.lodestone.drawing.terrain.EndlessScene.nodeWith;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.internal.terrain.endless.EndlessSnapshot;
import dev.lodestone.internal.terrain.endless.SourcePages;
import dev.lodestone.terrain.EndlessTerrainControl;
import dev.lodestone.testing.Footprint;
import dev.lodestone.testing.Length;
import dev.lodestone.testing.Stage;
import org.junit.jupiter.api.Test;

class EndlessFlightTest {
    private static final int METRES = 200_000;

    /** The first half fills the cache of aggregates. That of samples takes longer, and is filled beforehand. */
    @Test
    void flies200KilometresWithoutGrowth() {
        try (EndlessScene scene = new EndlessScene(new Stage(48, 27), nodeWith(new EndlessTerrainControl(SWELL)))) {
            scene.far = 300;
            scene.control.setPixelError(2);
            scene.control.setCacheBytes(16 << 20);
            EndlessSnapshot ground =
                    (EndlessSnapshot) TerrainAccess.heightsOf(scene.control).ground();
            for (int page = 0; page < SourcePages.CACHED; page++) {
                ground.page(0, -page, 0);
            }
            fly(scene, 0, METRES / 2);
            Footprint halfway = Footprint.take();
            fly(scene, METRES / 2, METRES);

            Footprint.take().assertLevelWith(halfway, "the second 100 km");
            assertThat(scene.check().largestError(fullDetail(SWELL))).isLessThan(2);
            assertThat(scene.control.getStats().notes()).isEmpty();
        }
    }

    /** Now and then it waits for the detail, so that no speed of the workers lets it pass over ground unmade. */
    private static void fly(EndlessScene scene, int from, int to) {
        int step = Length.of(2000, 20);
        for (int x = from + step; x <= to; x += step) {
            scene.place(scene.view, x, x / 7f, 10);
            scene.frame();
            if (x % (10 * step) == 0) {
                scene.settle();
            }
        }
    }
}
