package dev.lodestone.internal.patch.bake;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The coarse end of a {@link CollapseHistory}, as patches. It grows finer as collapses are undone; each undone collapse
 * is a vertex <i>split</i>.
 */
final class SplitHierarchy {
    /** @param firstFine where its fine faces begin among the patches */
    record Split(int collapse, List<PatchDraft> coarse, int firstFine, int fineCount) {}

    final CollapseHistory history;
    final List<PatchDraft> patches = new ArrayList<>();
    final List<Split> splits = new ArrayList<>();

    /** For each face of the history that is in use, its finest patch so far. */
    private final PatchDraft[] finest;

    SplitHierarchy(CollapseHistory history) {
        this.history = history;
        finest = new PatchDraft[history.removed.length];
        for (int slot = 0; slot < finest.length; slot++) {
            if (!history.removed[slot]) {
                add(slot);
            }
        }
    }

    List<PatchDraft> leaves() {
        return patches.stream().filter(patch -> patch.splitBy < 0).toList();
    }

    List<PatchDraft> fine(Split split) {
        return patches.subList(split.firstFine(), split.firstFine() + split.fineCount());
    }

    /** Replaces a patch with finer ones; false if it is a face of the source. */
    boolean refine(PatchDraft patch) {
        int collapse = history.changedBy[patch.slot];
        if (patch.splitBy < 0 && collapse != CollapseHistory.NONE) {
            undoWithLater(collapse);
        }
        return patch.splitBy >= 0;
    }

    /** Makes a source vertex a corner of patches. */
    void restore(int vertex) {
        if (history.collapseOf[vertex] != CollapseHistory.NONE) {
            undoWithLater(history.collapseOf[vertex]);
        }
    }

    private void undoWithLater(int wanted) {
        Deque<Integer> waiting = new ArrayDeque<>(List.of(wanted));
        while (!waiting.isEmpty()) {
            int collapse = waiting.peek();
            int later = collapse;
            for (int change = history.firstChange[collapse]; change < history.firstChange[collapse + 1]; change++) {
                later = Math.max(later, history.changedBy[history.slotOf(change)]);
            }
            if (later == collapse) {
                undo(waiting.pop());
            } else {
                waiting.push(later);
            }
        }
    }

    private void undo(int collapse) {
        int first = history.firstChange[collapse];
        int end = history.firstChange[collapse + 1];
        List<PatchDraft> coarse = new ArrayList<>(end - first);
        for (int change = first; change < end; change++) {
            if (!history.removed[history.slotOf(change)]) {
                PatchDraft patch = finest[history.slotOf(change)];
                patch.splitBy = splits.size();
                coarse.add(patch);
            }
        }
        splits.add(new Split(collapse, coarse, patches.size(), end - first));
        history.undo(collapse);
        for (int change = first; change < end; change++) {
            add(history.slotOf(change));
        }
    }

    private void add(int slot) {
        finest[slot] = new PatchDraft(history, slot);
        patches.add(finest[slot]);
    }
}
