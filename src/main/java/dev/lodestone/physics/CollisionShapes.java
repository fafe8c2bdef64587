package dev.lodestone.physics;

import com.jme3.bullet.collision.shapes.HullCollisionShape;
import com.jme3.bullet.collision.shapes.MeshCollisionShape;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer;

/**
 * Collision shapes with few triangles, that lie within a stated distance of a model, and the model within it of them:
 *
 * <pre>{@code statue.addControl(new RigidBodyControl(CollisionShapes.createMeshShape(statue, 0.02f), 0));}</pre>
 *
 * <p>A model is a Geometry or a Node, with or without a level-of-detail control. Its world scale is built into the
 * shape, and its translation and rotation are left to the body, so attach and scale it first. Lines, points and
 * children marked {@code JmePhysicsIgnore} are left out.
 *
 * <p>Each call simplifies the model on the calling thread, which may be any while the model is not being changed.
 * It throws an IllegalArgumentException for a model that has no triangles, a damaged mesh, or a terrain.
 */
public final class CollisionShapes {
    private CollisionShapes() {}

    /**
     * Makes a shape for a static or kinematic body.
     *
     * @param error in world units, not negative; 0 keeps every triangle
     */
    public static MeshCollisionShape createMeshShape(Spatial model, float error) {
        Mesh mesh = createMesh(model, error);
        boolean compressible = mesh.getTriangleCount() <= MeshCollisionShape.maxTrianglesInAnySubmesh;
        MeshCollisionShape shape = new MeshCollisionShape(mesh, compressible);
        shape.setContactFilterEnabled(true);
        return shape;
    }

    /**
     * Makes a shape for a dynamic body, within the error of the model's convex hull.
     *
     * @param error in world units, not negative; 0 keeps every vertex
     */
    public static HullCollisionShape createHullShape(Spatial model, float error) {
        return new HullCollisionShape(reduce(model, error).positions());
    }

    /**
     * Makes just the positions and indices, for other kinds of shape or for a navigation mesh.
     *
     * @param error in world units, not negative; 0 keeps every triangle
     */
    public static Mesh createMesh(Spatial model, float error) {
        ReducedMesh reduction = reduce(model, error);
        Mesh mesh = new Mesh();
        mesh.setBuffer(VertexBuffer.Type.Position, 3, reduction.positions());
        mesh.setBuffer(VertexBuffer.Type.Index, 3, reduction.corners());
        mesh.updateBound();
        return mesh;
    }

    private static ReducedMesh reduce(Spatial model, float error) {
        if (!Float.isFinite(error) || error < 0) {
            throw new IllegalArgumentException("error must be finite and not negative, but is " + error);
        }
        ModelTriangles triangles = new ModelTriangles(model);
        ReducedMesh reduction = ReducedMesh.of(triangles.positions(), triangles.corners(), error);
        if (reduction.corners().length == 0) {
            throw new IllegalArgumentException("\"" + model.getName() + "\" has only triangles without any area");
        }
        return reduction;
    }
}
