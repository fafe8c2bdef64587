package dev.lodestone.physics;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.shapes.CollisionShape;
import com.jme3.bullet.collision.shapes.HeightfieldCollisionShape;
import com.jme3.math.Vector3f;
import dev.lodestone.internal.terrain.field.GroundSnapshot;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * A square of terrain cells, and its static body once it is in the physics space.
 *
 * <p>Minie keeps bodies from tripping over the edges between triangles, but only within one shape. So a tile has an
 * <i>apron</i> of two cells that overlaps its neighbours: the first lies on the ground, and the second slopes away
 * under it, where the shape's own edge is out of reach.
 */
final class CollisionTile {
    /** Even, like the apron, so that every tile starts on the same diagonal. */
    static final int CELLS = 64;

    private static final int APRON = 2;

    /** Minie holds each height twice; the rest is the body. */
    static final int BYTES = (CELLS + 2 * APRON + 1) * (CELLS + 2 * APRON + 1) * 2 * Float.BYTES + 2000;

    /** The apron's slope. At five times this, bodies trip over the crease where it starts. */
    private static final float APRON_SLOPE = 0.02f;

    /**
     * How far above the ground bodies rest. At Minie's default of 0.04, a {@code BetterCharacterControl} stands at the
     * very end of its own probe, and reports every few steps that it is in the air.
     */
    static final float MARGIN = 0.01f;

    final int column;
    final int row;

    /** The last step in which a body was near. */
    long wantedAt = -1;

    @Nullable
    TileBody body;

    private final int minX;
    private final int minZ;
    private final int maxX;
    private final int maxZ;
    private float middleHeight;
    private @Nullable FutureTask<float[]> reading;
    private @Nullable GroundSnapshot readFrom;

    CollisionTile(int column, int row, SampleRegion extent) {
        this.column = column;
        this.row = row;
        minX = Math.max(extent.minX(), column * CELLS - APRON);
        minZ = Math.max(extent.minZ(), row * CELLS - APRON);
        maxX = Math.min(extent.maxX(), (column + 1) * CELLS + APRON);
        maxZ = Math.min(extent.maxZ(), (row + 1) * CELLS + APRON);
    }

    /** Its memory, in units of {@link #BYTES}. */
    int weight(GroundSnapshot ground) {
        return hasHoles(ground) ? HoledTileShapes.WEIGHT : 1;
    }

    boolean meets(SampleRegion region) {
        return region.meets(minX, minZ, maxX, maxZ);
    }

    /** Whether a square around a point in samples overlaps this tile. */
    boolean isNear(Vector3f point, float reach) {
        return point.x + reach >= minX && point.x - reach <= maxX && point.z + reach >= minZ && point.z - reach <= maxZ;
    }

    /** Reads the samples on another thread, since those of a large world may have to come from the disk. */
    void readAhead(GroundSnapshot ground, Executor readers) {
        cancelReading();
        readFrom = ground;
        reading = new FutureTask<>(() -> read(ground));
        readers.execute(reading);
    }

    boolean hasBeenRead() {
        return reading != null && reading.isDone();
    }

    void cancelReading() {
        if (reading != null) {
            reading.cancel(false);
            reading = null;
            readFrom = null;
        }
    }

    /** Reads the samples here and now, unless a reader has them already. */
    CollisionShape shape(GroundSnapshot ground, TilePlacement placement) {
        float[] heights = take(ground);
        float lowest = Float.POSITIVE_INFINITY;
        float highest = Float.NEGATIVE_INFINITY;
        for (float height : heights) {
            lowest = Math.min(lowest, height);
            highest = Math.max(highest, height);
        }
        // Minie's bounds are symmetric about height 0, so the body stands halfway up the tile.
        middleHeight = lowest / 2 + highest / 2;
        Vector3f scale = new Vector3f(Math.abs(placement.step.x), 1, Math.abs(placement.step.z));
        float dip = Math.copySign(APRON_SLOPE * Math.min(scale.x, scale.z), placement.tileHeightScale);
        int at = 0;
        for (int z = minZ; z <= maxZ; z++) {
            for (int x = minX; x <= maxX; x++, at++) {
                boolean rim = isRim(x, z, ground.extent);
                heights[at] = (heights[at] - middleHeight) * placement.tileHeightScale - (rim ? dip : 0);
            }
        }
        CollisionShape shape = hasHoles(ground)
                ? HoledTileShapes.create(ground, new SampleRegion(minX, minZ, maxX, maxZ), heights, scale)
                : new HeightfieldCollisionShape(
                        maxZ - minZ + 1,
                        maxX - minX + 1,
                        heights,
                        scale,
                        PhysicsSpace.AXIS_Y,
                        /* flipQuadEdges= */ false,
                        /* flipTriangleWinding= */ false,
                        /* useDiamond= */ true,
                        /* useZigzag= */ false);
        shape.setMargin(Math.min(shape.getMargin(), MARGIN));
        shape.setContactFilterEnabled(true);
        return shape;
    }

    /** Where the body of the last shape belongs. */
    Vector3f centre(TilePlacement placement) {
        return placement.toWorld((minX + maxX) / 2.0, middleHeight, (minZ + maxZ) / 2.0, new Vector3f());
    }

    /**
     * Whether a sample is on the apron's lowered outer edge. The terrain's border is not, as no neighbour covers it.
     */
    private boolean isRim(int x, int z, SampleRegion extent) {
        return ((x == minX || x == maxX) && x > extent.minX() && x < extent.maxX())
                || ((z == minZ || z == maxZ) && z > extent.minZ() && z < extent.maxZ());
    }

    private boolean hasHoles(GroundSnapshot ground) {
        return ground.hasHoleIn(minX, minZ, maxX - 1, maxZ - 1);
    }

    private float[] take(GroundSnapshot ground) {
        FutureTask<float[]> done = hasBeenRead() && readFrom == ground ? reading : null;
        cancelReading();
        try {
            return done == null ? read(ground) : done.get();
        } catch (ExecutionException e) {
            return read(ground);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return read(ground);
        }
    }

    private float[] read(GroundSnapshot ground) {
        int columns = maxX - minX + 1;
        int rows = maxZ - minZ + 1;
        float[] heights = new float[columns * rows];
        ground.read(minX, minZ, columns, rows, heights);
        return heights;
    }
}
