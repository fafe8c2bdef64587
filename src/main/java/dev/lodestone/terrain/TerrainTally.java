package dev.lodestone.terrain;

import dev.lodestone.BakeState;
import dev.lodestone.internal.control.Summary;
import dev.lodestone.internal.terrain.bintree.TreeCounters;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The statistics of a {@link TerrainControl}. */
final class TerrainTally implements TerrainStats {
    private static final String NOT_DRAWN = "not drawn";

    /** Running totals, and the size of the last tree drawn. */
    final TreeCounters counts = new TreeCounters();

    private final TerrainControl control;
    private long triangles;
    private int drawCalls;
    private String path = NOT_DRAWN;

    TerrainTally(TerrainControl control) {
        this.control = control;
    }

    void drew(long triangleCount, int calls, String how) {
        triangles = triangleCount;
        drawCalls = calls;
        path = how;
    }

    void drewNothing() {
        drew(0, 0, NOT_DRAWN);
    }

    @Override
    public BakeState bakeState() {
        // In this order, since a bake that fails between the two would otherwise read as done and well.
        boolean baking = bakeProgress() < 1;
        if (control.display.obstacle() != null || control.bakeFailure() != null) {
            return BakeState.FAILED;
        }
        return baking ? BakeState.BAKING : BakeState.READY;
    }

    @Override
    public float bakeProgress() {
        return control.bakeProgress();
    }

    @Override
    public long sourceTriangles() {
        Heights heights = control.heights();
        return heights == null ? 0 : 2L * (heights.width - 1) * (heights.depth - 1);
    }

    @Override
    public long drawnTriangles() {
        return triangles;
    }

    @Override
    public int drawCalls() {
        return drawCalls;
    }

    @Override
    public long gpuBytes() {
        return control.display.drawer == null ? 0 : control.display.drawer.gpuBytes();
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public List<String> notes() {
        List<String> notes = control.notes.predicates();
        String failure = control.bakeFailure();
        Stream.of(
                        control.source.failure,
                        control.source.damage(),
                        control.display.obstacle(),
                        failure == null ? null : "stays coarse: " + failure)
                .filter(Objects::nonNull)
                .forEach(notes::add);
        if (control.display.drawer != null) {
            control.display.drawer.addNotes(notes::add);
        }
        return notes.stream().map(control::describe).toList();
    }

    @Override
    public long splits() {
        return counts.splits;
    }

    @Override
    public long merges() {
        return counts.merges;
    }

    @Override
    public long evaluations() {
        return counts.evaluations;
    }

    @Override
    public long nodes() {
        return counts.nodes;
    }

    @Override
    public long refiningNanos() {
        return counts.refiningNanos;
    }

    @Override
    public long cullingNanos() {
        return counts.cullingNanos;
    }

    @Override
    public long builds() {
        return control.display.drawer == null ? 0 : control.display.drawer.builds();
    }

    @Override
    public long uploadedBytes() {
        return control.display.drawer == null ? 0 : control.display.drawer.store().uploadedBytes;
    }

    @Override
    public long cacheBytes() {
        return control.display.drawer == null ? 0 : control.display.drawer.store().bytes;
    }

    @Override
    public long cacheHits() {
        return control.display.drawer == null ? 0 : control.display.drawer.hits();
    }

    @Override
    public long cacheMisses() {
        return builds();
    }

    @Override
    public String toString() {
        return Summary.line(
                sourceTriangles(),
                triangles,
                drawCalls,
                path,
                gpuBytes(),
                control.isSettled() ? "settled" : "refining");
    }
}
