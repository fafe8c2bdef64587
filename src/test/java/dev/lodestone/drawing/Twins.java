package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingVolume;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import com.jme3.util.BufferUtils;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Probe;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One lit scene built twice, with a control and without. The two share nothing, so that poses, scene processors and
 * filters, which keep state, can be applied to both.
 */
final class Twins implements AutoCloseable {
    /** The share of drawn pixels that may lack a close colour within one pixel. */
    static final double MOST_MISMATCH = 0.02;

    final Side reduced;
    final Side full;
    final MeshLodControl control = new MeshLodControl();

    record Side(Stage stage, Spatial model) {
        Picture picture() {
            return stage.view().picture();
        }
    }

    Twins(Supplier<? extends Spatial> model) {
        this(640, 360, model);
    }

    Twins(int width, int height, Supplier<? extends Spatial> model) {
        reduced = new Side(new Stage(width, height), model.get());
        full = new Side(new Stage(width, height), model.get());
        both(side -> {
            Scenes.light(side.stage().root());
            side.stage().show(side.model());
        });
        reduced.model().addControl(control);
    }

    Twins both(Consumer<Side> action) {
        action.accept(reduced);
        action.accept(full);
        return this;
    }

    /** Moves both cameras, and draws until the control has settled. */
    Twins from(BoundingVolume bound, float radii) {
        both(side -> side.stage().view().lookAt(bound, radii));
        return settle();
    }

    Twins settle() {
        LodScene.settle(reduced.stage(), control);
        full.stage().frame();
        return this;
    }

    /** Bounds what the vertex shader makes of the full-detail scene. The engine's own bounds ignore the pose. */
    BoundingBox posedBound() {
        return posedBound(full.stage());
    }

    static BoundingBox posedBound(Stage stage) {
        stage.root().setCullHint(Spatial.CullHint.Never);
        stage.frame();
        Vector3f[] corners = Probe.triangles(stage.view()).liveTriangleCounts().keySet().stream()
                .flatMap(List::stream)
                .toArray(Vector3f[]::new);
        stage.root().setCullHint(Spatial.CullHint.Inherit);
        BoundingBox box = new BoundingBox();
        box.computeFromPoints(BufferUtils.createFloatBuffer(corners));
        return box;
    }

    /** Draws one frame of each, and returns the share of drawn pixels that mismatch. */
    double mismatch() {
        return reduced.picture().mismatchShare(full.picture());
    }

    /** Counts only the pixels that differ from a backdrop, so that a wide floor cannot thin out the mismatches. */
    static double mismatchAgainst(Picture backdrop, Picture picture, Picture reference) {
        long subject = reference.differingPixels(backdrop);
        assertThat(subject).as("pixels that differ from the backdrop").isPositive();
        return picture.mismatchShare(reference) * reference.drawnPixels() / subject;
    }

    void assertAlike() {
        assertThat(mismatch()).as("mismatch; %s", control.getStats()).isLessThan(MOST_MISMATCH);
    }

    /** Also asserts that half the triangles are gone, since full detail would look right too. */
    void assertAlikeAndReduced() {
        assertAlike();
        assertThat(control.getStats().drawnTriangles())
                .as("triangles drawn; %s", control.getStats().notes())
                .isBetween(1L, control.getStats().sourceTriangles() / 2);
    }

    @Override
    public void close() {
        control.cancelBake();
        both(side -> side.stage().close());
    }
}
