package dev.lodestone.mesh;

import dev.lodestone.internal.evolution.simplify.SearchEffort;

/** Trades the time a bake takes for the triangles drawn afterwards. The error promise holds at every effort. */
public enum BakeEffort {
    FAST(new SearchEffort(2, 1.5f, 1)),
    BALANCED(SearchEffort.BALANCED),
    CAREFUL(new SearchEffort(8, 1.03f, 0.4f));

    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
    final SearchEffort search;

    BakeEffort(SearchEffort search) {
        this.search = search;
    }
}
