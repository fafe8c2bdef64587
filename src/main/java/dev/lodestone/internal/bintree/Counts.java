package dev.lodestone.internal.bintree;

/** What the trees of one terrain have done so far, and how large the last one updated is. */
public final class Counts {
    public long splits;
    public long merges;
    public long evaluations;
    public long hits;
    public long nodes;
    public long refiningNanos;
    public long cullingNanos;
}
