package dev.lodestone.height;

/** Tells which cells of a field are holes. Cell (x, z) lies between samples (x, z) and (x + 1, z + 1). */
@FunctionalInterface
public interface HoleMask {
    /** It is asked once about each cell, on the calling thread and in no set order. */
    boolean isHole(int x, int z);
}
