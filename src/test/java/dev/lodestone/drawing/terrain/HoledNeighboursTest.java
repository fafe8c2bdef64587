package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.Vector3f;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holes that lie across the seams between terrains. */
class HoledNeighboursTest {
    @Test
    void noStripHangsInAHoleThatSpansFourTiles() {
        try (TiledScene scene = TiledScene.quartered(
                Fields.mountains(257, 257), 128, 128, Setup.CABTT, Setup.NSS, Setup.NSS, Setup.CABTT)) {
            Material material = new Material(GlContext.assets(), Materials.UNSHADED);
            for (int i = 0; i < scene.tiles.size(); i++) {
                scene.tiles.get(i).setMaterial(material);
                scene.tiles.get(i).setPixelError(i == 0 ? 1 : 3f * i);
            }
            Vector3f middle = Fields.point(scene.whole, 128, 128);
            scene.look(middle.add(40, 90, 45), middle).settle();
            assertThat(drawnInTheMiddle(scene.view.picture())).isEqualTo(80 * 60);

            for (TerrainControl tile : scene.tiles) {
                tile.holes().cutCircle(middle, 50);
            }

            assertThat(drawnInTheMiddle(scene.settle().view.picture())).isZero();
        }
    }

    private static long drawnInTheMiddle(Picture picture) {
        return IntStream.range(0, 80 * 60)
                .filter(i -> picture.argb(120 + i % 80, 60 + i / 80) != 0)
                .count();
    }
}
