package dev.lodestone.bench;

import com.jme3.math.Matrix4f;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Statistics;
import com.jme3.scene.Geometry;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Stage;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the most draw calls and triangles that any one pass of some frames has. A pass is a camera and a technique. */
final class PassCounter {
    long mostCalls;
    long mostTriangles;

    private final Stage stage;
    private final Statistics statistics = GlContext.get().renderer().getStatistics();
    private final Matrix4f frustum = new Matrix4f();
    private @Nullable String technique;
    private long callsBefore;

    PassCounter(Stage stage) {
        this.stage = stage;
    }

    /** Draws a frame, without the driver's part of it. */
    void frame() {
        RenderManager manager = stage.renderManager();
        Predicate<Geometry> before = manager.getRenderFilter();
        statistics.setEnabled(true);
        startPass();
        manager.setRenderFilter(geometry -> {
            Matrix4f now = manager.getCurrentCamera().getViewProjectionMatrix();
            if (!now.equals(frustum) || !Objects.equals(technique, manager.getForcedTechnique())) {
                endPass();
                frustum.set(now);
                technique = manager.getForcedTechnique();
            }
            return true;
        });
        GlContext.get().withoutDrawing(stage::frame);
        endPass();
        manager.setRenderFilter(before);
        statistics.setEnabled(false);
    }

    private void endPass() {
        int[] counts = new int[statistics.getLabels().length];
        statistics.getData(counts);
        mostTriangles = Math.max(mostTriangles, counts[1]);
        mostCalls = Math.max(mostCalls, GlContext.get().calls().draws - callsBefore);
        startPass();
    }

    private void startPass() {
        statistics.clearFrame();
        callsBefore = GlContext.get().calls().draws;
    }
}
