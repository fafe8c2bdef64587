package dev.lodestone.internal.terrain.bintree;

/** The samples that some ground spans, ends included, and the size of its cells. Their middle is the local origin. */
public record GroundExtent(int minX, int minZ, int maxX, int maxZ, float cellX, float cellZ) {}
