package dev.lodestone.internal.terrain.seam;

import dev.lodestone.internal.terrain.field.Grid;

/**
 * A stretch of edge that a terrain shares with another, as the first sees it. The other has one the other way round.
 */
public final class Seam {
    /** How many places are compared to tell whether the edges meet in height too. */
    private static final int PROBES = 64;

    public final Neighbours other;

    /** Another one whenever either terrain has moved. */
    public SeamMapping mapping;

    /** False while one edge passes above the other, as that of a floating island does. */
    public boolean joined;

    /** Whether this terrain draws the strip that closes it. Just one of the two does. */
    public boolean closes;

    /** This terrain's heights when edits were last passed on across it. */
    Grid shared;

    /** The other's heights that this terrain's slopes at the edge are from. */
    Grid slopesFrom;

    Seam(Neighbours other, SeamMapping mapping, Grid own, Grid others) {
        this.other = other;
        this.mapping = mapping;
        shared = own;
        slopesFrom = others;
    }

    /** Whether the two edges cross, or somewhere come within a height of each other. */
    boolean edgesMeet(Grid own, Grid others, double within) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int probe = 0; probe <= PROBES; probe++) {
            double along = mapping.from() + (mapping.to() - mapping.from()) * probe / PROBES;
            double apart = mapping.side().height(own, along, 0) - mapping.otherHeight(others, along, 0);
            lowest = Math.min(lowest, apart);
            highest = Math.max(highest, apart);
            if (lowest <= within && highest >= -within) {
                return true;
            }
        }
        return false;
    }
}
