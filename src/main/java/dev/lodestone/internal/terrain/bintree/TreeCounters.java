package dev.lodestone.internal.terrain.bintree;

/** What the trees of one terrain have done so far, and how large the last one updated is. */
public final class TreeCounters {
    public long splits;
    public long merges;
    public long evaluations;
    public long hits;
    public long nodes;
    public long refiningNanos;
    public long cullingNanos;

    /** Takes over the splits, merges and evaluations of another, which is left with none. */
    public void takeWork(TreeCounters from) {
        splits += from.splits;
        merges += from.merges;
        evaluations += from.evaluations;
        from.splits = 0;
        from.merges = 0;
        from.evaluations = 0;
    }
}
