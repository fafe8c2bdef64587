package dev.lodestone.internal.crowd;

import com.jme3.collision.CollisionResult;
import com.jme3.math.Triangle;
import com.jme3.scene.Geometry;
import org.jspecify.annotations.Nullable;

/** A collision with one copy. Its Geometry is the one that stands for all copies of a part in the scene. */
public final class CopyHit extends CollisionResult {
    public final int id;

    /** The part of the model that was hit. */
    public final Geometry part;

    CopyHit(int id, Geometry part, CollisionResult found) {
        super(found.getContactPoint(), found.getDistance());
        this.id = id;
        this.part = part;
        setContactNormal(found.getContactNormal());
        setTriangleIndex(found.getTriangleIndex());
    }

    /** In the space of the part's mesh, as for any Geometry. */
    @Override
    public Triangle getTriangle(@Nullable Triangle store) {
        Triangle triangle = store == null ? new Triangle() : store;
        part.getMesh().getTriangle(getTriangleIndex(), triangle);
        triangle.calculateCenter();
        triangle.calculateNormal();
        return triangle;
    }
}
