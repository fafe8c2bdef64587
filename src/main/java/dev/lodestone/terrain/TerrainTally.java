package dev.lodestone.terrain;

import dev.lodestone.BakeState;
import dev.lodestone.height.HeightField;
import dev.lodestone.internal.bintree.Counts;
import dev.lodestone.internal.view.Summary;
import java.util.List;

/** The statistics of a {@link TerrainControl}. */
final class TerrainTally implements TerrainStats {
    private static final String NOT_DRAWN = "not drawn";

    /** Running totals, and the size of the last tree drawn. */
    final Counts counts = new Counts();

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
        return control.obstacle() != null ? BakeState.FAILED : bakeProgress() < 1 ? BakeState.BAKING : BakeState.READY;
    }

    @Override
    public float bakeProgress() {
        return control.bakeProgress();
    }

    @Override
    public long sourceTriangles() {
        HeightField field = control.getHeightField();
        return field == null ? 0 : 2L * (field.width() - 1) * (field.depth() - 1);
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
        return control.drawer == null ? 0 : control.drawer.gpuBytes();
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public List<String> notes() {
        List<String> notes = control.notes();
        if (control.drawer != null) {
            control.drawer.addNotes(note -> notes.add(control.describe(note)));
        }
        return notes;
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
        return control.drawer == null ? 0 : control.drawer.builds();
    }

    @Override
    public long uploadedBytes() {
        return control.drawer == null ? 0 : control.drawer.uploadedBytes();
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
