package dev.lodestone.internal.evolution.bake;

/**
 * A node in a tree of spatially compact sets of triangles. It has a {@link Floor} for each level of error. Only its
 * coarse floors can be drawn; for finer ones its children are drawn, down to the source triangles at a leaf.
 */
public final class Cluster {
    /** The error of each level. The whole tree shares it. */
    public final float[] levelErrors;

    /** One for each level, finest first. */
    public final Floor[] floors;

    public final Cluster[] children;

    Cluster(float[] levelErrors, Floor[] floors, Cluster[] children) {
        this.levelErrors = levelErrors;
        this.floors = floors;
        this.children = children;
    }

    public int leafCount() {
        int count = children.length == 0 ? 1 : 0;
        for (Cluster child : children) {
            count += child.leafCount();
        }
        return count;
    }
}
