package dev.lodestone.internal.render;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingSphere;
import com.jme3.bounding.BoundingVolume;
import com.jme3.math.Vector3f;
import com.jme3.renderer.ViewPort;
import org.jspecify.annotations.Nullable;

/**
 * Tells what the terrains of one viewport hide from its camera in this frame. A yes is certain: no pixel of the volume
 * would pass the depth test once the terrain is drawn. Places are in the world, and nothing here allocates.
 */
public interface Occluders {
    /** Hides nothing. */
    Occluders NONE = new Occluders() {
        @Override
        public boolean hidesBox(float minX, float minY, float minZ, float maxX, float maxY, float maxZ) {
            return false;
        }

        @Override
        public long version() {
            return 0;
        }
    };

    /**
     * What hides things in the present pass of a viewport, whether or not the terrain has been drawn in it yet. It is
     * {@link #NONE} in a pass from another camera, such as a light's, and where no opaque terrain is drawn. Ask once
     * for each pass, on the render thread, and keep the answer no longer. The caller sees to it that what it leaves out
     * is tested against depth, in a bucket that shares the terrain's.
     */
    static Occluders of(RenderHook hook, ViewPort viewer) {
        return hook.occluders(viewer);
    }

    /** Keeps the occluders of one renderer's viewports. */
    interface Source {
        Occluders inPass(RenderHook hook, ViewPort viewer);
    }

    /** Whether all of a box along the world's axes is hidden. */
    boolean hidesBox(float minX, float minY, float minZ, float maxX, float maxY, float maxZ);

    /** While this stays the same for a viewport, so does every answer. It is 0 only for {@link #NONE}. */
    long version();

    default boolean hidesSphere(float x, float y, float z, float radius) {
        return hidesBox(x - radius, y - radius, z - radius, x + radius, y + radius, z + radius);
    }

    /** For a Spatial's world bound. */
    default boolean hides(@Nullable BoundingVolume bound) {
        if (bound instanceof BoundingBox box) {
            Vector3f centre = box.getCenter();
            return hidesBox(
                    centre.x - box.getXExtent(),
                    centre.y - box.getYExtent(),
                    centre.z - box.getZExtent(),
                    centre.x + box.getXExtent(),
                    centre.y + box.getYExtent(),
                    centre.z + box.getZExtent());
        }
        return bound instanceof BoundingSphere sphere
                && hidesSphere(sphere.getCenter().x, sphere.getCenter().y, sphere.getCenter().z, sphere.getRadius());
    }
}
