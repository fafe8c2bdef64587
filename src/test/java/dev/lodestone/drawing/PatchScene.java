package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import dev.lodestone.BakeState;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.patch.PatchStats;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.PixelCheck;
import dev.lodestone.testing.PixelReport;
import dev.lodestone.testing.Probe;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.View;
import java.util.function.Consumer;

/** A lit model under a {@link PatchLodControl} on a stage, with a full-detail twin to compare it with. */
final class PatchScene implements AutoCloseable {
    /** A closed lump of 43,200 triangles with fine relief. */
    static final Mesh ROCK = Shapes.rock(60).mesh();

    /** Keeps the bake of {@link #ROCK} alive, so that tests share it. */
    private static Geometry keeper;

    final Stage stage;
    final View view;
    final Spatial model;
    final PatchLodControl control;
    final PatchStats stats;

    private final Spatial fullDetail;
    private final PixelCheck check;

    PatchScene(Mesh mesh) {
        this(Scenes.geometry("model", mesh), control -> {});
    }

    PatchScene(Spatial model, Consumer<PatchLodControl> settings) {
        this(new Stage(640, 360), model, settings);
    }

    PatchScene(Stage stage, Spatial model, Consumer<PatchLodControl> settings) {
        this(stage, model.clone(), controlled(model, settings));
    }

    /** For a model that has its control. */
    PatchScene(Stage stage, Spatial fullDetail, Spatial model) {
        this.stage = stage;
        this.model = model;
        this.fullDetail = fullDetail;
        check = new PixelCheck(fullDetail.clone());
        view = stage.view();
        control = model.getControl(PatchLodControl.class);
        stats = control.getStats();
        Scenes.light(stage.root());
        stage.show(model);
    }

    /** With a residual coarse enough that the hierarchy ends in full tiles, far above the source. */
    static PatchScene ofTiledRock(Consumer<PatchLodControl> settings) {
        if (keeper == null) {
            keeper = Scenes.geometry("keeper", ROCK);
            controlled(keeper, control -> control.setResidual(0.002f));
        }
        return new PatchScene(Scenes.geometry("rock", ROCK), settings.andThen(control -> control.setResidual(0.002f)));
    }

    static Spatial controlled(Spatial model, Consumer<PatchLodControl> settings) {
        PatchLodControl control = new PatchLodControl();
        settings.accept(control);
        model.addControl(control);
        awaitBake(control);
        return model;
    }

    static void awaitBake(PatchLodControl control) {
        Stage.await(() -> control.getStats().bakeState() != BakeState.BAKING);
    }

    /** Moves the camera and draws until the control has settled. */
    PatchScene from(float radii) {
        fullDetail.updateGeometricState();
        view.lookAt(fullDetail, radii);
        stage.frameUntil(control::isSettled);
        return this;
    }

    /** Asserts the error, both ways, and the absence of cracks in the view as it is. */
    PixelReport assertWithinError() {
        PixelReport report = measure();
        String where = model.getName() + " from " + view.camera().getLocation() + ", " + stats + ": " + report;
        assertThat(stats.path()).as(where).startsWith("tiles");
        assertThat(report.error()).as("error, %s", where).isLessThanOrEqualTo(control.getPixelError());
        assertThat(report.largestError())
                .as("largest error, %s", where)
                .isLessThanOrEqualTo(control.getPixelError() + PixelReport.RASTER_ALLOWANCE);
        assertThat(report.crackPixels()).as("cracks, %s", where).isZero();
        return report;
    }

    PixelReport measure() {
        return check.measure(view, control.getPixelError());
    }

    /** The edges that no other triangle shares bit for bit, with nothing culled. */
    int openEdges() {
        model.setCullHint(Spatial.CullHint.Never);
        int open = Probe.triangles(view).openEdges();
        model.setCullHint(Spatial.CullHint.Inherit);
        return open;
    }

    Picture fullDetailPicture() {
        try (Stage other = new Stage(view.camera().getWidth(), view.camera().getHeight())) {
            stage.root().getLocalLightList().forEach(other.root()::addLight);
            other.show(fullDetail);
            other.view().camera().copyFrom(view.camera());
            return other.view().picture();
        }
    }

    void assertLooksLikeFullDetail() {
        Picture picture = view.picture();
        assertThat(stats.path()).as("%s", stats.notes()).startsWith("tiles");
        assertThat(picture.mismatchShare(fullDetailPicture()))
                .as("share of wrong colours, eye at %s", view.camera().getLocation())
                .isLessThan(0.02);
    }

    @Override
    public void close() {
        control.cancelBake();
        stage.close();
    }
}
