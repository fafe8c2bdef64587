package dev.lodestone.internal.terrain.query;

import com.jme3.collision.CollisionResult;
import com.jme3.math.Triangle;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import dev.lodestone.internal.terrain.field.Diagonals;
import dev.lodestone.internal.terrain.field.GroundSnapshot;
import org.jspecify.annotations.Nullable;

/** A contact with one triangle of full detail. It knows its own corners, since the terrain's mesh has none. */
final class TerrainHit extends CollisionResult {
    private final Triangle local = new Triangle();

    /** The contact's normal starts as that of the triangle's upper side. */
    TerrainHit(Geometry surface, GroundSnapshot ground, GridTransform placement, int x, int z, int half) {
        for (int corner = 0; corner < 3; corner++) {
            int code = Diagonals.corner(x, z, half, corner);
            local.get(corner)
                    .set((float) (code & 1), ground.height(x + (code & 1), z + (code >> 1)), (float) (code >> 1));
        }
        Vector3f up =
                local.get2().subtract(local.get1()).crossLocal(local.get3().subtract(local.get1()));
        setContactNormal(placement.normalToWorld(up));
        for (int corner = 0; corner < 3; corner++) {
            local.get(corner)
                    .addLocal((float) (x - ground.originColumn), 0, (float) (z - ground.originRow))
                    .multLocal(ground.cellSizeX, 1, ground.cellSizeZ);
        }
        long index = ((long) z * ground.extent.maxX() + x) * 2 + half;
        setTriangleIndex(ground.isEndless() || index > Integer.MAX_VALUE ? -1 : (int) index);
        setGeometry(surface);
    }

    /** In the terrain's own space, as the engine gives it for a mesh. */
    @Override
    public Triangle getTriangle(@Nullable Triangle store) {
        Triangle result = store == null ? new Triangle() : store;
        result.set(local.get1(), local.get2(), local.get3());
        result.setIndex(getTriangleIndex());
        result.calculateCenter();
        result.calculateNormal();
        return result;
    }
}
