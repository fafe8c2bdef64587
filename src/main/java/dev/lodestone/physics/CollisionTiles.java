package dev.lodestone.physics;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.shapes.CollisionShape;
import dev.lodestone.internal.math.CellMap;
import dev.lodestone.internal.terrain.field.GroundSnapshot;
import dev.lodestone.internal.terrain.field.SampleRegion;
import dev.lodestone.internal.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The tiles of one terrain that are in a space, or are being read for it. */
final class CollisionTiles {
    private static final Executor READERS = Workers.pool("Lodestone collision tiles");

    /** The columns and rows of tiles that the terrain has. */
    final SampleRegion range;

    /** In no order. Walk it by index: it is read in every step, which must not allocate. */
    final List<CollisionTile> all = new ArrayList<>();

    GroundSnapshot ground;
    TilePlacement placement;

    private final PhysicsSpace space;
    private final Consumer<TileBody> configureBody;
    private final CellMap<CollisionTile> byPlace = new CellMap<>();
    private int solid;

    /** {@code configureBody} gives each new body the terrain's friction, groups and so on. */
    CollisionTiles(
            PhysicsSpace space, GroundSnapshot ground, TilePlacement placement, Consumer<TileBody> configureBody) {
        this.space = space;
        this.ground = ground;
        this.placement = placement;
        this.configureBody = configureBody;
        SampleRegion extent = ground.extent;
        range = new SampleRegion(
                Math.floorDiv(extent.minX(), CollisionTile.CELLS),
                Math.floorDiv(extent.minZ(), CollisionTile.CELLS),
                Math.floorDiv(extent.maxX() - 1, CollisionTile.CELLS),
                Math.floorDiv(extent.maxZ() - 1, CollisionTile.CELLS));
    }

    /** Whether all the tiles of the terrain together weigh no more than a capacity. */
    boolean allFit(int capacity) {
        long weight = range.samples();
        for (int row = range.minZ(); weight <= capacity && !ground.holes().isEmpty() && row <= range.maxZ(); row++) {
            for (int column = range.minX(); column <= range.maxX(); column++) {
                weight += new CollisionTile(column, row, ground.extent).weight(ground) - 1;
            }
        }
        return weight <= capacity;
    }

    int solidCount() {
        return solid;
    }

    @Nullable
    CollisionTile find(int column, int row) {
        return byPlace.get(column, row);
    }

    CollisionTile findOrAdd(int column, int row) {
        CollisionTile tile = find(column, row);
        if (tile == null) {
            tile = new CollisionTile(column, row, ground.extent);
            byPlace.put(column, row, tile);
            all.add(tile);
        }
        return tile;
    }

    void solidify(CollisionTile tile) {
        if (tile.body == null) {
            CollisionShape shape = tile.shape(ground, placement);
            TileBody body = TileBody.create(this);
            configureBody.accept(body);
            tile.body = body;
            solid++;
            addToSpace(tile, body, shape);
        }
    }

    void readAhead(CollisionTile tile) {
        tile.readAhead(ground, READERS);
    }

    /** Makes a tile's shape again, after the heights or the scale have changed. */
    void rebuild(CollisionTile tile) {
        if (tile.body != null) {
            addToSpace(tile, tile.body, tile.shape(ground, placement));
        }
    }

    void move(CollisionTile tile) {
        if (tile.body != null) {
            addToSpace(tile, tile.body, tile.body.getCollisionShape());
        }
    }

    void reconfigureAll() {
        for (CollisionTile tile : all) {
            if (tile.body != null) {
                configureBody.accept(tile.body);
                // Bullet asks about groups only when two objects first come near each other.
                move(tile);
            }
        }
    }

    /** The last tile takes the place of the one removed. */
    void remove(int index) {
        CollisionTile tile = all.get(index);
        all.set(index, all.get(all.size() - 1));
        all.remove(all.size() - 1);
        byPlace.remove(tile.column, tile.row);
        tile.cancelReading();
        if (tile.body != null) {
            removeFromSpace(tile.body);
            solid--;
        }
    }

    /** Going out and in again drops the contacts with the old shape, and lets rays find the new one before a step. */
    private void addToSpace(CollisionTile tile, TileBody body, CollisionShape shape) {
        removeFromSpace(body);
        body.place(shape, tile.centre(placement), placement.tileRotation);
        space.addCollisionObject(body);
    }

    private void removeFromSpace(TileBody body) {
        if (space.contains(body)) {
            space.removeCollisionObject(body);
        }
    }
}
