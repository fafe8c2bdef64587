package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.renderer.RenderManager;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.LodControl;
import dev.lodestone.BakeState;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.DrawnTriangles;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.PixelCheck;
import dev.lodestone.testing.PixelReport;
import dev.lodestone.testing.Probe;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.Surface;
import dev.lodestone.testing.View;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A lit model under a {@link MeshLodControl} on a stage, with a full-detail twin to compare it with. */
final class LodScene implements AutoCloseable {
    /** From filling the view to a few dozen pixels, in bounding radii. */
    static final float[] NEAR_TO_FAR = {1.5f, 3, 6, 12, 24};

    private static final double MOST_FLIPPED = 0.0005;
    private static final int MOST_FRAMES_TO_SETTLE = 10;
    private static final long PAUSE_NANOS = 40_000_000;

    final Stage stage;
    final View view;
    final Spatial model;
    final MeshLodControl control;

    private Spatial fullDetail;
    private PixelCheck check;

    LodScene(Mesh mesh) {
        this(Scenes.geometry("model", mesh));
    }

    LodScene(Spatial model) {
        this(new Stage(640, 360), model);
    }

    /** Adds a control unless the model has one. */
    LodScene(Stage stage, Spatial model) {
        this.stage = stage;
        this.model = model;
        view = stage.view();
        Scenes.light(stage.root());
        stage.show(model);
        compareWith(withoutControl(model));
        if (model.getControl(MeshLodControl.class) == null) {
            model.addControl(new MeshLodControl());
        }
        control = model.getControl(MeshLodControl.class);
    }

    /** Replaces the twin, for a test that has changed the model. */
    void compareWith(Spatial newFullDetail) {
        fullDetail = newFullDetail;
        check = new PixelCheck(newFullDetail.clone());
    }

    /** Moves the camera and draws until the control has settled. */
    LodScene from(float radii) {
        stage.root().updateGeometricState();
        view.lookAt(model, radii);
        settle(stage, control);
        return this;
    }

    static void settle(Stage stage, MeshLodControl control) {
        for (int frame = 0; frame < MOST_FRAMES_TO_SETTLE; frame++) {
            stage.frameUntil(() -> hasBakedOrPause(control));
            if (control.isSettled()) {
                return;
            }
        }
        throw new AssertionError("The control does not settle: " + control.getStats());
    }

    static void awaitBake(MeshLodControl control) {
        Stage.await(() -> control.getStats().bakeState() != BakeState.BAKING);
    }

    long submitted() {
        return view.submittedTriangles();
    }

    DrawnTriangles triangles() {
        return Probe.triangles(view);
    }

    PixelReport measure(View anyView) {
        return check.measure(anyView, control.getPixelError());
    }

    Surface fullDetailSurface() {
        return check.reference(view.camera());
    }

    /** Draws the twin with this stage's camera, lights and light mode. */
    Picture fullDetailPicture() {
        try (Stage other = new Stage(view.camera().getWidth(), view.camera().getHeight())) {
            RenderManager settings = stage.renderManager();
            other.renderManager().setPreferredLightMode(settings.getPreferredLightMode());
            other.renderManager().setSinglePassLightBatchSize(settings.getSinglePassLightBatchSize());
            stage.root().getLocalLightList().forEach(other.root()::addLight);
            other.show(fullDetail);
            other.view().camera().copyFrom(view.camera());
            return other.view().picture();
        }
    }

    /** Asserts the error, both ways, and the absence of cracks in the view as it is. */
    PixelReport assertWithinError() {
        return assertWithinError(view);
    }

    PixelReport assertWithinError(View anyView) {
        PixelReport report = measure(anyView);
        String where = model.getName() + " from " + anyView.camera().getLocation() + ": " + report;
        assertThat(report.error()).as("error, %s", where).isLessThanOrEqualTo(control.getPixelError());
        assertThat(report.largestError())
                .as("largest error, %s", where)
                .isLessThanOrEqualTo(control.getPixelError() + PixelReport.RASTER_ALLOWANCE);
        assertThat(report.crackPixels()).as("cracks, %s", where).isZero();
        return report;
    }

    /** Asserts error, cracks and flipped faces from near to far, and that most triangles have gone by then. */
    void assertPromisesAndReduction() {
        List<PixelReport> reports = new ArrayList<>();
        for (float radii : NEAR_TO_FAR) {
            reports.add(from(radii).assertWithinError());
        }
        assertFewFlips(reports);
        assertReduced();
    }

    /** Pools the views: in a far one, a single pixel is already over the limit. */
    static void assertFewFlips(List<PixelReport> reports) {
        double drawn = reports.stream().mapToInt(PixelReport::drawnPixels).sum();
        int flipped = reports.stream().mapToInt(PixelReport::flippedPixels).sum();
        assertThat(flipped / drawn).as("flipped share of %s", reports).isLessThan(MOST_FLIPPED);
    }

    void assertReduced() {
        assertThat(submitted())
                .as("triangles submitted; %s", control.getStats())
                .isBetween(1L, model.getTriangleCount() / 2L);
    }

    /** Asserts that under 2% of the pixels lack a close colour within one pixel of full detail. */
    void assertLooksLikeFullDetail() {
        assertThat(view.picture().mismatchShare(fullDetailPicture()))
                .as("share of wrong colours, eye at %s", view.camera().getLocation())
                .isLessThan(0.02);
    }

    void assertSameAsFullDetail() {
        assertThat(view.picture().differingPixels(fullDetailPicture()))
                .as("pixels that differ")
                .isZero();
    }

    @Override
    public void close() {
        control.cancelBake();
        stage.close();
    }

    /** Frames go on during a bake, since a clone or an edit starts one only in a frame, but leave it the cores. */
    private static boolean hasBakedOrPause(MeshLodControl control) {
        boolean baking = control.getStats().bakeState() == BakeState.BAKING;
        if (baking) {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        return !baking;
    }

    private static Spatial withoutControl(Spatial model) {
        Spatial twin = model.clone();
        twin.removeControl(MeshLodControl.class);
        twin.removeControl(LodControl.class);
        return twin;
    }
}
