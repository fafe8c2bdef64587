package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;
import static dev.lodestone.bench.Table.percent;
import static dev.lodestone.bench.Table.ratio;

import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.LodControl;
import com.jme3.scene.instancing.InstancedNode;
import dev.lodestone.LodestoneControl;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.scene.SceneLodControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Stage;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Many copies of a model on a plain, seen by a walker: what is drawn, and what it costs the render thread. */
final class CopiesSection {
    // In bounding radii.
    private static final float SPACING = 5;
    private static final float EYE_HEIGHT = 3;
    private static final float STEP = 0.05f;

    /** The compiler needs some dozens of frames to finish with a loop that runs once a frame. */
    private static final int MOST_WARM_UP_TURNS = 30;

    private static final int STEPS_A_LAP = 100;

    private final PrintWriter out;
    private final Supplier<MeshLodControl> controls;
    private final int frames;

    private enum Setup {
        STOCK("clones, each with a `LodControl`"),
        ALONE("clones under one control, `instancing` off"),
        CLONES("clones under one control"),
        SHARED_MATERIAL("the same, sharing one Material"),
        OWN_CONTROLS("clones, each with a control"),
        SCENE("clones under a `SceneLodControl`"),
        INSTANCED("an `InstancedNode` under one control");

        final String label;

        Setup(String label) {
            this.label = label;
        }
    }

    private record Drawn(long calls, long triangles, Picture picture) {}

    CopiesSection(PrintWriter out, Supplier<MeshLodControl> controls, int frames) {
        this.out = out;
        this.controls = controls;
        this.frames = frames;
    }

    void run(Model model, int copies) {
        out.printf("""

                ## %s copies of %s
                They stand 5 radii apart, each a `Spatial.clone()`, and are seen from 3 radii up. Times are the
                render thread's own, with the driver's draw calls left out.
                Pixels are compared with those of `instancing` off.%n""", count(copies), model.name());
        // It keeps the bake, so that no row waits for one.
        Geometry held = Scenes.geometry("held", model.mesh());
        Bakes.complete(held, controls.get());
        compare(model, copies);
        out.println();
        out.println(
                "Start-up is the time from adding a control until `awaitBake` returns, with the mesh baked already.");
        Table table = new Table(out, "clones", "start-up, s", "update, ms", "with one clone removed and one added, ms");
        for (int size : new int[] {copies / 10, copies, 10 * copies}) {
            grow(table, model, size);
        }
        held.removeControl(MeshLodControl.class);
    }

    private void compare(Model model, int copies) {
        Setup[] setups = Setup.values();
        float radius = radiusOf(model);
        List<Stage> stages =
                Stream.generate(Stages::create).limit(setups.length).toList();
        try {
            List<Runnable> timed = new ArrayList<>();
            List<Drawn> drawn = new ArrayList<>();
            for (Setup setup : setups) {
                Stage stage = stages.get(setup.ordinal());
                List<LodestoneControl> ours = build(stage, setup, model, copies);
                walk(stage, radius, copies, 0);
                stage.frameUntil(() -> ours.stream().allMatch(LodestoneControl::isSettled));
                long before = GlContext.get().calls().draws;
                long triangles = stage.view().submittedTriangles();
                drawn.add(new Drawn(
                        GlContext.get().calls().draws - before,
                        triangles,
                        stage.view().lastPicture()));
                int[] step = {0};
                timed.add(() -> {
                    walk(stage, radius, copies, step[0]++ % STEPS_A_LAP);
                    GlContext.get().withoutDrawing(stage::frame);
                });
                timed.add(() -> stage.root().updateLogicalState(0));
            }
            print(drawn, millis(() -> {}, timed));
        } finally {
            stages.forEach(Stage::close);
        }
    }

    private void print(List<Drawn> drawn, double[] millis) {
        Table table = new Table(
                out, "", "draw calls", "triangles", "pixels that differ", "update, ms", "frame, ms", "of stock");
        for (Setup setup : Setup.values()) {
            Drawn row = drawn.get(setup.ordinal());
            double frame = millis[2 * setup.ordinal()];
            table.row(
                    setup.label,
                    count(row.calls()),
                    count(row.triangles()),
                    setup == Setup.STOCK
                            ? ""
                            : percent(row.picture()
                                    .mismatchShare(
                                            drawn.get(Setup.ALONE.ordinal()).picture())),
                    decimal(millis[2 * setup.ordinal() + 1], 2),
                    decimal(frame, 2),
                    ratio(frame / millis[2 * Setup.STOCK.ordinal()]));
        }
    }

