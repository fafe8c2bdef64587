package dev.lodestone.internal.patch.draw;

import dev.lodestone.internal.control.DrawTally;

/** Adds what only patches count to the tally of the last view. */
public final class PatchTally extends DrawTally {
    public static final String TILES = "tiles";

    public int patches;
    public int frontFaces;
    public int degree;

    /** Whether the cache was too small for the view, so that some maps passed through it. */
    public boolean streamed;

    @Override
    public void clear() {
        super.clear();
        patches = 0;
        frontFaces = 0;
        degree = 0;
        streamed = false;
    }
}
