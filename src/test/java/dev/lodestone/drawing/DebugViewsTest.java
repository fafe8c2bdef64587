package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Materials;
import dev.lodestone.DebugView;
import dev.lodestone.testing.Picture;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Debug views recolour any material and leave its surface alone. */
class DebugViewsTest {
    @ParameterizedTest
    @MethodSource("dev.lodestone.drawing.Props#everyKindOfDefinition")
    void eachViewShowsSomethingOfItsOwn(String definition) {
        try (Warnings warnings = new Warnings();
                LodScene scene = new LodScene(Props.geometry(Props.ROCK, Props.material(definition)))) {
            scene.control.setPixelError(6);
            scene.from(1.8f);
            List<Picture> earlier = new ArrayList<>();
            for (DebugView view : DebugView.values()) {
                scene.control.setDebugView(view);
                Picture picture = scene.view.picture();
                for (Picture other : earlier) {
                    assertThat(picture.drawnPixels()).as("%s", view).isEqualTo(other.drawnPixels());
                    assertThat(picture.mismatchShare(other)).as("%s", view).isGreaterThan(0.02);
                }
                earlier.add(picture);
            }

            scene.control.setDebugView(DebugView.NONE);

            assertThat(scene.view.picture().mismatchShare(earlier.get(0))).isZero();
            assertThat(warnings.messages()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {Materials.UNSHADED, Props.UNSHADED_NODES})
    void theColoursFollowTheLevelAndTheMorph(String definition) {
        try (LodScene scene = new LodScene(Props.geometry(Props.ROCK, Props.material(definition)))) {
            scene.control.setDebugView(DebugView.LEVEL);
            Picture fine = scene.from(1.8f).view.picture();
            scene.control.setPixelError(8);
            assertThat(scene.view.picture().mismatchShare(fine)).isGreaterThan(0.9);

            scene.control.setDebugView(DebugView.MORPH);
            assertThat(reddishPixels(scene.view.picture())).isGreaterThan(100);
            scene.control.setMorphRange(0);
            assertThat(reddishPixels(scene.view.picture())).isZero();
        }
    }

    private static long reddishPixels(Picture picture) {
        return IntStream.range(0, 640 * 360)
                .map(pixel -> picture.argb(pixel % 640, pixel / 640))
                .filter(argb -> (argb >> 16 & 0xff) > (argb & 0xff))
                .count();
    }
}
