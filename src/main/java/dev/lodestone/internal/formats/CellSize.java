package dev.lodestone.internal.formats;

/** Two lengths: one along x or eastward, and one along z or northward. */
record CellSize(double x, double z) {}
