package dev.lodestone.internal.evolve;

/** A compact set of triangles. Its own floors are coarse; its children's reach finer, down to the source at a leaf. */
public final class Cluster {
    /** The error of each level. The whole tree shares it. */
    final float[] ladder;

    /** One for each level, finest first. */
    final Floor[] floors;

    final Cluster[] children;

    Cluster(float[] ladder, Floor[] floors, Cluster[] children) {
        this.ladder = ladder;
        this.floors = floors;
        this.children = children;
    }

    int leafCount() {
        int count = children.length == 0 ? 1 : 0;
        for (Cluster child : children) {
            count += child.leafCount();
        }
        return count;
    }
}
