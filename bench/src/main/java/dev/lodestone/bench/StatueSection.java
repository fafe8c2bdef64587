package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;
import static dev.lodestone.bench.Table.ratio;

import com.jme3.bounding.BoundingSphere;
import com.jme3.material.RenderState;
import com.jme3.material.RenderState.FaceCullMode;
import com.jme3.scene.Geometry;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.patch.PatchSampler;
import dev.lodestone.patch.PatchStats;
import dev.lodestone.testing.PixelCheck;
import dev.lodestone.testing.PixelReport;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Stage;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The tables of Livny, Bauman and El-Sana, on a model that is subdivided to millions of triangles. */
final class StatueSection {
    private static final int[] DEGREES = {9, 17, 33};
    private static final float NEAR = 1.5f;
    private static final int ORBIT_STEP_DEGREES = 3;
    private static final int PAPER_BUFFER_BYTES = 16 << 20;

    private final PrintWriter out;
    private final float pixelError;
    private final int frames;

    StatueSection(PrintWriter out, float pixelError, int frames) {
        this.out = out;
        this.pixelError = pixelError;
        this.frames = frames;
    }

    void run(Model base, int triangles) {
        out.println("""

                ## Displacement patches on a dense model

                1280x720, `Lighting` with one light, from 1.5 radii. The model is subdivided and given fine relief.

                ### Table 1 and the samplers: baking, memory and quality

                Bytes are for each source triangle. The residual is the finest level's distance from the source.
                Errors are from the pixels to the source and back.""");
        Table first = new Table(
                out,
                "triangles",
                "sampler",
                "bake, s",
                "triangles a second",
                "geometry, bytes",
                "shading, bytes",
                "residual, radii",
                "drawn",
                "99.99% error, px",
                "largest, px",
                "crack pixels",
                "frame, ms");
        PatchLodControl usual = new PatchLodControl();
        for (int size : new int[] {triangles / 16, triangles / 4}) {
            // Subdividing only adds, so a model may already be as dense as the next size.
            if (base.triangles() < size * 4) {
                Model smaller = Statues.withRelief(base, size);
                printBake(first, smaller, usual.getSampler(), checkOf(smaller));
            }
        }
        Model model = Statues.withRelief(base, triangles);
        PixelCheck check = checkOf(model);
        Map<PatchSampler, Statues.Baked> bySampler = new EnumMap<>(PatchSampler.class);
        for (PatchSampler sampler : PatchSampler.values()) {
            bySampler.put(sampler, printBake(first, model, sampler, check));
        }
        List<Statues.Baked> bakes = new ArrayList<>();
        for (int degree : DEGREES) {
            bakes.add(
                    degree == usual.getTileDegree()
                            ? bySampler.get(usual.getSampler())
                            : bake(model, control -> control.setTileDegree(degree)));
        }
        BoundingSphere bound = Shape.of(model.mesh()).boundingSphere();
        printRates(bakes, bound);
        printCaches(bakes, bound, check);
    }

    private static PixelCheck checkOf(Model model) {
        return new PixelCheck(Scenes.geometry("source", model.mesh()));
    }

    private Statues.Baked bake(Model model, Consumer<PatchLodControl> settings) {
        return Statues.bake(model, settings.andThen(control -> control.setPixelError(pixelError)));
    }

    private Statues.Baked printBake(Table table, Model model, PatchSampler sampler, PixelCheck check) {
        Statues.Baked baked = bake(model, control -> control.setSampler(sampler));
        PatchStats stats = baked.control().getStats();
        BoundingSphere bound = Shape.of(model.mesh()).boundingSphere();
        try (Stage stage = settled(baked, bound)) {
            double millis = Frames.race(frames, stage::frame)[0];
            long drawn = stats.drawnTriangles();
            PixelReport report = check.measure(stage.view(), pixelError);
            table.row(
                    count(model.triangles()),
                    sampler.name(),
                    decimal(baked.seconds(), 1),
                    count(Math.round(model.triangles() / baked.seconds())),
                    decimal((double) stats.geometryBytes() / model.triangles(), 2),
                    decimal((double) stats.shadingBytes() / model.triangles(), 2),
                    "1/" + Math.round(bound.getRadius() / stats.residualError()),
                    count(drawn),
                    decimal(report.error(), 2),
                    decimal(
                            Math.max(
                                    report.toSource().maximum(),
                                    report.fromSource().maximum()),
                            2),
                    count(report.crackPixels()),
                    decimal(millis, 1));
        }
        return baked;
    }

