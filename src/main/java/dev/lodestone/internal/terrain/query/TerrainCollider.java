package dev.lodestone.internal.terrain.query;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingSphere;
import com.jme3.bounding.BoundingVolume;
import com.jme3.collision.Collidable;
import com.jme3.collision.CollisionResult;
import com.jme3.collision.CollisionResults;
import com.jme3.collision.UnsupportedCollisionException;
import com.jme3.math.Ray;
import com.jme3.math.Triangle;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import dev.lodestone.internal.terrain.field.Diagonals;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GridSnapshot;
import dev.lodestone.internal.terrain.field.GroundSnapshot;
import dev.lodestone.internal.terrain.field.HeightRanges;
import org.jspecify.annotations.Nullable;

/** Answers one {@code collideWith} from full detail, as the engine would for a mesh of all the terrain's triangles. */
public final class TerrainCollider {
    /** On endless ground, a volume is tested against no more than this many cells to each side of its centre. */
    private static final int MOST_CELLS_OUT = 512;

    private final Geometry surface;
    private final GroundSnapshot ground;
    private final GridTransform placement;
    private final CollisionResults results;

    TerrainCollider(Geometry surface, GroundSnapshot ground, GridTransform placement, CollisionResults results) {
        this.surface = surface;
        this.ground = ground;
        this.placement = placement;
        this.results = results;
    }

    /** Returns how many contacts it added; for a ray, only the nearest unless all are wanted. */
    public int collide(Collidable other, boolean all) {
        int before = results.size();
        if (other instanceof Ray ray) {
            cast(ray, all);
        } else if (other instanceof BoundingVolume volume) {
            if (ground instanceof GridSnapshot whole) {
                Grid grid = whole.grid;
                new Overlap(volume).visit(grid, grid.ranges.topLevel(), 0, 0, grid.min(), grid.max());
            } else {
                new Overlap(volume).visitCells();
            }
        } else {
            throw new UnsupportedCollisionException(
                    "Terrain collides with rays and bounding volumes, not with " + other);
        }
        return results.size() - before;
    }

