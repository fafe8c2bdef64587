package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.bounding.BoundingBox;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.testing.LitDifference;
import dev.lodestone.testing.Stage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hard edges and the seams of a texture do not keep a small prop from reducing. */
class SmallPropsTest {
    private static final int HEIGHT = 360;
    private static final int PIXELS_TALL = 60;

    @ParameterizedTest
    @CsvSource({
        "barrel, 0.5, 0.006",
        "lamp, 0.47, 0.006",
        "crate, 0.13, 0.001",
        "rock, 0.5, 0.015",
        "faceted, 0.55, 0.02"
    })
    void atSixtyPixelsAboutHalfTheTrianglesGiveTheLitAndTexturedPicture(String name, double mostKept, double mostOff) {
        Spatial prop = SmallProps.all().get(name).get();
        try (LodScene scene = new LodScene(new Stage(HEIGHT, HEIGHT), prop)) {
            // A single pass submits the most, as it does while the camera moves.
            scene.control.setDrawMode(DrawMode.SINGLE_PASS);
            BoundingBox bound = (BoundingBox) scene.from(3).model.getWorldBound();
            float distance = bound.getYExtent() * HEIGHT / PIXELS_TALL / FastMath.tan(FastMath.QUARTER_PI / 2);
            LitDifference difference = LitDifference.NONE;
            for (int side = 0; side < 3; side++) {
                Vector3f towardEye =
                        new Vector3f(FastMath.sin(0.3f + side * 0.6f), 0.4f, FastMath.cos(0.3f + side * 0.6f));
                scene.view.lookAt(bound, distance / bound.getExtent(null).length(), towardEye);
                LodScene.settle(scene.stage, scene.control);
                assertThat(scene.submitted()).isBetween(1L, (long) (prop.getTriangleCount() * mostKept));
                scene.assertWithinError();
                difference = difference.plus(LitDifference.between(scene.view.picture(), scene.fullDetailPicture()));
            }
            assertThat(difference.offShare()).isLessThan(mostOff);
        }
    }
}
