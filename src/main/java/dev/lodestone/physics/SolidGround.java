package dev.lodestone.physics;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import dev.lodestone.internal.terrain.field.GroundSnapshot;
import dev.lodestone.internal.terrain.field.LiveHeights;
import dev.lodestone.internal.terrain.field.SampleRegion;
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
    private int capacity;
    private boolean whole;

    SolidGround(PhysicsSpace space, LiveHeights heights, Transform world, Consumer<TileBody> configureBody) {
        this.space = space;
        this.heights = heights;
        tiles = new CollisionTiles(space, heights.ground(), new TilePlacement(world, heights.ground()), configureBody);
        movers = new MovingBodies(space);
        streamer = new TileStreamer(tiles);
    }

    boolean isWhole() {
        return whole;
    }

    /** Catches up with the scene. Only the thread that owns the scene may call it. */
    void syncWithScene(Transform world, int tileCapacity) {
        if (!tiles.placement.matches(world)) {
            move(new TilePlacement(world, heights.ground()));
        }
        boolean budgetChanged = capacity != tileCapacity;
        boolean wasWhole = whole;
        capacity = tileCapacity;
        if (tiles.ground != heights.ground()) {
            applyEdits();
        } else if (budgetChanged) {
            whole = tiles.allFit(capacity);
        }
        budgetChanged |= whole != wasWhole;
        if (!isWhole()) {
            movers.refresh(tiles);
            if (movers.changed || budgetChanged) {
                streamTiles();
            }
        } else if (budgetChanged) {
            for (int row = tiles.range.minZ(); row <= tiles.range.maxZ(); row++) {
                for (int column = tiles.range.minX(); column <= tiles.range.maxX(); column++) {
                    tiles.solidify(tiles.findOrAdd(column, row));
                }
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
        boolean wasWhole = whole;
        GroundSnapshot before = tiles.ground;
        tiles.ground = heights.ground();
        whole = tiles.allFit(capacity);
        if (wasWhole && !whole) {
            // Most tiles are about to go, and need not be made again first.
            movers.refresh(tiles);
            streamTiles();
        }
        List<SampleRegion> changes = tiles.ground.changesSince(before);
        List<CollisionTile> edited = new ArrayList<>();
        for (CollisionTile tile : tiles.all) {
            if (changes.stream().anyMatch(tile::meets)) {
                tiles.rebuild(tile);
                edited.add(tile);
            }
        }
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
    private void keepAboveGround(MovingBody mover, GroundSnapshot before) {
        Vector3f at = mover.position;
        if (!before.contains(at.x, at.z) || tiles.ground.isHole(before.cellX(at.x), before.cellZ(at.z))) {
            return;
        }
        float radius = mover.radius / Math.abs(tiles.placement.step.y);
        float was = (float) before.surfaceHeight(at.x, at.z);
        float is = (float) tiles.ground.surfaceHeight(at.x, at.z);
        float lift = Math.min(is - was, is + radius - at.y);
        if (lift > 0 && at.y >= was - SUNK * radius) {
            mover.shift(tiles.placement.rise(lift));
        }
    }
}
