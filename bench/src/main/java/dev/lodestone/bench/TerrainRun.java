package dev.lodestone.bench;

import com.jme3.material.Material;
import com.jme3.material.RenderState;
import com.jme3.material.RenderState.FaceCullMode;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.Statistics;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.terrain.geomipmap.TerrainLodControl;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.terrain.geomipmap.lodcalc.DistanceLodCalculator;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainCheck;
import dev.lodestone.testing.TerrainViews;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One way of drawing a field, on a stage of its own, with {@code Lighting} and one light. */
final class TerrainRun implements Entrant {
    static final float STOCK_MULTIPLIER = 2.7f;

    private static final int BLOCK_CELLS = 128;

    /** Keeps full detail, at seconds a frame on a software rasteriser, from taking minutes. */
    private static final long MOST_NANOS_TIMED = 1_000_000_000;

    private final Stage stage = Stages.create();
    private final Material material = Scenes.lighting(ColorRGBA.White);
    private final HeightField field;
    private final Node terrain;
    private float multiplier = STOCK_MULTIPLIER;

    /** Means over the standard views, but for the error, which is the worst. */
    record Result(long triangles, double error, long drawCalls, double millis) {}

    private TerrainRun(HeightField field, Node terrain) {
        this.field = field;
        this.terrain = terrain;
        terrain.setMaterial(material);
        Scenes.light(stage.root());
        stage.show(terrain);
        TerrainViews.standard(stage.view().camera(), field, 0);
    }

    static TerrainRun of(HeightField field, TerrainControl control) {
        Node node = new Node("terrain");
        control.setHeightField(field);
        node.addControl(control);
        return new TerrainRun(field, node);
    }

    static TerrainRun stock(HeightField field, TerrainQuad quad) {
        TerrainRun run = new TerrainRun(field, quad);
        StockControl control = new StockControl(quad);
        control.setCamera(run.stage.view().camera());
        quad.addControl(control);
        return run;
    }

    /** Draws every cell, in blocks that the engine culls. */
    static TerrainRun fullDetail(HeightField field) {
        Node blocks = new Node("full detail");
        for (int z = 0; z < field.depth() - 1; z += BLOCK_CELLS) {
            for (int x = 0; x < field.width() - 1; x += BLOCK_CELLS) {
                int columns = Math.min(BLOCK_CELLS + 1, field.width() - x);
                int rows = Math.min(BLOCK_CELLS + 1, field.depth() - z);
                blocks.attachChild(new Geometry("block", Fields.mesh(field, x, z, columns, rows)));
            }
        }
        return new TerrainRun(field, blocks);
    }

    void frame() {
        stage.frame();
    }

    /** Draws a frame to be measured. */
    TerrainCheck check() {
        return TerrainCheck.of(stage.view(), field, terrain.getWorldTransform());
    }

    Camera camera() {
        return stage.view().camera();
    }

    @Override
    public Stage stage() {
        return stage;
    }

    @Override
    public void tuneTo(float pixels) {
        TerrainControl ours = terrain.getControl(TerrainControl.class);
        if (ours != null) {
            ours.setPixelError(pixels);
        } else {
            tune(pixels);
        }
    }

    @Override
    public double measuredError() {
        return IntStream.range(0, TerrainViews.COUNT)
                .mapToDouble(this::errorFrom)
                .max()
                .orElseThrow();
    }

    @Override
    public long lodNanos() {
        TerrainControl ours = terrain.getControl(TerrainControl.class);
        return ours != null ? ours.getStats().updateNanos() : terrain.getControl(StockControl.class).nanos;
    }

    @Override
    public long uploadedBytes() {
        TerrainControl ours = terrain.getControl(TerrainControl.class);
        return ours == null ? Entrant.super.uploadedBytes() : ours.getStats().uploadedBytes();
    }

    @Override
    public int drawCalls() {
        TerrainControl ours = terrain.getControl(TerrainControl.class);
        return ours == null ? -1 : ours.getStats().drawCalls();
    }