    private void cast(Ray ray, boolean all) {
        Vector3f from = ray.getOrigin();
        Vector3f toward = ray.getDirection();
        double length =
                Math.sqrt((double) toward.x * toward.x + (double) toward.y * toward.y + (double) toward.z * toward.z);
        double[] origin = new double[3];
        double[] direction = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            origin[axis] = placement.gridAxis(axis, from.x, from.y, from.z, 1);
            direction[axis] = placement.gridAxis(axis, toward.x, toward.y, toward.z, 0) / length;
        }
        ground.cast(origin, direction, 0, ray.getLimit(), (along, x, z, half) -> {
            TerrainHit hit = new TerrainHit(surface, ground, placement, x, z, half);
            double steps = along / length;
            hit.setContactPoint(
                    new Vector3f((float) (from.x + steps * toward.x), (float) (from.y + steps * toward.y), (float)
                            (from.z + steps * toward.z)));
            hit.setDistance((float) along);
            results.addCollision(hit);
            return all;
        });
    }

    /** Descends through the blocks that a volume touches. */
    private final class Overlap {
        private final BoundingVolume volume;
        private final BoundingBox block = new BoundingBox();
        private final Triangle triangle = new Triangle();
        private final CollisionResults contacts = new CollisionResults();

        Overlap(BoundingVolume volume) {
            this.volume = volume;
        }

        /** The range of heights is that of the block above. */
        void visit(Grid grid, int level, int i, int j, float lowAbove, float highAbove) {
            // The loose range first, so that blocks far from the volume are never measured.
            if (!grid.ranges.exists(level, i, j) || !touches(level, i, j, lowAbove, highAbove)) {
                return;
            }
            boolean measured = level >= HeightRanges.FIRST_LEVEL;
            float low = measured ? grid.ranges.bound(level, i, j, false) : lowAbove;
            float high = measured ? grid.ranges.bound(level, i, j, true) : highAbove;
            for (int quarter = 0; level > 0 && quarter < 4; quarter++) {
                visit(grid, level - 1, 2 * i + quarter % 2, 2 * j + quarter / 2, low, high);
            }
            for (int half = 0; level == 0 && half < 2; half++) {
                meet(i, j, half);
            }
        }

        /** Goes over the cells under the volume, where no block has a known range of heights. */
        void visitCells() {
            Vector3f centre = volume.getCenter();
            float radius = volume instanceof BoundingBox box
                    ? box.getExtent(null).length()
                    : ((BoundingSphere) volume).getRadius();
            double x = placement.gridAxis(0, centre.x, centre.y, centre.z, 1);
            double z = placement.gridAxis(2, centre.x, centre.y, centre.z, 1);
            double across = Math.min(radius / placement.unit(0), MOST_CELLS_OUT);
            double down = Math.min(radius / placement.unit(2), MOST_CELLS_OUT);
            if (!ground.contains(x - across, z - down) || !ground.contains(x + across, z + down)) {
                return;
            }
            int west = ground.cellX(x - across);
            int columns = ground.cellX(x + across) - west + 2;
            float[] heights = new float[2 * columns];
            for (int row = ground.cellZ(z - down); row <= ground.cellZ(z + down); row++) {
                ground.read(west, row, columns, 2, heights);
                for (int i = 0; i + 1 < columns; i++) {
                    float low = Float.POSITIVE_INFINITY;
                    float high = Float.NEGATIVE_INFINITY;
                    for (int corner = 0; corner < 4; corner++) {
                        low = Math.min(low, heights[i + corner % 2 + corner / 2 * columns]);
                        high = Math.max(high, heights[i + corner % 2 + corner / 2 * columns]);
                    }
                    for (int half = 0; half < 2 && touches(0, west + i, row, low, high); half++) {
                        meet(west + i, row, half);
                    }
                }
            }
        }

        private boolean touches(int level, int i, int j, float low, float high) {
            double half = (1 << level) / 2.0;
            double halfHeight = ((double) high - low) / 2;
            placement.toWorld((i << level) + half, low + halfHeight, (j << level) + half, block.getCenter());
            float rounding = 4 * Math.ulp(block.getCenter().length() + (float) halfHeight);
            block.setXExtent((float) placement.worldExtent(0, half, halfHeight, half) + rounding);
            block.setYExtent((float) placement.worldExtent(1, half, halfHeight, half) + rounding);
            block.setZExtent((float) placement.worldExtent(2, half, halfHeight, half) + rounding);
            return Vector3f.isValidVector(volume.getCenter()) && volume.intersectsBoundingBox(block);
        }

        private void meet(int x, int z, int half) {
            if (ground.isHole(x, z)) {
                return;
            }
            for (int corner = 0; corner < 3; corner++) {
                int code = Diagonals.corner(x, z, half, corner);
                int column = x + (code & 1);
                int row = z + (code >> 1);
                placement.toWorld(column, ground.height(column, row), row, triangle.get(corner));
            }
            CollisionResult contact = contact();
            if (contact != null) {
                TerrainHit hit = new TerrainHit(surface, ground, placement, x, z, half);
                hit.setContactPoint(contact.getContactPoint());
                hit.setDistance(contact.getDistance());
                if (contact.getContactNormal() != null) {
                    hit.setContactNormal(contact.getContactNormal());
                }
                results.addCollision(hit);
            }
        }

        private @Nullable CollisionResult contact() {
            if (volume instanceof BoundingBox box) {
                Vector3f point = BoxContact.of(box, triangle);
                return point == null ? null : new CollisionResult(point, 0);
            }
            triangle.calculateNormal();
            contacts.clear();
            return volume.collideWith(triangle, contacts) > 0 ? contacts.getCollisionDirect(0) : null;
        }
    }
}
