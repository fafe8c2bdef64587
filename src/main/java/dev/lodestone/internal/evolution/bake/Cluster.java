package dev.lodestone.internal.evolution.bake;

/** A compact set of triangles. Its own floors are coarse; its children's reach finer, down to the source at a leaf. */
public final class Cluster {
    /** The error of each level. The whole tree shares it. */
    public final float[] ladder;

    /** One for each level, finest first. */
    public final Floor[] floors;

    public final Cluster[] children;

    Cluster(float[] ladder, Floor[] floors, Cluster[] children) {
        this.ladder = ladder;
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
