package dev.lodestone.physics;

import com.jme3.bullet.collision.shapes.CollisionShape;
import com.jme3.bullet.collision.shapes.EmptyShape;
import com.jme3.bullet.collision.shapes.MeshCollisionShape;
import com.jme3.bullet.collision.shapes.infos.IndexedMesh;
import com.jme3.math.Vector3f;
import dev.lodestone.internal.terrain.field.Diagonals;
import dev.lodestone.internal.terrain.field.GroundSnapshot;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.util.Arrays;

/**
 * Shapes for tiles that have holes. Bullet's height fields can have none, so these are meshes of the same triangles.
 */
final class HoledTileShapes {
    /** With its tree of bounds, such a mesh takes as much memory as this many height fields. */
    static final int WEIGHT = 10;

    private HoledTileShapes() {}

    /** It is centred as a height field of those samples would be. The heights go row by row, and are not scaled. */
    static CollisionShape create(GroundSnapshot ground, SampleRegion samples, float[] heights, Vector3f cell) {
        int columns = samples.maxX() - samples.minX() + 1;
        int rows = heights.length / columns;
        Vector3f[] positions = new Vector3f[heights.length];
        int[] corners = new int[6 * heights.length];
        int count = 0;
        for (int at = 0; at < heights.length; at++) {
            int column = at % columns;
            int row = at / columns;
            positions[at] =
                    new Vector3f((column - (columns - 1) / 2f) * cell.x, heights[at], (row - (rows - 1) / 2f) * cell.z);
            int x = samples.minX() + column;
            int z = samples.minZ() + row;
            boolean solid = x < samples.maxX() && z < samples.maxZ() && !ground.isHole(x, z);
            for (int i = 0; solid && i < 6; i++) {
                int corner = Diagonals.corner(x, z, i / 3, i % 3);
                corners[count++] = at + (corner & 1) + (corner >> 1) * columns;
            }
        }
        return count == 0
                ? new EmptyShape(true)
                : new MeshCollisionShape(true, new IndexedMesh(positions, Arrays.copyOf(corners, count)));
    }
}
