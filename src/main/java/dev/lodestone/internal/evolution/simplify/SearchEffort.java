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

    /**
     * The most that {@link #repeatShare} may be. Beyond it the threshold rises faster than collapses are done, and
     * coarse levels double in size.
     */
    private static final float MOST_LAG = 0.12f;

    /** The factor on the threshold at which a refused vertex is tried again: it skips one step. */
    float retry() {
        return step * (1 + (step - 1) / 4);
    }

    /** A sweep that removes this share of the vertices, about what a step does, is repeated before the next step. */
    float repeatShare() {
        return Math.min((step - 1) * 0.8f, MOST_LAG);
    }
}
