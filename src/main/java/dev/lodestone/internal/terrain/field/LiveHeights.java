package dev.lodestone.internal.terrain.field;

/**
 * The samples of one terrain as its edits have left them. Sample (x, z) lies at local {@code ((x - (width - 1) / 2.0) *
 * cellSizeX, height, (z - (depth - 1) / 2.0) * cellSizeZ)}, and cells are cut as {@link Diagonals} says.
 */
public abstract class LiveHeights {

    /** The samples now. No later edit changes the result, and any thread may read it. */
    public abstract Grid snapshot();

    public abstract float cellSizeX();

    public abstract float cellSizeZ();

    /** Rises with every edit. */
    public abstract long revision();

    /** Whether a sample of a rectangle, ends included, was edited after a revision. It may err toward yes. */
    public abstract boolean changedSince(long revision, int minX, int minZ, int maxX, int maxZ);
}
