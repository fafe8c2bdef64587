package dev.lodestone.internal.crowd.scatter;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What decides where copies stand and how they look, but for the ground and the image of a mask. Angles are in degrees.
 *
 * @param function gives a share of the density at x and z
 * @param weights how often each model is chosen
 * @param tints the red, green and blue of one end of the range, and then of the other
 */
public record ScatterRules(
        int seed,
        float density,
        @Nullable DoubleBinaryOperator function,
        Span slope,
        Span height,
        List<Float> weights,
        Span scale,
        List<Float> tints,
        float turn,
        float alignment,
        float heightOffset) {

    /** From one value to another, ends included. */
    public record Span(float from, float to) {
        public boolean isEmpty() {
            return from > to;
        }

        public float largest() {
            return Math.max(from, to);
        }

        float at(float share) {
            return from + share * (to - from);
        }
    }

    /** The side of a square of the pattern. */
    public double spacing() {
        return 1 / Math.sqrt(density);
    }
}
