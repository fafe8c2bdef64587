package dev.lodestone.physics;

import java.util.List;

/** Keeps tiles where bodies are and are going, for a terrain that does not fit the budget whole. */
final class TileStreamer {
    /** How far ahead of a body tiles are read, and how long one stays after the last body has left. */
    private static final float SECONDS_AHEAD = 1;

    private static final int STEPS_KEPT = 120;

    /** Cells around a body that must be solid, for its wheels, its rays, and a push within the step. */
    private static final float MARGIN = 4;

    /** Cells around a body's path that are read ahead, so that it can turn or set off. */
    private static final float MARGIN_AHEAD = CollisionTile.CELLS / 2f;

    /** Bounds the work for a body that is absurdly large or fast. */
    private static final float MOST_CELLS = 8 * CollisionTile.CELLS;

    /** Spreads the cost of tiles that nobody needs yet over several steps. */
    private static final int MOST_EARLY_TILES_A_STEP = 4;

    private final CollisionTiles tiles;
    private long step;
    private int capacity;
    private int wanted;

    TileStreamer(CollisionTiles tiles) {
        this.tiles = tiles;
    }

    /**
     * Makes the ground solid wherever a body can be in the next step, whatever the budget, and spends what is left of
     * it on where they may be soon.
     *
     * @return whether the bodies needed more than the capacity
     */
    boolean streamTiles(List<MovingBody> movers, float secondsPerStep, int tileCapacity) {
        step++;
        capacity = tileCapacity;
        wanted = 0;
        for (int i = 0; i < movers.size(); i++) {
            MovingBody mover = movers.get(i);
            if (mover.locate(tiles.placement, secondsPerStep)) {
                float reach = mover.reach(tiles.placement) + 2 * secondsPerStep * speed(mover) + MARGIN;
                want(mover.position.x, mover.position.z, reach, true);
            } else {
                mover.position.x = Float.NaN;
            }
        }
        boolean overBudget = wanted > capacity;
        for (int i = 0; i < movers.size(); i++) {
            if (!Float.isNaN(movers.get(i).position.x)) {
                lookAhead(movers.get(i));
            }
        }
        solidifyAndEvict();
        return overBudget;
    }

    private void lookAhead(MovingBody mover) {
        float speed = speed(mover);
        float distance = Math.min(speed * SECONDS_AHEAD, MOST_CELLS);
        int stops = (int) Math.ceil(distance / MARGIN_AHEAD);
        for (int stop = 0; stop <= stops; stop++) {
            float seconds = stop == 0 ? 0 : distance * stop / stops / speed;
            want(
                    mover.position.x + mover.velocity.x * seconds,
                    mover.position.z + mover.velocity.z * seconds,
                    mover.reach(tiles.placement) + MARGIN_AHEAD,
                    false);
        }
    }

    private static float speed(MovingBody mover) {
        return Math.max(Math.abs(mover.velocity.x), Math.abs(mover.velocity.z));
    }

    private void want(float x, float z, float cells, boolean now) {
        float reach = Math.min(cells, MOST_CELLS);
        int lastColumn = Math.min(tiles.range.maxX(), tileOf(x + reach));
        int lastRow = Math.min(tiles.range.maxZ(), tileOf(z + reach));
        for (int row = Math.max(tiles.range.minZ(), tileOf(z - reach)); row <= lastRow; row++) {
            for (int column = Math.max(tiles.range.minX(), tileOf(x - reach)); column <= lastColumn; column++) {
                if (now || wanted < capacity) {
                    want(column, row, now);
                }
            }
        }
    }

    private void want(int column, int row, boolean now) {
        CollisionTile tile = tiles.findOrAdd(column, row);
        if (now) {
            tiles.solidify(tile);
        } else if (tile.wantedAt < 0 && tile.body == null) {
            tiles.readAhead(tile);
        }
        wanted += tile.wantedAt == step ? 0 : tile.weight(tiles.ground);
        tile.wantedAt = step;
    }

    private static int tileOf(float sample) {
        return (int) Math.floor(sample / CollisionTile.CELLS);
    }

    private void solidifyAndEvict() {
        int early = 0;
        int held = 0;
        for (int i = 0; i < tiles.all.size(); i++) {
            held += tiles.all.get(i).weight(tiles.ground);
        }
        for (int i = tiles.all.size() - 1; i >= 0; i--) {
            CollisionTile tile = tiles.all.get(i);
            if (tile.wantedAt == step) {
                if (tile.hasBeenRead() && early++ < MOST_EARLY_TILES_A_STEP) {
                    tiles.solidify(tile);
                }
            } else if (tile.wantedAt < 0 || step - tile.wantedAt > STEPS_KEPT || held > capacity) {
                held -= tile.weight(tiles.ground);
                tiles.remove(i);
            }
        }
    }
}
