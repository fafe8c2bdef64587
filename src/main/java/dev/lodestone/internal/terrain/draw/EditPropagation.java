package dev.lodestone.internal.terrain.draw;

import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GridEdit;
import dev.lodestone.internal.terrain.field.SampleRegion;
import dev.lodestone.internal.terrain.nss.SplittingSpaces;
import dev.lodestone.internal.terrain.nss.SplittingSpacesBuilder;
import dev.lodestone.internal.terrain.paging.FieldVersion;
import dev.lodestone.internal.work.Workers;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Brings errors and splitting spaces up to a terrain's edits: a small edit within the frame, and a large one, or one
 * that may wait for the disk, in the background while the version before it is drawn.
 */
final class EditPropagation {
    private static final Logger LOG = Logger.getLogger(EditPropagation.class.getName());
    private static final Executor WORKERS = Workers.pool("Lodestone edits");

    /** The samples that a frame takes on, where each region counts some more for the levels above it. */
    private static final int MOST_IN_FRAME = 12_000;

    private static final int PER_REGION = 1500;

    FieldVersion version;

    @Nullable
    String failure;

    private final SpacesBake.@Nullable Recipe recipe;
    private @Nullable CompletableFuture<FieldVersion> pending;
    private List<SampleRegion> pendingChanges = List.of();

    /** The recipe is the one that made the version's spaces, if it has any. */
    EditPropagation(FieldVersion version, SpacesBake.@Nullable Recipe recipe) {
        this.version = version;
        this.recipe = recipe;
    }

    /** Whether there is nothing more to do for a grid. */
    boolean hasReached(Grid latest) {
        return failure != null || (pending == null && version.ground().grid == latest);
    }

    /** Works toward a grid. Returns where the version has just changed, or null if it is still the same. */
    @Nullable
    List<SampleRegion> advance(Grid latest) {
        if (pending == null && !hasReached(latest)) {
            FieldVersion from = version;
            List<SampleRegion> changes = GridEdit.differences(from.ground().grid, latest);
            long cost = changes.stream()
                    .mapToLong(region -> region.samples() + PER_REGION)
                    .sum();
            Executor executor = cost <= MOST_IN_FRAME && latest.world == null ? Runnable::run : WORKERS;
            pendingChanges = changes;
            pending = CompletableFuture.supplyAsync(() -> derive(from, latest, changes), executor);
        }
        CompletableFuture<FieldVersion> work = pending;
        if (work == null || !work.isDone()) {
            return null;
        }
        pending = null;
        try {
            version = work.join();
            return pendingChanges;
        } catch (CompletionException e) {
            failure = "is drawn without its latest edits: " + e.getCause();
            LOG.log(Level.WARNING, "A terrain " + failure, e.getCause());
            return null;
        }
    }

    private FieldVersion derive(FieldVersion from, Grid grid, List<SampleRegion> changes) {
        BintreeField ground = from.ground().after(grid, changes);
        SplittingSpaces spaces = from.spaces();
        return new FieldVersion(
                ground,
                spaces == null || recipe == null
                        ? null
                        : SplittingSpacesBuilder.update(
                                ground, spaces, changes, recipe.newMetric(), recipe.subdivisions()));
    }
}
