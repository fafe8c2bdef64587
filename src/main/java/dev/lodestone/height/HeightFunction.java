package dev.lodestone.height;

/**
 * The heights of endless terrain, as a function of the place. It is called millions of times, from several threads at
 * once, and must always give the same height for the same place.
 */
@FunctionalInterface
public interface HeightFunction {
    /**
     * Returns the height at a place, all in the terrain's local units. Where it throws, or the result is NaN or further
     * than a billion from zero, the ground is filled in from its surroundings.
     */
    double height(double x, double z);
}
