package dev.lodestone.bench;

import com.jme3.bounding.BoundingSphere;
import com.jme3.scene.Geometry;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.PixelCheck;
import dev.lodestone.testing.PixelReport;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Measures one model at full detail, as the best-case chain and under Lodestone. */
final class Comparison {
    private static final float[] RADII_FROM_FAR_TO_NEAR = {24, 12, 6, 3, 1.5f};
    private static final int WARM_UP_FRAMES = 3;

    private final Stage stage;
    private final MeshLodControl control;
    private final int frames;
    private final BoundingSphere bound;
    private final Geometry full;
    private final Geometry continuous;
    private final MeshoptChain chain;
    private final PixelCheck check;
    private int level;

    private Comparison(Stage stage, Model model, MeshLodControl control, int frames) {
        this.stage = stage;
        this.control = control;
        this.frames = frames;
        full = Scenes.geometry(model.name(), model.mesh());
        check = new PixelCheck(full.clone());
        bound = Shape.of(model.mesh()).boundingSphere();
        chain = new MeshoptChain(model.mesh());
        level = chain.levelCount() - 1;
        continuous = model.freshGeometry();
        Bakes.complete(continuous, control);
        Scenes.light(stage.root());
    }

    static List<Viewpoint> fromNearToFar(Model model, MeshLodControl control, int frames) {
        try (Stage stage = Stages.create()) {
            Comparison comparison = new Comparison(stage, model, control, frames);
            List<Viewpoint> views = new ArrayList<>();
            for (float radii : RADII_FROM_FAR_TO_NEAR) {
                views.add(0, comparison.from(radii));
            }
            return views;
        }
    }

    private Viewpoint from(float radii) {
        stage.show(full);
        stage.view().lookAt(bound, radii);
        Measurement fullDetail = timed(report());
        level = chain.showCoarsestWithin(control.getPixelError(), level, stage, check);
        Measurement discrete = timed(report());
        stage.show(continuous);
        return new Viewpoint(
                radii, fullDetail, discrete, settledIn(DrawMode.SINGLE_PASS), settledIn(DrawMode.AUTOMATIC));
    }

    private Measurement settledIn(DrawMode mode) {
        control.setDrawMode(mode);
        stage.frameUntil(control::isSettled);
        return timed(report());
    }

    private PixelReport report() {
        return check.measure(stage.view(), control.getPixelError());
    }

    private Measurement timed(PixelReport report) {
        double[] millis = new double[WARM_UP_FRAMES + frames];
        for (int i = 0; i < millis.length; i++) {
            long start = System.nanoTime();
            stage.frame();
            millis[i] = (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis, WARM_UP_FRAMES, millis.length);
        return new Measurement(stage.view().submittedTriangles(), report, millis[WARM_UP_FRAMES + frames / 2]);
    }

    /** One way of drawing one view; the time is the median frame's. */
    record Measurement(long submitted, PixelReport report, double millis) {}

    /** The ways of drawing one view. Lodestone takes a single pass while the camera moves. */
    record Viewpoint(float radii, Measurement full, Measurement chain, Measurement moving, Measurement atRest) {}
}
