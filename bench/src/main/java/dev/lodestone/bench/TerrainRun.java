package dev.lodestone.bench;

import com.jme3.math.ColorRGBA;
import com.jme3.renderer.Camera;
import com.jme3.renderer.Statistics;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.terrain.geomipmap.TerrainLodControl;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.terrain.geomipmap.lodcalc.DistanceLodCalculator;
import dev.lodestone.LodestoneControl;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.LitDifference;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainCheck;
import dev.lodestone.testing.TerrainViews;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One way of drawing a field, on a stage of its own, with {@code Lighting} and one light. */
final class TerrainRun implements Entrant {
    static final float STOCK_MULTIPLIER = 2.7f;

    private static final int BLOCK_CELLS = 128;

    /** Keeps full detail, at seconds a frame on a software rasteriser, from taking minutes. */
    private static final long MOST_NANOS_TIMED = 1_000_000_000;

    private final Stage stage = Stages.create();
    private final TerrainTrial trial;
    private final HeightField field;
    private final Node terrain;
    private float multiplier = STOCK_MULTIPLIER;

    /** Means over the standard views, but for the error, which is the worst. */
    record Result(long triangles, double error, long drawCalls, double millis) {}

    private TerrainRun(TerrainTrial trial, Node terrain) {
        this.trial = trial;
        this.terrain = terrain;
        field = trial.field;
        terrain.setMaterial(Scenes.lighting(ColorRGBA.White));
        LitDifference.light(stage.root());
        stage.show(terrain);
        trial.views.place(camera(), 0);
    }

    static TerrainRun of(HeightField field, TerrainControl control) {
        return of(TerrainTrial.standard(field), control);
    }

    static TerrainRun of(TerrainTrial trial, TerrainControl control) {
        Node node = new Node("terrain");
        control.setHeightField(trial.field);
        node.addControl(control);
        return new TerrainRun(trial, node);
    }

    static TerrainRun stock(HeightField field, TerrainQuad quad) {
        return stock(TerrainTrial.standard(field), quad);
    }

    /** The quad is scaled evenly: it averages normals before the scale, which spoils them under an uneven one. */
    static TerrainRun stock(TerrainTrial trial) {
        HeightField field = trial.field;
        float[] heights = Fields.heights(field);
        for (int i = 0; i < heights.length; i++) {
            heights[i] /= field.cellSizeX();
        }
        TerrainQuad quad = new TerrainQuad("quad", Fields.PATCH_SIZE, field.width(), heights);
        quad.setLocalScale(field.cellSizeX(), field.cellSizeX(), field.cellSizeZ());
        return stock(trial, quad);
    }

    private static TerrainRun stock(TerrainTrial trial, TerrainQuad quad) {
        TerrainRun run = new TerrainRun(trial, quad);
        StockControl control = new StockControl(quad);
        control.setCamera(run.camera());
        quad.addControl(control);
        return run;
    }

    static TerrainRun fullDetail(HeightField field) {
        return fullDetail(TerrainTrial.standard(field));
    }

    /** Draws every cell, in blocks that the engine culls. */
    static TerrainRun fullDetail(TerrainTrial trial) {
        HeightField field = trial.field;
        Node blocks = new Node("full detail");
        for (int z = 0; z < field.depth() - 1; z += BLOCK_CELLS) {
            for (int x = 0; x < field.width() - 1; x += BLOCK_CELLS) {
                int columns = Math.min(BLOCK_CELLS + 1, field.width() - x);
                int rows = Math.min(BLOCK_CELLS + 1, field.depth() - z);
                blocks.attachChild(new Geometry("block", Fields.mesh(field, x, z, columns, rows)));
            }
        }
        return new TerrainRun(trial, blocks);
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

    Node terrain() {
        return terrain;
    }

    @Override
    public List<LodestoneControl> controls() {
        TerrainControl ours = terrain.getControl(TerrainControl.class);
        return ours == null ? List.of() : List.of(ours);
    }

    /** By the pictures first, which are the cheaper to measure and nearly always ask for more. */
    @Override
    public void tuneTo(Quality target) {
        if (trial.quadPictures.isEmpty()) {
            setMultiplier(fullMultiplier());
            trial.quadPictures.addAll(pictures());
        }
        Bisection.least(1, fullMultiplier(), this::setMultiplier, () -> offShare() <= target.offShare());
        tune(target.error());
    }

    @Override
    public double measuredError() {
        return IntStream.range(0, trial.viewCount)
                .mapToDouble(this::errorFrom)
                .max()
                .orElseThrow();
    }

    @Override
    public double offShare() {
        return offShare(pictures(), terrain instanceof TerrainQuad ? trial.quadPictures : trial.fullDetailPictures());
    }

    @Override
    public String remark() {
        return !(terrain instanceof TerrainQuad)
                ? ""
                : "multiplier " + Table.decimal(multiplier, 1) + ". Its pixels are compared with its own full detail,"
                        + " which cuts cells the other way and is itself "
                        + Table.decimal(100 * offShare(trial.quadPictures, trial.fullDetailPictures()), 2)
                        + "% off from Lodestone's.";
    }

    /** What the stage shows in the trial's lit views, once settled. */
    List<Picture> pictures() {
        List<Picture> pictures = new ArrayList<>();
        for (int view = 0; view < TerrainTrial.LIT_VIEWS; view++) {
            trial.views.place(camera(), view);
            settle();
            pictures.add(stage.view().picture());
        }
        return pictures;
    }

    /** Pools the pixels of some views. */
    static double offShare(List<Picture> pictures, List<Picture> references) {
        return IntStream.range(0, pictures.size())
                .mapToObj(view -> LitDifference.between(pictures.get(view), references.get(view)))
                .reduce(LitDifference.NONE, LitDifference::plus)
                .offShare();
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
        StockControl stock = terrain.getControl(StockControl.class);
        if (stock != null) {
            stock.catchUp();
        }
        Entrant.super.settle();
    }

    /** Raises a stock terrain's multiplier until every view is within the error; returns it. */
    float tune(double pixelError) {
        for (int i = 0; i < trial.viewCount; i++) {
            int view = i;
            if (errorFrom(view) > pixelError) {
                Bisection.least(multiplier, fullMultiplier(), this::setMultiplier, () -> errorFrom(view) <= pixelError);
            }
        }
        return multiplier;
    }

    float multiplier() {
        return multiplier;
    }

    /** At this multiplier every patch of a stock terrain has full detail. */
    float fullMultiplier() {
        return Math.max(multiplier, 2f * field.width() / Fields.PATCH_SIZE);
    }

    void setMultiplier(double value) {
        multiplier = (float) value;
        terrain.getControl(StockControl.class)
                .setLodCalculator(new DistanceLodCalculator(Fields.PATCH_SIZE, multiplier));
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
        trial.views.place(camera(), view);
        settle();
        return TerrainCheck.pixelErrorOfAnyTerrain(stage.view(), field);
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
