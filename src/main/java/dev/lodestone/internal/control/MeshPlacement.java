package dev.lodestone.internal.control;

import com.jme3.math.Matrix4f;
import com.jme3.renderer.queue.RenderQueue.Bucket;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.source.MeshSource;

/**
 * One Geometry of a model, as far as baking cares.
 *
 * @param transform from the Geometry's space to that of the control's spatial; never changed
 * @param blended true if the order of its triangles shows in the picture
 */
public record MeshPlacement(MeshSource source, Matrix4f transform, boolean blended) {
    static MeshPlacement of(MeshSource source, Geometry geometry, Spatial root) {
        return new MeshPlacement(source, ControlledGeometries.placeWithin(root, geometry), isBlended(geometry));
    }

    public static boolean isBlended(Geometry geometry) {
        return geometry.getQueueBucket() == Bucket.Transparent || geometry.getQueueBucket() == Bucket.Translucent;
    }
}
