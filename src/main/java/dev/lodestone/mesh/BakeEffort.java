package dev.lodestone.mesh;

import dev.lodestone.internal.simplify.Effort;

/** Trades the time a bake takes for the triangles drawn afterwards. The error promise holds at every effort. */
public enum BakeEffort {
    FAST(new Effort(2, 1.5f, 1)),
    BALANCED(Effort.BALANCED),
    CAREFUL(new Effort(8, 1.03f, 0.4f));

    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
    final Effort search;

    BakeEffort(Effort search) {
        this.search = search;
    }
}
