package dev.lodestone.internal.crowd;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingVolume;
import com.jme3.collision.Collidable;
import com.jme3.collision.CollisionResults;
import com.jme3.math.Matrix4f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import dev.lodestone.internal.control.PlaceholderMesh;
import org.jspecify.annotations.Nullable;

/**
 * The mesh of the Geometry that stands for all copies of one part. It has their bounds and no points, and hands
 * collisions on. Its name is in saved files.
 */
public final class CopiesMesh extends Mesh implements PlaceholderMesh {
    private final @Nullable CrowdLayer layer;
    private final @Nullable Geometry part;

    /** For the engine's importers. The control that is loaded with it puts another in its place. */
    public CopiesMesh() {
        layer = null;
        part = null;
    }

    CopiesMesh(CrowdLayer layer, Geometry part) {
        this.layer = layer;
        this.part = part;
        setMode(Mode.Points);
        setBuffer(VertexBuffer.Type.Position, 3, new float[0]);
        setBound(new BoundingBox());
    }

    @Override
    public int collideWith(Collidable other, Matrix4f world, BoundingVolume worldBound, CollisionResults results) {
        int before = results.size();
        if (layer != null && part != null) {
            Matrix4f node = world.clone();
            node.scale(new Vector3f(part.getWorldMatrix().determinant() < 0 ? -1 : 1, 1, 1));
            layer.collider(node).collide(other, part, results::addCollision);
        }
        return results.size() - before;
    }
}
