package dev.lodestone.internal.patch;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingVolume;
import com.jme3.collision.Collidable;
import com.jme3.collision.CollisionResult;
import com.jme3.collision.CollisionResults;
import com.jme3.collision.UnsupportedCollisionException;
import com.jme3.math.Matrix4f;
import com.jme3.math.Ray;
import com.jme3.math.Triangle;
import com.jme3.math.Vector3f;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.patch.baked.FinestFaces;
import dev.lodestone.internal.patch.baked.GenericTile;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/** One query against the finest level of patches, which displaces only those that it comes near. */
public final class PatchPicker {
    private final FinestFaces leaves;
    private final float[] points;
    private final Triangle triangle = new Triangle();

    public PatchPicker(FinestFaces leaves) {
        this.leaves = leaves;
        points = new float[GenericTile.samples(leaves.patches.tileLevel()) * 3];
    }

    public void triangle(int index, Vector3f a, Vector3f b, Vector3f c) {
        int leaf = leaves.leafOf(Objects.checkIndex(index, leaves.triangleCount()));
        leaves.patches.displace(leaves.faces[leaf], points);
        take(leaves.triangles(leaf), index - leaves.firstTriangle[leaf]);
        a.set(triangle.get1());
        b.set(triangle.get2());
        c.set(triangle.get3());
    }

    /** Adds results as the engine does for a mesh, and returns how many. */
    public int collide(Collidable other, Matrix4f world, CollisionResults results) {
        int before = results.size();
        if (other instanceof Ray ray) {
            if (world.determinant() == 0) {
                return 0;
            }
            Matrix4f inverse = world.invert();
            Ray local = new Ray();
            inverse.mult(ray.getOrigin(), local.getOrigin());
            // Left unnormalised, so that a distance along it is one along the world's ray.
            inverse.multNormal(ray.getDirection(), local.getDirection());
            search(box -> crosses(local, ray.getLimit(), box), index -> hit(ray, local, world, index, results));
        } else if (other instanceof BoundingVolume volume) {
            BoundingBox local = new BoundingBox();
            BoundingBox moved = new BoundingBox();
            search(box -> touches(volume, world, box, local, moved), index -> overlap(volume, world, index, results));
        } else {
            throw new UnsupportedCollisionException(
                    "Patches collide with rays and bounding volumes, not with " + other);
        }
        return results.size() - before;
    }

    private void search(Predicate<float[]> touches, IntConsumer test) {
        leaves.search(touches, leaf -> {
            leaves.patches.displace(leaves.faces[leaf], points);
            int[] samples = leaves.triangles(leaf);
            for (int i = 0; i < samples.length / 3; i++) {
                take(samples, i);
                test.accept(leaves.firstTriangle[leaf] + i);
            }
        });
    }

    private void take(int[] samples, int index) {
        for (int corner = 0; corner < 3; corner++) {
            int at = samples[index * 3 + corner] * 3;
            triangle.get(corner).set(points[at], points[at + 1], points[at + 2]);
        }
    }

    private void hit(Ray ray, Ray local, Matrix4f world, int index, CollisionResults results) {
        double distance = distance(local);
        if (distance >= 0 && distance <= ray.getLimit()) {
            toWorld(world);
            Vector3f point = ray.getDirection().mult((float) distance).addLocal(ray.getOrigin());
            CollisionResult result = new CollisionResult(point, point.distance(ray.getOrigin()));
            result.setContactNormal(
                    Triangle.computeTriangleNormal(triangle.get1(), triangle.get2(), triangle.get3(), null));
            result.setTriangleIndex(index);
            results.addCollision(result);
        }
    }

    /**
     * Along the ray to the triangle, or NaN. The engine's own test takes triangles this small for flat. Here two that
     * share an edge see the ray on opposite sides of it, so that none slips between.
     */
    private double distance(Ray ray) {
        double facingA = side(ray, triangle.get2(), triangle.get3());
        double facingB = side(ray, triangle.get3(), triangle.get1());
        double facingC = side(ray, triangle.get1(), triangle.get2());
        if ((facingA < 0 || facingB < 0 || facingC < 0) && (facingA > 0 || facingB > 0 || facingC > 0)) {
            return Double.NaN;
        }
        double along = facingA * along(ray, triangle.get1())
                + facingB * along(ray, triangle.get2())
                + facingC * along(ray, triangle.get3());
        return along / (facingA + facingB + facingC) / ray.direction.lengthSquared();
    }

    private static double side(Ray ray, Vector3f from, Vector3f to) {
        double ax = (double) from.x - ray.origin.x;
        double ay = (double) from.y - ray.origin.y;
        double az = (double) from.z - ray.origin.z;
        double bx = (double) to.x - ray.origin.x;
        double by = (double) to.y - ray.origin.y;
        double bz = (double) to.z - ray.origin.z;
        return ray.direction.x * (ay * bz - az * by)
                + ray.direction.y * (az * bx - ax * bz)
                + ray.direction.z * (ax * by - ay * bx);
    }

    private static double along(Ray ray, Vector3f point) {
        return ray.direction.x * ((double) point.x - ray.origin.x)
                + ray.direction.y * ((double) point.y - ray.origin.y)
                + ray.direction.z * ((double) point.z - ray.origin.z);
    }

    private void overlap(BoundingVolume volume, Matrix4f world, int index, CollisionResults results) {
        toWorld(world);
        int before = results.size();
        volume.collideWith(triangle, results);
        for (int i = before; i < results.size(); i++) {
            results.getCollisionDirect(i).setTriangleIndex(index);
        }
    }

    private void toWorld(Matrix4f world) {
        for (int corner = 0; corner < 3; corner++) {
            world.mult(triangle.get(corner), triangle.get(corner));
        }
        triangle.calculateNormal();
    }

    private static boolean crosses(Ray ray, float limit, float[] box) {
        float enter = 0;
        float leave = limit;
        for (int axis = 0; axis < 3; axis++) {
            float low = (box[axis] - ray.origin.get(axis)) / ray.direction.get(axis);
            float high = (box[3 + axis] - ray.origin.get(axis)) / ray.direction.get(axis);
            enter = Math.max(enter, Math.min(low, high));
            leave = Math.min(leave, Math.max(low, high));
        }
        return !(enter > leave);
    }

    private static boolean touches(
            BoundingVolume volume, Matrix4f world, float[] box, BoundingBox local, BoundingBox moved) {
        local.setCenter(Boxes.centre(box, 0, 0), Boxes.centre(box, 0, 1), Boxes.centre(box, 0, 2));
        local.setXExtent(Boxes.side(box, 0, 0) / 2);
        local.setYExtent(Boxes.side(box, 0, 1) / 2);
        local.setZExtent(Boxes.side(box, 0, 2) / 2);
        return volume.intersects(local.transform(world, moved));
    }
}
