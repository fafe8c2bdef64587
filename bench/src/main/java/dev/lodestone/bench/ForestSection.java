package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;
import static dev.lodestone.bench.Table.ratio;

import com.jme3.light.DirectionalLight;
import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.shape.Box;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import dev.lodestone.crowd.CrowdControl;
import dev.lodestone.crowd.Placement;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.testing.Footprint;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.Trees;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongSupplier;

/** A crowd of trees with shadows on terrain, and a tenth of it in the same area, seen on the move. */
final class ForestSection {
    /** With its trunk, such a tree has 5,180 triangles. */
    static final int LEAVES = 2500;

    /** In metres. The whole forest has a tree for each 25 square metres. */
    private static final float SPACING = 5;

    private static final float[] EYE_HEIGHTS = {2, 300};
    private static final float STEP = 0.1f;
    private static final float TURN = 0.01f;

    /** The compiler needs this many frames to finish with a loop that runs once a frame. */
    private static final int WARM_UP_FRAMES = 400;

    private static final int WALKED_FRAMES = 60;

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final OperatingSystemMXBean PROCESS =
            (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();

    private final PrintWriter out;
    private final float pixelError;
    private final int frames;
    private int warmUpFrames;

    /** The frame time of the smaller forest, from each height. */
    private final Map<Float, Double> sparseFrames = new HashMap<>();

    ForestSection(PrintWriter out, float pixelError, int frames) {
        this.out = out;
        this.pixelError = pixelError;
        this.frames = frames;
    }

    void run(List<Ground> grounds, int trees, int leaves) throws IOException {
        Node tree = Trees.tree(leaves);
        float side = SPACING * FastMath.sqrt((float) trees);
        warmUpFrames = Math.min(WARM_UP_FRAMES, trees);
        for (Ground ground : grounds) {
            printHeading(ground.name(), count(tree.getTriangleCount()), count((long) side));
            Table table = new Table(
                    out,
                    "trees",
                    "eye, m up",
                    "draw calls",
                    "triangles",
                    "LOD work, ms",
                    "frame, ms",
                    "of a tenth",
                    "bytes a copy",
                    "GPU: copies, MB",
                    "all, MB",
                    "allocated when still");
            HeightField field = ground.reader().read();
            sparseFrames.clear();
            measure(table, field, tree, trees / 10, side);
            measure(table, field, tree, trees, side);
        }
    }

    private void printHeading(String ground, String triangles, String side) {
        out.printf("""

                ## A forest on %s
                Trees of %s triangles stand on a square of %s m, under a sun with three shadow maps that reach
                as far as the view. The eye walks and turns. Counts are the most of any pass, with the terrain's.
                LOD work is the crowd's, in all passes. A frame is the processor time of all threads.
                Bytes a copy are on the heap. The GPU has the copies that are drawn, and the model's bakes.
                """, ground, triangles, side);
    }

    private void measure(Table table, HeightField field, Node tree, int trees, float side) {
        try (Stage stage = Stages.create()) {
            CabttControl terrain = addTerrain(stage, field, side);
            Node node = new Node("forest");
            CrowdControl crowd = new CrowdControl(tree);
            crowd.setPixelError(pixelError);
            node.addControl(crowd);
            node.setShadowMode(ShadowMode.CastAndReceive);
            stage.root().attachChild(node);
            Stage.await(() -> {
                crowd.update(0);
                return crowd.getStats().bakeProgress() == 1;
            });
            long before = Footprint.take().heapBytes();
            plant(crowd, terrain, trees, side);
            double bytes = (double) (Footprint.take().heapBytes() - before) / trees;
            for (float height : EYE_HEIGHTS) {
                Walk walk = new Walk(stage, terrain, side, height);
                GlContext.get().withoutDrawing(() -> stage.frameUntil(() -> crowd.isSettled() && terrain.isSettled()));
                PassCounter passes = new PassCounter(stage);
                double work = median(warmUpFrames, WALKED_FRAMES, crowd.getStats()::updateNanos, () -> {
                    walk.step();
                    passes.frame();
                });
                warmUpFrames = frames;
                double frame = median(1, frames, PROCESS::getProcessCpuTime, () -> {
                    walk.step();
                    stage.frame();
                });
                table.row(
                        count(trees),
                        decimal(height, 0),
                        count(passes.mostCalls),
                        count(passes.mostTriangles),
                        decimal(work / 1e6, 2),
                        decimal(frame / 1e6, 0),
                        ratio(frame / Math.max(1, sparseFrames.computeIfAbsent(height, first -> frame))),
                        decimal(bytes, 1),
                        decimal(crowd.getStats().cacheBytes() / 1e6, 1),
                        decimal(crowd.getStats().gpuBytes() / 1e6, 1),
                        count(allocatedWhenStill(stage, crowd, terrain)));
            }
        }
    }

    /** A field that is smaller than the forest is scaled up. */
    private CabttControl addTerrain(Stage stage, HeightField field, float side) {
        Node ground = new Node("ground");
        CabttControl terrain = new CabttControl();
        terrain.setHeightField(field);
        terrain.setPixelError(pixelError);
        ground.addControl(terrain);
        float extent = Math.min((field.width() - 1) * field.cellSizeX(), (field.depth() - 1) * field.cellSizeZ());
        ground.setLocalScale(Math.max(1, 1.01f * side / extent));
        ground.setShadowMode(ShadowMode.Receive);
        Scenes.light(stage.root());
        stage.show(ground);
        DirectionalLightShadowRenderer shadows = new DirectionalLightShadowRenderer(GlContext.assets(), 1024, 3);
        shadows.setLight((DirectionalLight) stage.root().getLocalLightList().get(0));
        stage.view().viewPort().addProcessor(shadows);
        return terrain;
    }

    private static void plant(CrowdControl crowd, CabttControl terrain, int trees, float side) {
        Random random = new Random(1);
        crowd.addAll(trees, i -> {
            float x = side * (random.nextFloat() - 0.5f);
            float z = side * (random.nextFloat() - 0.5f);
            return Placement.at(x, terrain.getWorldHeight(x, z), z)
                    .withYaw(random.nextFloat(FastMath.TWO_PI))
                    .withScale(random.nextFloat(0.7f, 1.3f))
                    .withTint(new ColorRGBA(random.nextFloat(0.7f, 1.3f), random.nextFloat(0.8f, 1.1f), 1, 1));
        });
    }

    /** What a still frame allocates, less what the engine does for two plain Geometries in the place of the crowd. */
    private long allocatedWhenStill(Stage stage, CrowdControl crowd, CabttControl terrain) {
        Runnable frame = stage::frame;
        double[] bytes = new double[2];
        Spatial node = crowd.getSpatial();
        Geometry plain = Scenes.geometry("plain", new Box(1e4f, 1e4f, 1e4f));
        Node inPlace = new Node("in place of the crowd");
        inPlace.attachChild(plain);
        inPlace.attachChild(plain.clone());
        inPlace.setShadowMode(node.getShadowMode());
        GlContext.get().withoutDrawing(() -> {
            stage.frameUntil(() -> crowd.isSettled() && terrain.isSettled());
            bytes[0] = median(frames, frames, THREADS::getCurrentThreadAllocatedBytes, frame);
            node.removeFromParent();
            stage.root().attachChild(inPlace);
            bytes[1] = median(frames, frames, THREADS::getCurrentThreadAllocatedBytes, frame);
        });
        inPlace.removeFromParent();
        stage.root().attachChild(node);
        return (long) Math.max(0, bytes[0] - bytes[1]);
    }

    /** The median of what a running total grows by in a frame. */
    private static double median(int skipped, int counted, LongSupplier total, Runnable frame) {
        long[] growth = new long[counted];
        for (int i = -skipped; i < counted; i++) {
            long before = total.getAsLong();
            frame.run();
            growth[Math.max(0, i)] = total.getAsLong() - before;
        }
        return (double) Arrays.stream(growth).sorted().toArray()[counted / 2];
    }

    /** Starts a quarter of the way in from a corner, facing the middle. */
    private static final class Walk {
        private final Camera camera;
        private final CabttControl terrain;
        private final float height;
        private final Vector3f place;
        private int steps;

        Walk(Stage stage, CabttControl terrain, float side, float height) {
            this.terrain = terrain;
            this.height = height;
            camera = stage.view().camera();
            camera.setFrustumPerspective(45, (float) camera.getWidth() / camera.getHeight(), 1, 1.5f * side);
            place = new Vector3f(-side / 4, 0, -side / 4);
            step();
        }

        void step() {
            float heading = FastMath.QUARTER_PI + 0.5f * FastMath.sin(2 * TURN * (float) steps++);
            Vector3f ahead = new Vector3f(FastMath.cos(heading), 0, FastMath.sin(heading));
            place.addLocal(ahead.mult(STEP)).setY(terrain.getWorldHeight(place.x, place.z) + height);
            camera.setLocation(place);
            camera.lookAtDirection(ahead.setY(-height / 1500).normalizeLocal(), Vector3f.UNIT_Y);
        }
    }
}
