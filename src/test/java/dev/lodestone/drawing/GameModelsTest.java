package dev.lodestone.drawing;

import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.jme3.bounding.BoundingBox;
import com.jme3.light.DirectionalLight;
import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Spatial;
import dev.lodestone.LodStats;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Stage;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole models under one control on the root, with their own materials, posed and casting a shadow. */
class GameModelsTest {
    private static final int HEIGHT = 720;
    private static final double ROUNDING = 0.001;
    private static final int SMALL = 60;

    private static final int[] PIXELS_TALL = {400, 150, SMALL};

    static Stream<Arguments> models() {
        return GameModels.all().entrySet().stream().map(model -> argumentSet(model.getKey(), model.getValue()));
    }

    @ParameterizedTest
    @MethodSource("models")
    void looksLikeFullDetailWithHalfTheTrianglesWhenSmall(Supplier<Spatial> model) {
        SoftAssertions softly = new SoftAssertions();
        try (Warnings warnings = new Warnings();
                Twins twins = new Twins(1280, HEIGHT, model)) {
            BoundingBox bound = twins.posedBound();
            twins.both(side -> {
                side.model().setShadowMode(ShadowMode.Cast);
                // Without a light probe, PBR has no ambient light, and black would match black.
                side.stage().root().addLight(new DirectionalLight(new Vector3f(0.6f, 0, -0.8f), ColorRGBA.Gray));
                Props.addFloor(side.stage(), bound);
                Props.addSunShadows(side.stage());
            });
            LodStats stats = twins.control.getStats();
            for (int pixels : PIXELS_TALL) {
                twins.from(bound, radiiAt(pixels, bound));
                Picture picture = twins.reduced.picture();
                Picture reference = twins.full.picture();
                softly.assertThat(Twins.mismatchAgainst(floorAlone(twins.full), picture, reference))
                        .as("mismatch at %d px tall; %s", pixels, stats)
                        .isLessThan(Twins.MOST_MISMATCH);
            }
            checkReduction(twins, model, softly);
            checkOtherWaysOfDrawing(twins.from(bound, radiiAt(PIXELS_TALL[1], bound)), softly);
            softly.assertThat(warnings.messages()).isEmpty();
        }
        softly.assertAll();
    }

    /** A model may keep more than half only if it has none to spare: its pixels show that half is beyond the error. */
    private static void checkReduction(Twins twins, Supplier<Spatial> model, SoftAssertions softly) {
        LodStats stats = twins.control.getStats();
        softly.assertThat(stats.drawnTriangles())
                .as("triangles; %s", stats.notes())
                .isBetween(1L, stats.sourceTriangles() - 1);
        if (stats.drawnTriangles() > stats.sourceTriangles() / 2) {
            try (LodScene halved = new LodScene(new Stage(1280, HEIGHT), model.get())) {
                halved.compareWith(model.get());
                halved.control.setUniformLevel(0.5f);
                halved.view.camera().copyFrom(twins.reduced.stage().view().camera());
                LodScene.settle(halved.stage, halved.control);
                softly.assertThat(halved.measure(halved.view).error())
                        .as("error of half, where %s", stats)
                        .isGreaterThan(twins.control.getPixelError());
            }
        }
    }

    /** Part of the one test, since a second would bake every model again. */
    private static void checkOtherWaysOfDrawing(Twins twins, SoftAssertions softly) {
        Picture floor = floorAlone(twins.full);
        Picture expected = twins.reduced.picture();
        for (DrawMode mode : DrawMode.values()) {
            twins.control.setDrawMode(mode);
            LodScene.settle(twins.reduced.stage(), twins.control);
            softly.assertThat(Twins.mismatchAgainst(floor, twins.reduced.picture(), expected))
                    .as("mismatch between %s and the default mode", mode)
                    .isLessThan(ROUNDING);
        }
        twins.reduced.model().depthFirstTraversal(spatial -> {
            if (Rigs.skinning(spatial) != null) {
                Rigs.skinning(spatial).setHardwareSkinningPreferred(false);
            }
        });
        // The CPU skins before the geomorph and the GPU after it, so the two are only alike.
        softly.assertThat(Twins.mismatchAgainst(floor, twins.reduced.picture(), expected))
                .as("mismatch between software and hardware skinning")
                .isLessThan(Twins.MOST_MISMATCH);
    }

    private static float radiiAt(int pixelsTall, BoundingBox bound) {
        float focalLength = HEIGHT / (2 * FastMath.tan(FastMath.QUARTER_PI / 2));
        return 2
                * bound.getYExtent()
                * focalLength
                / pixelsTall
                / bound.getExtent(null).length();
    }

    private static Picture floorAlone(Twins.Side side) {
        side.model().removeFromParent();
        Picture floor = side.picture();
        side.stage().root().attachChild(side.model());
        return floor;
    }
}
