package dev.lodestone.internal.evolution.simplify;

/**
 * How hard the simplifier looks for the best order of collapses. Errors are measured alike at every effort.
 *
 * @param candidates how many collapses of each vertex to measure, best guess first
 * @param step the factor by which the threshold rises; closer to 1 is slower and orders the collapses better
 * @param trust the share of an expected error, up to 1, that the threshold must reach before it is measured
 */
public record SearchEffort(int candidates, float step, float trust) {
    public static final SearchEffort BALANCED = new SearchEffort(2, 1.15f, 0.9f);

    /** With more left undone at each step, the threshold outruns the collapses and coarse levels double in size. */
    private static final float MOST_LAG = 0.12f;

    /** A vertex that measured too high sits out one step. */
    float retry() {
        return step * (1 + (step - 1) / 4);
    }

    /** A sweep that removes this share of the vertices, about what a step does, is repeated before the next step. */
    float busySweep() {
        return Math.min((step - 1) * 0.8f, MOST_LAG);
    }
}
