package dev.lodestone.mesh;

import dev.lodestone.BakeState;
import dev.lodestone.LodStats;
import dev.lodestone.internal.control.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** The statistics of a {@link Model}, worked out when they are asked for. */
final class ModelStats implements LodStats {
    private final Model model;

    ModelStats(Model model) {
        this.model = model;
    }

    @Override
    public BakeState bakeState() {
        model.startIfDue();
        ModelBake bake = model.bake;
        if (model.cancelled) {
            return BakeState.CANCELLED;
        }
        if ((bake != null && !bake.job.isDone()) || model.hasMoreToBake()) {
            return BakeState.BAKING;
        }
        if (bake != null) {
            boolean troubled = bake.job.failure() != null || !bake.problems.isEmpty();
            return troubled && bake.results.isEmpty() ? BakeState.FAILED : BakeState.READY;
        }
        return model.parts.all.stream().anyMatch(part -> part.refused) ? BakeState.FAILED : BakeState.READY;
    }

    @Override
    public float bakeProgress() {
        ModelBake bake = model.bake;
        if (bake != null && !bake.job.isDone()) {
            return bake.job.progress();
        }
        return model.cancelled || model.hasMoreToBake() ? 0 : 1;
    }

    @Override
    public long sourceTriangles() {
        return model.parts.all.stream().mapToLong(Part::sourceTriangles).sum();
    }

    @Override
    public long drawnTriangles() {
        return model.control.isEnabled() ? model.tally.triangles : sourceTriangles();
    }

    @Override
    public int drawCalls() {
        return model.control.isEnabled() ? model.tally.drawCalls : model.parts.all.size();
    }

    @Override
    public long gpuBytes() {
        return drawers()
                        .map(drawer -> drawer.baked)
                        .distinct()
                        .mapToLong(BakedPart::bytes)
                        .sum()
                + drawers().mapToLong(PartDrawer::ownBytes).sum();
    }

    @Override
    public long cacheBytes() {
        return drawers().mapToLong(PartDrawer::capturedBytes).sum();
    }

    @Override
    public long cacheHits() {
        return model.tally.cacheHits;
    }

    @Override
    public long cacheMisses() {
        return model.tally.cacheMisses;
    }

    @Override
    public long updateNanos() {
        return model.tally.updateNanos;
    }

    @Override
    public long splits() {
        return model.tally.splits;
    }

    @Override
    public long merges() {
        return model.tally.merges;
    }

    @Override
    public String path() {
        return (model.control.isEnabled() ? model.tally.path : Path.FULL_DETAIL).description;
    }

    @Override
    public List<String> notes() {
        model.adopt();
        List<String> notes = new ArrayList<>();
        model.parts.all.forEach(part -> notes.addAll(part.notes));
        String failure = model.bake == null ? null : model.bake.job.failure();
        if (failure != null) {
            notes.add(failure);
        }
        return notes.stream().distinct().toList();
    }

    @Override
    public String toString() {
        BakeState state = bakeState();
        String bake = state == BakeState.BAKING
                ? String.format(Locale.ROOT, "baking %.0f%%", bakeProgress() * 100)
                : state.name().toLowerCase(Locale.ROOT);
        return Summary.line(sourceTriangles(), drawnTriangles(), drawCalls(), path(), gpuBytes(), bake);
    }

    private Stream<PartDrawer> drawers() {
        return model.parts.all.stream().map(part -> part.drawer).filter(Objects::nonNull);
    }
}