    @Override
    public void settle() {
        TerrainControl ours = terrain.getControl(TerrainControl.class);
        StockControl stock = terrain.getControl(StockControl.class);
        if (ours != null) {
            stage.frameUntil(ours::isSettled);
        } else {
            if (stock != null) {
                stock.catchUp();
            }
            stage.frame();
        }
    }

    /** Raises a stock terrain's multiplier, a tenth at a time, until every view is within the error; returns it. */
    float tune(float pixelError) {
        // At this multiplier every patch has full detail.
        float largest = 2f * field.width() / Fields.PATCH_SIZE;
        for (int view = 0; view < TerrainViews.COUNT; view++) {
            while (multiplier < largest && errorFrom(view) > pixelError) {
                multiplier *= 1.1f;
                terrain.getControl(StockControl.class)
                        .setLodCalculator(new DistanceLodCalculator(Fields.PATCH_SIZE, multiplier));
            }
        }
        return multiplier;
    }

    Result measure(int frames) {
        long triangles = 0;
        double error = 0;
        long drawCalls = 0;
        double millis = 0;
        Statistics statistics = GlContext.get().renderer().getStatistics();
        TerrainControl ours = terrain.getControl(TerrainControl.class);
        for (int view = 0; view < TerrainViews.COUNT; view++) {
            error = Math.max(error, errorFrom(view));
            statistics.setEnabled(true);
            statistics.clearFrame();
            triangles += stage.view().submittedTriangles();
            statistics.setEnabled(false);
            drawCalls += ours == null
                    ? Lap.objectsDrawn(statistics)
                    : ours.getStats().drawCalls();
            millis += medianFrame(frames);
        }
        int views = TerrainViews.COUNT;
        return new Result(triangles / views, error, drawCalls / views, millis / views);
    }

    @Override
    public void close() {
        terrain.removeControl(TerrainControl.class);
        stage.close();
    }

    private double errorFrom(int view) {
        TerrainViews.standard(stage.view().camera(), field, view);
        if (terrain.getControl(TerrainControl.class) != null) {
            refineUnseen();
            TerrainViews.standard(stage.view().camera(), field, view);
        }
        settle();
        return TerrainCheck.pixelErrorOfAnyTerrain(stage.view(), field);
    }

    /** Detail does not depend on where the camera points, and frames that draw next to nothing get there sooner. */
    private void refineUnseen() {
        RenderState state = material.getAdditionalRenderState();
        state.setFaceCullMode(FaceCullMode.FrontAndBack);
        stage.view().camera().lookAtDirection(Vector3f.UNIT_Y.negate(), Vector3f.UNIT_Z);
        settle();
        state.setFaceCullMode(FaceCullMode.Back);
    }

    private double medianFrame(int frames) {
        long[] nanos = new long[frames];
        int timed = 0;
        for (long total = 0; timed < frames && total < MOST_NANOS_TIMED; timed++) {
            long start = System.nanoTime();
            stage.frame();
            nanos[timed] = System.nanoTime() - start;
            total += nanos[timed];
        }
        Arrays.sort(nanos, 0, timed);
        return nanos[timed / 2] / 1e6;
    }

    /** The engine's control, which does not tell by itself when its worker is done. */
    private static final class StockControl extends TerrainLodControl {
        long nanos;

        StockControl(TerrainQuad quad) {
            super(quad);
        }

        @Override
        protected void controlUpdate(float tpf) {
            nanos -= System.nanoTime();
            super.controlUpdate(tpf);
            nanos += System.nanoTime();
        }

        void catchUp() {
            // An update applies the last result and starts the next, so the third has nothing left to start.
            for (int round = 0; round < 3; round++) {
                Stage.await(() -> indexer == null || indexer.isDone());
                forceUpdate = round == 0;
                update(0);
            }
        }
    }
}
