package dev.lodestone.mesh;

/** Trades the time a bake takes for the triangles drawn afterwards. The error promise holds at every effort. */
public enum BakeEffort {
    FAST(1, 1.3f),
    BALANCED(2, 1.15f),
    CAREFUL(6, 1.04f);

    final int candidates;
    final float step;

    BakeEffort(int candidates, float step) {
        this.candidates = candidates;
        this.step = step;
    }
}
