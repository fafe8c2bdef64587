package dev.lodestone.patch;

import dev.lodestone.BakeState;
import dev.lodestone.internal.control.Summary;
import dev.lodestone.internal.patch.baked.Patches;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads the statistics off a statue when they are asked for. */
final class StatueStats implements PatchStats {
    private final Statue statue;
    private final Tally tally;

    StatueStats(Statue statue) {
        this.statue = statue;
        tally = statue.tally;
    }

    @Override
    public BakeState bakeState() {
        // Whoever waits for the bake, as behind a loading screen, may be drawing no frames.
        statue.refresh();
        if (statue.cancelled) {
            return BakeState.CANCELLED;
        }
        if (statue.isBaking()) {
            return BakeState.BAKING;
        }
        boolean troubled = statue.pieces.stream().anyMatch(piece -> !piece.notes.isEmpty());
        return troubled && patches().findAny().isEmpty() ? BakeState.FAILED : BakeState.READY;
    }

    @Override
    public float bakeProgress() {
        BakeState state = bakeState();
        double mean =
                statue.figures.stream().mapToDouble(Figure::progress).average().orElse(0);
        return state == BakeState.BAKING
                ? Math.min((float) mean, Math.nextDown(1f))
                : state == BakeState.CANCELLED ? 0 : 1;
    }

    @Override
    public long sourceTriangles() {
        long kept = statue.pieces.stream()
                .filter(piece -> !(piece.mesh instanceof PatchMesh))
                .mapToLong(piece -> Math.max(0, piece.mesh.getTriangleCount()))
                .sum();
        return kept
                + statue.figures.stream()
                        .filter(figure -> figure.pieces.get(0).source == null)
                        .map(Figure::patches)
                        .filter(Objects::nonNull)
                        .mapToLong(patches -> patches.sourceTriangles)
                        .sum();
    }

    @Override
    public long drawnTriangles() {
        return statue.control.isEnabled() ? tally.triangles : sourceTriangles();
    }

    @Override
    public int drawCalls() {
        return statue.control.isEnabled() ? tally.drawCalls : statue.pieces.size();
    }

    @Override
    public long gpuBytes() {
        return cacheBytes();
    }

    @Override
    public long cacheBytes() {
        return statue.pieces.stream()
                .map(piece -> piece.drawer.cache())
                .filter(Objects::nonNull)
                .distinct()
                .mapToLong(VideoCache::bytes)
                .sum();
    }

    @Override
    public long cacheHits() {
        return tally.cacheHits;
    }

    @Override
    public long cacheMisses() {
        return tally.cacheMisses;
    }

    @Override
    public long updateNanos() {
        return tally.updateNanos;
    }

    @Override
    public long splits() {
        return tally.splits;
    }

    @Override
    public long merges() {
        return tally.merges;
    }

    @Override
    public String path() {
        if (drawnDegree() == 0) {
            return "full detail";
        }
        return "tiles of degree " + tally.degree + (tally.streamed ? ", streamed through a full cache" : "");
    }

    @Override
    public List<String> notes() {
        return statue.pieces.stream()
                .flatMap(piece -> piece.notes.stream())
                .distinct()
                .toList();
    }

    @Override
    public float residualError() {
        return (float) patches().mapToDouble(patches -> patches.residual).max().orElse(0);
    }

    @Override
    public long geometryBytes() {
        return patches().mapToLong(Patches::geometryBytes).sum();
    }

    @Override
    public long shadingBytes() {
        return patches().mapToLong(patches -> patches.maps.shadingBytes()).sum();
    }

    @Override
    public int frontFaces() {
        return tally.frontFaces;
    }

    @Override
    public int drawnPatches() {
        return tally.patches;
    }

    @Override
    public int drawnDegree() {
        return statue.control.isEnabled() ? tally.degree : 0;
    }

    @Override
    public String toString() {
        BakeState state = bakeState();
        String words = state.name().toLowerCase(Locale.ROOT)
                + (state == BakeState.BAKING ? " " + (int) (100 * bakeProgress()) + "%" : "");
        return Summary.line(sourceTriangles(), drawnTriangles(), drawCalls(), path(), gpuBytes(), words);
    }

    private Stream<Patches> patches() {
        return statue.figures.stream()
                .map(Figure::patches)
                .filter(Objects::nonNull)
                .distinct();
    }
}
