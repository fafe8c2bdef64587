package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;

import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.terrain.TerrainStats;
import dev.lodestone.testing.TerrainViews;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;

/** Prints Tables III and IV of the paper on nested splitting space, with CABTT on the same flight. */
final class FlightSection {
    private static final float CELLS_A_FRAME = 0.25f;

    /** Each column is a mean over this many times the frames of other sections, after as many to warm up. */
    private static final int LENGTH = 4;

    private final PrintWriter out;
    private final float pixelError;
    private final int frames;

    /** Running totals, or their change over a flight. */
    private record Work(long nanos, long culling, long refining, long evaluated, long splits, long merges, long bytes) {
        static Work now(TerrainStats stats) {
            return new Work(
                    System.nanoTime(),
                    stats.cullingNanos(),
                    stats.refiningNanos(),
                    stats.evaluations(),
                    stats.splits(),
                    stats.merges(),
                    stats.uploadedBytes());
        }

        Work since(Work start) {
            return new Work(
                    nanos - start.nanos,
                    culling - start.culling,
                    refining - start.refining,
                    evaluated - start.evaluated,
                    splits - start.splits,
                    merges - start.merges,
                    bytes - start.bytes);
        }
    }

    FlightSection(PrintWriter out, float pixelError, int frames) {
        this.out = out;
        this.pixelError = pixelError;
        this.frames = frames * LENGTH;
    }

    void run(List<Ground> grounds) throws IOException {
        out.println();
        out.println("""
                ## Flight

                Level flight toward the centre at a quarter of a cell a frame, from 60 cells above the ground; means for
                a frame. Culling includes listing and uploading what changed. One evaluation of a node both splits and
                merges, so those share a time. Morphing is in the vertex shader, and so a part of drawing.""");
        for (Ground ground : grounds) {
            HeightField field = ground.reader().read();
            out.printf("%n### %s%n", ground.name());
            Table table = new Table(
                    out,
                    "drawn by",
                    "triangles",
                    "nodes",
                    "evaluated",
                    "splits / merges",
                    "upload, KB",
                    "culling, ms",
                    "split and merge, ms",
                    "drawing, ms");
            fly(table, "NSS, still camera", field, nss(0, true), 0);
            for (int subdivisions = 0; subdivisions <= 1; subdivisions++) {
                String name = subdivisions == 0 ? "NSS" : "NSS, subdivided once";
                fly(table, name, field, nss(subdivisions, true), CELLS_A_FRAME);
                fly(table, name + ", no coherence", field, nss(subdivisions, false), CELLS_A_FRAME);
            }
            NssControl popping = nss(0, true);
            popping.setMorphRange(0);
            fly(table, "NSS, no morphing", field, popping, CELLS_A_FRAME);
            fly(table, "CABTT", field, new CabttControl(), CELLS_A_FRAME);
        }
    }

    private void fly(Table table, String name, HeightField field, TerrainControl control, float speed) {
        control.setPixelError(pixelError);
        TerrainStats stats = control.getStats();
        try (TerrainRun run = TerrainRun.of(field, control)) {
            Camera camera = run.camera();
            TerrainViews.standard(camera, field, 1);
            run.settle();
            Vector3f step = camera.getDirection().setY(0).normalizeLocal().multLocal(speed * field.cellSizeX());
            advance(run, step);
            Work start = Work.now(stats);
            advance(run, step);
            Work work = Work.now(stats).since(start);
            table.row(
                    name,
                    count(stats.drawnTriangles()),
                    count(stats.nodes()),
                    count(work.evaluated / frames),
                    decimal((double) work.splits / frames, 1) + " / " + decimal((double) work.merges / frames, 1),
                    decimal(work.bytes / 1e3 / frames, 0),
                    time(work.culling, work),
                    time(work.refining, work),
                    time(work.nanos - work.culling - work.refining, work));
        }
    }

    private void advance(TerrainRun run, Vector3f step) {
        for (int frame = 0; frame < frames; frame++) {
            run.camera().setLocation(run.camera().getLocation().add(step));
            run.frame();
        }
    }

    private String time(long nanos, Work of) {
        return decimal(nanos / 1e6 / frames, 2) + " (" + decimal(100.0 * nanos / of.nanos, 1) + "%)";
    }

    private static NssControl nss(int subdivisions, boolean coherent) {
        NssControl control = new NssControl();
        control.setSubdivisions(subdivisions);
        control.setFrameCoherent(coherent);
        return control;
    }
}
