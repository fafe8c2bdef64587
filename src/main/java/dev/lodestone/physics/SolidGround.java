package dev.lodestone.physics;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import dev.lodestone.internal.terrain.field.Diagonals;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.LiveHeights;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One terrain's heights in one space. It follows edits and moves, and wakes or lifts the bodies that they affect. */
final class SolidGround {
    /** The share of its radius by which a body's origin may lie under the ground and still count as standing on it. */
    private static final float SUNK = 0.25f;

    final LiveHeights heights;
    final CollisionTiles tiles;

    private final PhysicsSpace space;
    private final MovingBodies movers;
    private final TileStreamer streamer;
    private long revision;
    private int capacity;

    SolidGround(PhysicsSpace space, LiveHeights heights, Transform world, Consumer<TileBody> configureBody) {
        this.space = space;
        this.heights = heights;
        revision = heights.revision();
        tiles = new CollisionTiles(space, heights.snapshot(), new TilePlacement(world, heights), configureBody);
        movers = new MovingBodies(space);
        streamer = new TileStreamer(tiles);
    }

    boolean isWhole() {
        return (long) tiles.columns * tiles.rows <= capacity;
    }

    /** Catches up with the scene. Only the thread that owns the scene may call it. */
    void syncWithScene(Transform world, int tileCapacity) {
        if (!tiles.placement.matches(world)) {
            move(new TilePlacement(world, heights));
        }
        if (revision != heights.revision()) {
            applyEdits();
        }
        boolean budgetChanged = capacity != tileCapacity;
        capacity = tileCapacity;
        if (!isWhole()) {
            movers.refresh(tiles);
            if (movers.changed || budgetChanged) {
                streamTiles();
            }
        } else if (budgetChanged) {
            for (int i = 0; i < tiles.columns * tiles.rows; i++) {
                tiles.solidify(tiles.findOrAdd(i % tiles.columns, i / tiles.columns));
            }
        }
    }

    /** Gets ready for a step of the simulation, on its thread; returns whether that took more than the budget. */
    boolean prepareStep() {
        if (isWhole()) {
            return false;
        }
        movers.refresh(tiles);
        return streamTiles();
    }

    void applySettings() {
        tiles.reconfigureAll();
        wakeBodiesOver(tiles.all);
    }

    void release() {
        wakeBodiesOver(tiles.all);
        while (!tiles.all.isEmpty()) {
            tiles.remove(tiles.all.size() - 1);
        }
    }

    private boolean streamTiles() {
        movers.changed = false;
        return streamer.streamTiles(movers.all, space.getAccuracy(), capacity);
    }

    private void move(TilePlacement placement) {
        wakeBodiesOver(tiles.all);
        boolean scaled = !placement.step.equals(tiles.placement.step);
        tiles.placement = placement;
        tiles.all.forEach(scaled ? tiles::rebuild : tiles::move);
        if (!isWhole()) {
            streamTiles();
        }
        wakeBodiesOver(tiles.all);
    }

    private void applyEdits() {
        Grid before = tiles.grid;
        tiles.grid = heights.snapshot();
        List<CollisionTile> edited = new ArrayList<>();
        for (CollisionTile tile : tiles.all) {
            if (tile.changedSince(heights, revision)) {
                tiles.rebuild(tile);
                edited.add(tile);
            }
        }
        revision = heights.revision();
        for (MovingBody mover : wakeBodiesOver(edited)) {
            keepAboveGround(mover, before);
        }
    }

    /** A sleeping body would hang in the air over a new crater. */
    private List<MovingBody> wakeBodiesOver(List<CollisionTile> changed) {
        movers.refresh(tiles);
        List<MovingBody> woken = new ArrayList<>();
        for (MovingBody mover : movers.all) {
            if (mover.locate(tiles.placement, space.getAccuracy())
                    && changed.stream().anyMatch(tile -> tile.isNear(mover.position, mover.reach(tiles.placement)))) {
                mover.wake();
                woken.add(mover);
            }
        }
        return woken;
    }

    /** The ground is a shell, so a body that it rose past would fall for ever. */
    private void keepAboveGround(MovingBody mover, Grid before) {
        Vector3f at = mover.position;
        if (at.x < 0 || at.z < 0 || at.x > before.width - 1 || at.z > before.depth - 1) {
            return;
        }
        float radius = mover.radius / Math.abs(tiles.placement.step.y);
        float was = height(before, at.x, at.z);
        float is = height(tiles.grid, at.x, at.z);
        float lift = Math.min(is - was, is + radius - at.y);
        if (lift > 0 && at.y >= was - SUNK * radius) {
            mover.shift(tiles.placement.rise(lift));
        }
    }

    private static float height(Grid grid, float x, float z) {
        int west = Math.min((int) x, grid.width - 2);
        int north = Math.min((int) z, grid.depth - 2);
        int from = Diagonals.startsAtFirstCorner(west, north) ? west : west + 1;
        int to = 2 * west + 1 - from;
        float across = Math.abs(x - from);
        float down = z - north;
        float corner = across > down ? grid.height(to, north) : grid.height(from, north + 1);
        return grid.height(from, north) * (1 - Math.max(across, down))
                + corner * Math.abs(across - down)
                + grid.height(to, north + 1) * Math.min(across, down);
    }
}
