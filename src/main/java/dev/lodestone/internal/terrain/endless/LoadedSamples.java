package dev.lodestone.internal.terrain.endless;

import dev.lodestone.height.HeightTileLoader;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads samples from a user's tiles. A sample always comes from the coarsest level that has it. So far ground leaves
 * the fine tiles alone, and a vertex has one height at every level of detail, even if the levels disagree.
 */
public final class LoadedSamples extends SampleSource {
    public static final int LEAST_TILE_SIZE = 16;
    public static final int MOST_TILE_SIZE = 1024;
    public static final int MOST_LEVELS = 16;

    /** A page is gathered from no more than this many tiles a side. */
    private static final int MOST_TILES_A_PAGE = 8;

    private static final int CACHE_BYTES = 64 << 20;

    /** A row of a page runs through a row of tiles and their coarser levels, which must not evict each other. */
    private static final int FEWEST_CACHED = 48;

    private static final int MOST_CACHED = 4096;
    private static final int MOST_FAILURES_KEPT = 16_384;

    /** Levels that differ by less than this share of a height differ by rounding. */
    private static final float ROUNDING = 1e-4f;

    private static final float[] MISSING = new float[0];
    private static final float[] FAILED = new float[1];

    private record Place(int level, int column, int row) {}

    private final HeightTileLoader loader;
    private final int size;
    private final int coarsest;
    private final LevelCache<float[]> tiles;

    /** A second try that succeeded would give heights that the ground around was not built with: a crack. */
    private final Set<Place> failed = Collections.synchronizedSet(new LinkedHashSet<>());

    private volatile @Nullable String disagreement;

    public LoadedSamples(HeightTileLoader loader, int tileSize, int levels) {
        super(Math.min(
                SamplePage.LEVELS - 1, levels - 1 + Math.getExponent(MOST_TILES_A_PAGE * tileSize) - SamplePage.SHIFT));
        this.loader = loader;
        size = tileSize;
        coarsest = levels - 1;
        int fitting = CACHE_BYTES / Float.BYTES / (tileSize * tileSize);
        tiles = new LevelCache<>(Math.max(FEWEST_CACHED, Math.min(fitting, MOST_CACHED)), this::load);
    }

    @Override
    float raw(int x, int z) {
        int level = Integer.numberOfTrailingZeros(x | z | 1 << coarsest);
        // Or the samples that a lost coarse tile shares with the finer ones would stand out of them.
        if (level > 0 && isFailed(tileAt(level, x >> level, z >> level))) {
            float[] finer = tileAt(level - 1, x >> (level - 1), z >> (level - 1));
            level -= hasHeights(finer) ? 1 : 0;
        }
        return heightOn(level, x >> level, z >> level);
    }

    @Override
    boolean canProbe() {
        return false;
    }

    @Override
    public @Nullable String complaint() {
        return disagreement;
    }

    private float heightOn(int level, int i, int j) {
        float[] tile = tileAt(level, i, j);
        if (hasHeights(tile)) {
            float height = within(tile, Math.floorMod(i, size), Math.floorMod(j, size));
            if (isHeight(height)) {
                return height;
            }
            if (failure() == null) {
                fail(name(level, Math.floorDiv(i, size), Math.floorDiv(j, size)) + " has the height " + height);
            }
            return Float.NaN;
        }
        for (int up = 1; level + up <= coarsest; up++) {
            tile = tileAt(level + up, i >> up, j >> up);
            if (hasHeights(tile)) {
                return between(level + up, (double) i / (1 << up), (double) j / (1 << up));
            }
        }
        return isFailed(tile) ? Float.NaN : 0;
    }

    private float between(int level, double x, double z) {
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            int i = (int) Math.floor(x) + corner % 2;
            int j = (int) Math.floor(z) + corner / 2;
            double weight = (1 - Math.abs(x - i)) * (1 - Math.abs(z - j));
            sum += weight > 0 ? weight * heightOn(level, i, j) : 0;
        }
        return (float) sum;
    }

    private float[] tileAt(int level, int i, int j) {
        return tiles.get(level, Math.floorDiv(i, size), Math.floorDiv(j, size));
    }

    private float within(float[] tile, int i, int j) {
        return tile[j * (tile.length == size * size ? size : size + 1) + i];
    }

    private float[] load(int level, int column, int row) {
        Place place = new Place(level, column, row);
        if (failed.contains(place)) {
            return FAILED;
        }
        float[] tile;
        try {
            tile = loader.load(level, column, row);
        } catch (Exception | AssertionError | StackOverflowError | LinkageError e) {
            return giveUp(place, "threw " + e);
        }
        if (tile == null) {
            return MISSING;
        }
        if (tile.length != size * size && tile.length != (size + 1) * (size + 1)) {
            return giveUp(place, "has " + tile.length + " heights, where " + size + " x " + size + " are needed");
        }
        if (level < coarsest && disagreement == null) {
            compareWithCoarser(place, tile);
        }
        return tile;
    }

    /** Along the diagonal. It waits only for coarser tiles, so no two threads can wait for each other. */
    private void compareWithCoarser(Place place, float[] tile) {
        for (int k = 0; k + 1 < size; k += 2) {
            int i = (place.column() * size + k + 1) >> 1;
            int j = (place.row() * size + k + 1) >> 1;
            float[] coarser = tileAt(place.level() + 1, i, j);
            if (coarser.length == MISSING.length) {
                disagreement = "has spikes: " + name(place.level(), place.column(), place.row())
                        + " has no tile of the next level over it; give the loader that, or fewer levels";
                return;
            }
            float own = within(tile, Math.floorMod(2 * i, size), Math.floorMod(2 * j, size));
            float other = hasHeights(coarser) ? within(coarser, Math.floorMod(i, size), Math.floorMod(j, size)) : own;
            if (Math.abs(own - other) > ROUNDING * (1 + Math.abs(own))) {
                disagreement = "has spikes: " + name(place.level(), place.column(), place.row()) + " has the height "
                        + own + " where the next level has " + other
                        + "; make each level of every second sample of the one before";
                return;
            }
        }
    }

    private float[] giveUp(Place place, String cause) {
        fail(name(place.level(), place.column(), place.row()) + " " + cause);
        synchronized (failed) {
            failed.add(place);
            if (failed.size() > MOST_FAILURES_KEPT) {
                failed.remove(failed.iterator().next());
            }
        }
        return FAILED;
    }

    private static String name(int level, int column, int row) {
        return "its loader's tile (" + column + ", " + row + ") of level " + level;
    }

    private static boolean hasHeights(float[] tile) {
        return tile.length > FAILED.length;
    }

    private static boolean isFailed(float[] tile) {
        return tile.length == FAILED.length;
    }
}
