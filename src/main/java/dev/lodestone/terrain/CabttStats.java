package dev.lodestone.terrain;

import dev.lodestone.BakeState;
import dev.lodestone.height.HeightField;
import dev.lodestone.internal.view.Summary;
import java.util.List;
import java.util.Locale;

/** The statistics of a {@link CabttControl}. */
final class CabttStats implements TerrainStats {
    private static final String NOT_DRAWN = "not drawn";

    long splits;
    long merges;

    private final CabttControl control;
    private long triangles;
    private int drawCalls;
    private String path = NOT_DRAWN;

    CabttStats(CabttControl control) {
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
        return control.obstacle() == null ? BakeState.READY : BakeState.FAILED;
    }

    @Override
    public float bakeProgress() {
        return 1;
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
        return control.drawer == null ? 0 : control.drawer.cache.residency.bytes;
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public List<String> notes() {
        List<String> notes = control.notes();
        CabttDrawer drawer = control.drawer;
        if (drawer != null) {
            double coarsening = drawer.views.stream()
                    .mapToDouble(view -> view.coarsening)
                    .max()
                    .orElse(1);
            if (coarsening > 1) {
                notes.add(control.describe(String.format(
                        Locale.ROOT,
                        "is drawn with %.1f times the error, as it does not fit a cache of %,d bytes; raise cacheBytes",
                        coarsening,
                        control.getCacheBytes())));
            }
            String failure = drawer.cache.failure;
            if (failure != null) {
                notes.add(control.describe(failure));
            }
        }
        return notes;
    }

    @Override
    public long splits() {
        return splits;
    }

    @Override
    public long merges() {
        return merges;
    }

    @Override
    public long builds() {
        return control.drawer == null ? 0 : control.drawer.cache.builds.get();
    }

    @Override
    public long uploadedBytes() {
        return control.drawer == null ? 0 : control.drawer.cache.residency.uploadedBytes;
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
