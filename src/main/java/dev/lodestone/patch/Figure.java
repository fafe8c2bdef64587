package dev.lodestone.patch;

import dev.lodestone.internal.patch.bake.PatchOptions;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.source.MeshSource;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Geometries that lie in the same space and are baked as one surface, so that the borders between them stay closed.
 * They share one fate: if any must be drawn at full detail, all are.
 */
final class Figure {
    final List<Piece> pieces;

    /** What is drawn; during a second bake, still the first. */
    @Nullable
    BakedPatches baked;

    private @Nullable Baking baking;
    private boolean waiting;

    Figure(List<Piece> pieces) {
        this.pieces = pieces;
        for (int i = 0; i < pieces.size(); i++) {
            pieces.get(i).figure = this;
            pieces.get(i).part = pieces.get(i).mesh instanceof PatchMesh shipped ? shipped.part() : i;
        }
        baked = pieces.get(0).mesh instanceof PatchMesh shipped ? shipped.baked() : null;
    }

    @Nullable
    Patches patches() {
        return baked == null ? null : baked.patches();
    }

    boolean isBaking() {
        return waiting;
    }

    /** The newest bake, though it may not have been taken over yet. */
    @Nullable
    BakedPatches finished() {
        return baking != null && baking.result != null ? baking.result : baked;
    }

    float progress() {
        return waiting && baking != null ? baking.job.progress() : baked == null ? 0 : 1;
    }

    /** Does nothing if there is no source, or if that bake is running or has been made. */
    void bake(PatchOptions recipe, List<BakedPatches> earlier) {
        boolean have = baking != null && baking.recipe.equals(recipe) && baking.job.failure() == null;
        if (have || pieces.get(0).source == null) {
            return;
        }
        List<MeshSource> sources = pieces.stream()
                .map(piece -> Objects.requireNonNull(piece.source))
                .toList();
        Baking next = Baking.join(sources, recipe, earlier, this);
        leave();
        baking = next;
        waiting = true;
    }

    /** Takes over a finished bake; true if a mesh turned out bad, so that the others must be baked without it. */
    boolean adopt() {
        if (!waiting || baking == null || !baking.job.isDone()) {
            return false;
        }
        waiting = false;
        String failure = baking.job.failure();
        baked = baking.result == null ? baked : baking.result;
        for (Piece piece : pieces) {
            String problem = baking.problems.get(piece.source);
            if (problem != null) {
                piece.refuse(problem);
            }
            piece.noteFailure(failure);
        }
        return !baking.problems.isEmpty();
    }

    void leave() {
        if (baking != null) {
            baking.job.leave(this);
        }
        baking = null;
        waiting = false;
    }
}
