package dev.lodestone.internal.terrain.field;

/** What an edit does to the cells of a field. It is asked about large blocks first, so it may cost only its outline. */
@FunctionalInterface
public interface HolePattern {
    /** What becomes of some cells. */
    enum Effect {
        CUT,
        RESTORE,
        KEEP,

        /** They have to be asked about in smaller parts. For a single cell it is the same as {@link #KEEP}. */
        MIXED;

        public static Effect of(boolean hole) {
            return hole ? CUT : RESTORE;
        }
    }

    /** Tells whether a cell is to be a hole. */
    @FunctionalInterface
    interface CellTest {
        boolean isHole(int x, int z);
    }

    /** The rectangle of cells lies in the field, and includes its ends. */
    Effect on(int minX, int minZ, int maxX, int maxZ);

    /** This pattern within a rectangle of cells, which may reach beyond the field. It keeps all other cells. */
    default HolePattern within(long firstX, long firstZ, long columns, long rows) {
        return (minX, minZ, maxX, maxZ) -> {
            if (Math.max(minX, firstX) >= Math.min(maxX + 1L, firstX + columns)
                    || Math.max(minZ, firstZ) >= Math.min(maxZ + 1L, firstZ + rows)) {
                return Effect.KEEP;
            }
            boolean inside = minX >= firstX && minZ >= firstZ && maxX < firstX + columns && maxZ < firstZ + rows;
            return inside ? on(minX, minZ, maxX, maxZ) : Effect.MIXED;
        };
    }

    static HolePattern cellByCell(CellTest test) {
        return (minX, minZ, maxX, maxZ) ->
                minX == maxX && minZ == maxZ ? Effect.of(test.isHole(minX, minZ)) : Effect.MIXED;
    }

    static HolePattern everywhere(boolean hole) {
        return (minX, minZ, maxX, maxZ) -> Effect.of(hole);
    }

    /**
     * Sets the cells whose middles lie in a circle, and keeps the others.
     *
     * @param x the centre's column, in samples
     * @param z its row
     * @param cellX the width of a cell, in the unit of the radius
     * @param cellZ its depth
     */
    static HolePattern circle(double x, double z, double cellX, double cellZ, double radius, boolean hole) {
        return (minX, minZ, maxX, maxZ) -> {
            double apartX = Math.abs((minX + maxX + 1) / 2.0 - x);
            double apartZ = Math.abs((minZ + maxZ + 1) / 2.0 - z);
            double halfX = (maxX - minX) / 2.0;
            double halfZ = (maxZ - minZ) / 2.0;
            if (Math.hypot((apartX + halfX) * cellX, (apartZ + halfZ) * cellZ) <= radius) {
                return Effect.of(hole);
            }
            double nearest = Math.hypot(Math.max(apartX - halfX, 0) * cellX, Math.max(apartZ - halfZ, 0) * cellZ);
            return nearest <= radius ? Effect.MIXED : Effect.KEEP;
        };
    }
}