    private void printRates(List<Statues.Baked> bakes, BoundingSphere bound) {
        out.println("""

                ### Table 2: triangle rate by tile degree

                The static mesh is the very triangles drawn, welded and in cache order.
                Rates are millions a second.""");
        Table table = new Table(
                out,
                "degree",
                "drawn at",
                "patches",
                "triangles",
                "draw calls",
                "static rate",
                "patch rate",
                "patches / static");
        for (Statues.Baked baked : bakes) {
            PatchStats stats = baked.control().getStats();
            try (Stage stage = settled(baked, bound);
                    Stage plain = Stages.create()) {
                // The probe that records the triangles culls none by their side, so neither side of the race may.
                Geometry discrete = Scenes.geometry("static", Frames.staticMesh(stage.view()));
                RenderState state = baked.geometry().getMaterial().getAdditionalRenderState();
                state.setFaceCullMode(FaceCullMode.Off);
                discrete.setMaterial(baked.geometry().getMaterial());
                Scenes.light(plain.root());
                plain.show(discrete);
                plain.view().lookAt(bound, NEAR);
                double[] millis = Frames.race(frames, plain::frame, stage::frame);
                double triangles = discrete.getTriangleCount() / 1e3;
                table.row(
                        count(baked.control().getTileDegree()),
                        count(stats.drawnDegree()),
                        count(stats.drawnPatches()),
                        count(discrete.getTriangleCount()),
                        count(stats.drawCalls()),
                        decimal(triangles / millis[0], 2),
                        decimal(triangles / millis[1], 2),
                        ratio(millis[0] / millis[1]));
                state.setFaceCullMode(FaceCullMode.Back);
            }
        }
    }

    private void printCaches(List<Statues.Baked> bakes, BoundingSphere bound, PixelCheck check) {
        out.println("""

                ### Table 3: the video memory manager

                An orbit of 3 degrees a frame, between 1.5 and 2.5 radii. The cache is a share of all the maps.
                With next to none, nearly all are uploaded in every frame, as in the paper's binding of each face.
                Maps a second are those drawn, over the render thread's time for choosing and uploading them.""");
        Table table = new Table(
                out,
                "degree",
                "maps in 16 MB",
                "cache",
                "MB",
                "hits",
                "maps a second",
                "update, ms",
                "error, px",
                "crack pixels");
        for (Statues.Baked baked : bakes) {
            PatchStats stats = baked.control().getStats();
            baked.control().setCacheBytes(1 << 30);
            settled(baked, bound).close();
            long all = stats.cacheBytes();
            for (int part : new int[] {1, 4, 1024}) {
                baked.control().setCacheBytes(Math.max(16 << 10, all / part));
                printOrbit(table, baked, bound, check, part);
            }
        }
    }

    private void printOrbit(Table table, Statues.Baked baked, BoundingSphere bound, PixelCheck check, int part) {
        PatchStats stats = baked.control().getStats();
        try (Stage stage = settled(baked, bound)) {
            Statues.orbit(stage, bound, 0);
            stage.frameUntil(baked.control()::isSettled);
            long[] before = {stats.cacheHits(), stats.cacheMisses(), stats.updateNanos()};
            int steps = (part == 4 ? 360 : 30) / ORBIT_STEP_DEGREES;
            for (int step = 1; step <= steps; step++) {
                Statues.orbit(stage, bound, (float) step * ORBIT_STEP_DEGREES);
                stage.frame();
            }
            double hits = (double) (stats.cacheHits() - before[0]);
            double wanted = hits + (double) (stats.cacheMisses() - before[1]);
            double seconds = (double) (stats.updateNanos() - before[2]) / 1e9;
            PixelReport report = check.measure(stage.view(), pixelError);
            int degree = baked.control().getTileDegree();
            table.row(
                    count(degree),
                    count(PAPER_BUFFER_BYTES / mapBytes(degree)),
                    part == 1 ? "all" : "1/" + part,
                    decimal((double) stats.cacheBytes() / 1e6, 2),
                    decimal(100 * hits / wanted, 1) + "%",
                    count(Math.round(wanted / seconds)),
                    decimal(seconds * 1e3 / steps, 2),
                    decimal(report.error(), 2),
                    count(report.crackPixels()));
        }
    }

    /** Three corners of four words, and a word of height and normal for each sample. */
    private static int mapBytes(int degree) {
        return 48 + (degree * (degree + 1) / 2 + 3) / 4 * 16;
    }

    private static Stage settled(Statues.Baked baked, BoundingSphere bound) {
        Stage stage = Stages.create();
        Scenes.light(stage.root());
        stage.show(baked.geometry());
        stage.view().lookAt(bound, NEAR);
        stage.frameUntil(baked.control()::isSettled);
        return stage;
    }
}
