package dev.lodestone.crowd;

import com.jme3.collision.CollisionResult;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import dev.lodestone.internal.crowd.CopyHit;
import org.jspecify.annotations.Nullable;

/**
 * Where a ray meets a copy, at full detail and in the world.
 *
 * @param id the copy's id in its control
 * @param normal that of the triangle, of unit length
 * @param part has the name, the mesh and the material of the part of the model that was hit, and is in no scene
 * @param triangle its index in that mesh
 */
public record CrowdHit(int id, Vector3f point, Vector3f normal, float distance, Geometry part, int triangle) {
    /** Tells which copy a result of {@code collideWith} is on; null for one that is on no copy, or has no point. */
    public static @Nullable CrowdHit of(@Nullable CollisionResult result) {
        return result instanceof CopyHit hit && hit.getContactPoint() != null
                ? new CrowdHit(
                        hit.id,
                        hit.getContactPoint(),
                        hit.getContactNormal(),
                        hit.getDistance(),
                        hit.part,
                        hit.getTriangleIndex())
                : null;
    }
}