    private List<LodestoneControl> build(Stage stage, Setup setup, Model model, int copies) {
        Geometry original = Scenes.geometry(
                "copy", setup == Setup.STOCK ? new MeshoptChain(model.mesh()).withLevels() : model.mesh());
        if (setup == Setup.STOCK) {
            original.addControl(new LodControl());
        } else if (setup == Setup.OWN_CONTROLS) {
            original.addControl(controls.get());
        } else if (setup == Setup.INSTANCED) {
            original.getMaterial().setBoolean("UseInstancing", true);
        }
        Node plain = setup == Setup.INSTANCED ? new InstancedNode("plain") : new Node("plain");
        fill(plain, original, radiusOf(model), copies, setup != Setup.INSTANCED && setup != Setup.SHARED_MATERIAL);
        if (plain instanceof InstancedNode instanced) {
            instanced.instance();
        }
        Scenes.light(stage.root());
        stage.show(plain);
        if (setup == Setup.STOCK || setup == Setup.OWN_CONTROLS) {
            return plain.getChildren().stream()
                    .map(copy -> copy.getControl(LodestoneControl.class))
                    .filter(Objects::nonNull)
                    .toList();
        }
        MeshLodControl control = controls.get();
        control.setInstancing(setup != Setup.ALONE);
        LodestoneControl added = setup == Setup.SCENE ? new SceneLodControl() : control;
        added.setPixelError(control.getPixelError());
        start(plain, added);
        return List.of(added);
    }

    private void grow(Table table, Model model, int copies) {
        Geometry original = Scenes.geometry("copy", model.mesh());
        Node plain = new Node("plain");
        fill(plain, original, radiusOf(model), copies, false);
        plain.updateGeometricState();
        MeshLodControl control = controls.get();
        System.gc();
        long start = System.nanoTime();
        start(plain, control);
        double startUp = (System.nanoTime() - start) / 1e9;
        List<Runnable> update = List.of(() -> control.update(0));
        double still = millis(() -> {}, update)[0];
        Random random = new Random(1);
        double changing = millis(
                () -> {
                    Spatial gone = plain.detachChildAt(random.nextInt(plain.getQuantity()));
                    plain.attachChild(original.clone(false).move(gone.getLocalTranslation()));
                },
                update)[0];
        table.row(count(copies), decimal(startUp, 2), decimal(still, 3), decimal(changing, 3));
        plain.removeControl(control);
    }

    private static void start(Node plain, LodestoneControl control) {
        plain.addControl(control);
        try {
            control.awaitBake(progress -> {});
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while waiting for a bake", e);
        }
    }

    private static void fill(Node plain, Geometry original, float radius, int copies, boolean cloneMaterials) {
        int side = sideOf(copies);
        for (int i = 0; i < copies; i++) {
            int row = i / side;
            Geometry copy = original.clone(cloneMaterials);
            copy.setLocalTranslation((i % side - (side - 1) / 2f) * SPACING * radius, 0, -row * SPACING * radius);
            copy.rotate(0, i, 0);
            plain.attachChild(copy);
        }
    }

    /** From the middle of one edge, across the plain. */
    private static void walk(Stage stage, float radius, int copies, int step) {
        Camera camera = stage.view().camera();
        camera.setFrustumPerspective(45, 16f / 9, radius / 2, 1.5f * sideOf(copies) * SPACING * radius);
        camera.setLocation(new Vector3f(0, EYE_HEIGHT * radius, (SPACING - STEP * step) * radius));
        camera.lookAtDirection(new Vector3f(0, -0.1f, -1), Vector3f.UNIT_Y);
    }

    private static int sideOf(int copies) {
        return (int) Math.ceil(Math.sqrt(copies));
    }

    private static float radiusOf(Model model) {
        return Shape.of(model.mesh()).boundingSphere().getRadius();
    }

    /** The medians of this thread's processor time. The runners take turns, so that a busy machine slows all alike. */
    private double[] millis(Runnable before, List<Runnable> runners) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        double[][] times = new double[runners.size()][frames];
        System.gc();
        for (int frame = -Math.min(2 * frames, MOST_WARM_UP_TURNS); frame < frames; frame++) {
            for (int runner = 0; runner < runners.size(); runner++) {
                // The first run fills the caches, as the frame before does in a game.
                for (int run = 0; run < 2; run++) {
                    before.run();
                    long start = threads.getCurrentThreadCpuTime();
                    runners.get(runner).run();
                    times[runner][Math.max(0, frame)] = (threads.getCurrentThreadCpuTime() - start) / 1e6;
                }
            }
        }
        return Arrays.stream(times)
                .mapToDouble(all -> Arrays.stream(all).sorted().toArray()[frames / 2])
                .toArray();
    }
}
