package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.terrain.TerrainStats;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.PixelReport;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainCheck;
import dev.lodestone.testing.TerrainViews;
import dev.lodestone.testing.View;

/** One lit terrain on a stage of its own. */
class ControlledScene<C extends TerrainControl> implements AutoCloseable {
    static final int WIDTH = 320;
    static final int HEIGHT = 180;

    /** The check's own rounding, as a factor on the error. */
    private static final double ROUNDING = 1.005;

    /** Only turns a control that never settles into a failure. */
    private static final int MOST_FRAMES = 5000;

    final Stage stage;
    final View view;
    final Spatial terrain;
    final C control;
    final TerrainStats stats;

    ControlledScene(Stage stage, Spatial terrain, Class<C> kind) {
        this.stage = stage;
        this.terrain = terrain;
        view = stage.view();
        control = terrain.getControl(kind);
        stats = control.getStats();
        Scenes.light(stage.root());
        stage.show(terrain);
    }

    /** Returns the picture of a spatial with no control, in this scene's light and from its camera. */
    Picture pictureOf(Spatial other) {
        try (Stage plain = new Stage(view.camera().getWidth(), view.camera().getHeight())) {
            stage.root().getLocalLightList().forEach(plain.root()::addLight);
            plain.show(other);
            plain.view().camera().copyFrom(view.camera());
            return plain.view().picture();
        }
    }

    HeightField field() {
        return control.getHeightField();
    }

    /** Moves to a standard view, and settles. */
    ControlledScene<C> from(int standardView) {
        TerrainViews.standard(view.camera(), field(), standardView);
        return settle();
    }

    /** Moves, and settles. */
    ControlledScene<C> from(Vector3f eye, Vector3f target) {
        TerrainViews.look(view.camera(), field(), eye, target);
        return settle();
    }

    /** Shows the whole terrain from above its south side, and settles. */
    ControlledScene<C> fromAbove() {
        stage.root().updateGeometricState();
        view.lookAt(terrain.getWorldBound(), 2.2f, new Vector3f(0.2f, 1, 0.6f));
        return settle();
    }

    ControlledScene<C> settle() {
        int[] frames = {0};
        stage.frameUntil(() -> control.isSettled() || ++frames[0] == MOST_FRAMES);
        assertThat(control.isSettled()).as("settled: %s", stats).isTrue();
        return this;
    }

    TerrainCheck check() {
        return check(view);
    }

    TerrainCheck check(View of) {
        return TerrainCheck.of(of, field(), terrain.getWorldTransform());
    }

    TerrainCheck assertFaithful() {
        return assertFaithful(view);
    }

    /** Draws a frame, which must be whole and within the control's error. */
    TerrainCheck assertFaithful(View of) {
        TerrainCheck check = assertWhole(check(of));
        double allowed = Math.max(0.02, ROUNDING * control.getPixelError());
        assertThat(check.pixelError()).as("error in the picture, px").isLessThanOrEqualTo(allowed);
        assertThat(check.largestPixelError())
                .as("error of the worst pixel, px")
                .isLessThanOrEqualTo(control.getPixelError() + PixelReport.RASTER_ALLOWANCE);
        assertThat(check.sampleError()).as("error at the samples, px").isLessThanOrEqualTo(allowed);
        assertThat(check.missingSamples()).as("samples in view but not drawn").isZero();
        return check;
    }

    static TerrainCheck assertWhole(TerrainCheck check) {
        assertThat(check.openEdges()).as("open edges").isZero();
        assertThat(check.crackPixels()).as("crack pixels").isZero();
        assertThat(check.cornersOutside()).as("corners beyond the border").isZero();
        return check;
    }

    @Override
    public void close() {
        stage.close();
    }
}
