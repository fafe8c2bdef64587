package dev.lodestone.internal.terrain.field;

/** Heights by column and row. */
@FunctionalInterface
public interface HeightSamples {
    float height(int x, int z);
}
