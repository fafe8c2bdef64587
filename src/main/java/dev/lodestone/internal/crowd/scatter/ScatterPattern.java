package dev.lodestone.internal.crowd.scatter;

/**
 * An endless, evenly spread set of points, one for each square of a unit lattice. A point depends only on the seed and
 * its square, so any part of the set can be made alone, in any order, and the parts have no borders.
 *
 * <p>Each point has a <i>rank</i> from 0 to 1, and those below any rank are that share of all and evenly spread too. A
 * <i>block</i> of level L is 2^L squares wide. One of its four quarters gives it its <i>first</i> point, and the first
 * points of the blocks of level L are exactly those with a rank below 4^-L.
 *
 * <p>An instance serves one thread.
 */
public final class ScatterPattern {
    /** How far a point can lie outside its square. */
    public static final double OVERHANG = 0.75;

    /** Columns and rows are from minus this up to it. */
    public static final int EDGE = 1 << 30;

    private static final int TOP_LEVEL = 30;

    /**
     * Pushing points apart draws them to the middles of their squares, which shows as rows. Starting them in a square
     * this much too wide cancels that: the lattice's peak in the spectrum falls from 0.17 to 0.03.
     */
    private static final double JITTER = 1.15;

    /** Two rounds of pushing toward this distance leave one point in a thousand with a neighbour within 0.5. */
    private static final double WANTED_DISTANCE = 0.8;

    /** The squares that two rounds of pushing can reach, along each side. */
    private static final int WINDOW = 5;

    private static final int MIDDLE = WINDOW * WINDOW / 2;
    private static final int JITTER_STREAM = -1;
    private static final int RANK_STREAM = -2;
    private static final int FIRST_QUARTER_STREAM = -3;

    /** The point that {@link #locate} last found. */
    public double x;

    public double z;

    private final long seed;
    private final double[] jittered = new double[2 * WINDOW * WINDOW];
    private final double[] pushed = new double[jittered.length];
    private final double[] result = new double[jittered.length];

    public ScatterPattern(long seed) {
        this.seed = mix(seed + 0x9E3779B97F4A7C15L);
    }

    /** One number for a square, which is not negative. */
    public static long key(int column, int row) {
        return ((long) column + EDGE) << 31 | ((long) row + EDGE);
    }

    public static int column(long key) {
        return (int) (key >> 31) - EDGE;
    }

    public static int row(long key) {
        return ((int) key & Integer.MAX_VALUE) - EDGE;
    }

    /** The low bits of a square's column and row, which tell it from all within 16,384 squares. */
    public static int shortKey(long key) {
        return (column(key) & 0x7fff) << 15 | (row(key) & 0x7fff);
    }

    /** The key of the square with a {@link #shortKey} that is nearest to another square. */
    public static long keyNear(int shortKey, int column, int row) {
        return key(column + ((((shortKey >> 15) - column) << 17) >> 17), row + (((shortKey - row) << 17) >> 17));
    }

    /** The {@link #key} of the square that holds a block's first point. */
    public long first(int level, int blockColumn, int blockRow) {
        int column = blockColumn;
        int row = blockRow;
        for (int above = level; above > 0; above--) {
            int quarter = firstQuarter(above, column, row);
            column = 2 * column + (quarter & 1);
            row = 2 * row + (quarter >> 1);
        }
        return key(column, row);
    }

    public double rank(int column, int row) {
        for (int level = 0; level < TOP_LEVEL; level++) {
            int quarter = (column >> level & 1) + 2 * (row >> level & 1);
            int fromFirst = quarter ^ firstQuarter(level + 1, column >> (level + 1), row >> (level + 1));
            if (fromFirst != 0) {
                // The quarter across from the first comes next, since that spreads a half most evenly.
                return Math.scalb(4 - fromFirst + (double) random(column, row, RANK_STREAM), -2 * level - 2);
            }
        }
        return 0;
    }

    /** From 0 up to 1, and unrelated for any two squares or streams. Negative streams are this class's own. */
    public float random(int column, int row, int stream) {
        return (hash(column, row, stream) >>> 40) * 0x1p-24f;
    }

    /** Sets {@link #x} and {@link #z} to the point of a square. */
    public void locate(int column, int row) {
        for (int at = 0; at < WINDOW * WINDOW; at++) {
            int across = at % WINDOW - WINDOW / 2;
            int down = at / WINDOW - WINDOW / 2;
            long bits = hash(column + across, row + down, JITTER_STREAM);
            jittered[2 * at] = across + JITTER * (int) bits * 0x1p-32;
            jittered[2 * at + 1] = down + JITTER * (int) (bits >> 32) * 0x1p-32;
        }
        for (int neighbour = 0; neighbour < 9; neighbour++) {
            push(jittered, neighbourOf(MIDDLE, neighbour), pushed);
        }
        push(pushed, MIDDLE, result);
        x = column + 0.5 + Math.max(-0.5 - OVERHANG, Math.min(0.5 + OVERHANG, result[2 * MIDDLE]));
        z = row + 0.5 + Math.max(-0.5 - OVERHANG, Math.min(0.5 + OVERHANG, result[2 * MIDDLE + 1]));
    }

    /** Moves a point half of the way that would take it to the wanted distance from each neighbour. */
    private static void push(double[] points, int at, double[] into) {
        double toX = points[2 * at];
        double toZ = points[2 * at + 1];
        for (int neighbour = 0; neighbour < 9; neighbour++) {
            int other = neighbourOf(at, neighbour);
            double awayX = points[2 * at] - points[2 * other];
            double awayZ = points[2 * at + 1] - points[2 * other + 1];
            double squared = awayX * awayX + awayZ * awayZ;
            if (squared < WANTED_DISTANCE * WANTED_DISTANCE && squared > 0) {
                double share = (WANTED_DISTANCE / Math.sqrt(squared) - 1) / 2;
                toX += share * awayX;
                toZ += share * awayZ;
            }
        }
        into[2 * at] = toX;
        into[2 * at + 1] = toZ;
    }

    private static int neighbourOf(int at, int neighbour) {
        return at + neighbour % 3 - 1 + WINDOW * (neighbour / 3 - 1);
    }

    private int firstQuarter(int level, int blockColumn, int blockRow) {
        return (int) (hash(blockColumn, blockRow, FIRST_QUARTER_STREAM - level) >>> 62);
    }

    private long hash(int column, int row, int stream) {
        return mix(key(column, row) * 0x9E3779B97F4A7C15L + seed + stream * 0xD1B54A32D192ED03L);
    }

    private static long mix(long value) {
        long bits = (value ^ value >>> 31) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
        return bits ^ bits >>> 31;
    }
}
