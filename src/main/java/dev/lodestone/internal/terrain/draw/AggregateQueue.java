package dev.lodestone.internal.terrain.draw;

import org.jspecify.annotations.Nullable;

/** Aggregates, oldest first, linked through themselves so that none of this allocates. */
final class AggregateQueue {
    int size;

    private @Nullable Link first;
    private @Nullable Link last;

    /** An aggregate's place in at most one queue. */
    static final class Link {
        @Nullable
        AggregateQueue queue;

        private final CachedAggregate aggregate;
        private @Nullable Link before;
        private @Nullable Link after;

        Link(CachedAggregate aggregate) {
            this.aggregate = aggregate;
        }

        void unlink() {
            if (queue == null) {
                return;
            }
            if (before == null) {
                queue.first = after;
            } else {
                before.after = after;
            }
            if (after == null) {
                queue.last = before;
            } else {
                after.before = before;
            }
            queue.size--;
            queue = null;
            before = null;
            after = null;
        }
    }

    @Nullable
    CachedAggregate oldest() {
        return first == null ? null : first.aggregate;
    }

    /** Takes a link from wherever it is, and makes it the newest. */
    void add(Link link) {
        link.unlink();
        link.queue = this;
        link.before = last;
        if (last == null) {
            first = link;
        } else {
            last.after = link;
        }
        last = link;
        size++;
    }
}
