package dev.lodestone.terrain;

/**
 * The randomness behind the procedural detail of a {@link NssControl}. Each vertex below the grid is displaced from the
 * edge that it splits by one of these values, times the amplitude of its level. The values are taken once, for a square
 * of {@link #PERIOD} vertices that every level repeats at its own size and offset. A source is saved with its control
 * if it is {@code Savable}.
 */
@FunctionalInterface
public interface DetailSource {
    int PERIOD = 256;

    /** A value from -1 to 1, which must depend on nothing but the arguments. Coordinates are below {@link #PERIOD}. */
    float displacement(int x, int z, long seed);
}
