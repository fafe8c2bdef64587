package dev.lodestone.internal.crowd;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingSphere;
import com.jme3.bounding.BoundingVolume;
import com.jme3.collision.Collidable;
import com.jme3.collision.CollisionResult;
import com.jme3.collision.CollisionResults;
import com.jme3.collision.UnsupportedCollisionException;
import com.jme3.math.Matrix4f;
import com.jme3.math.Ray;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import dev.lodestone.internal.crowd.store.CellSet;
import dev.lodestone.internal.crowd.store.CopyPose;
import dev.lodestone.internal.crowd.store.CrowdCell;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.source.MeshSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collides rays and bounding volumes with copies at full detail. What goes in and comes out is in the world. */
final class CopyCollider {
    private final CellSet cells;
    private final float reach;
    private final Matrix4f toWorld;
    private final CopyPose pose = new CopyPose();
    private final Transform transform = new Transform();

    /** A copy whose sphere a ray enters at some distance. */
    private record Candidate(CrowdCell cell, int copy, float distance) {}

    CopyCollider(CellSet cells, float reach, Matrix4f toWorld) {
        this.cells = cells;
        this.reach = reach;
        this.toWorld = toWorld;
    }

    @Nullable
    CopyHit nearest(Ray ray, List<Geometry> parts) {
        List<CopyHit> hits = new ArrayList<>();
        CopyHit nearest = null;
        for (Candidate candidate : along(ray)) {
            if (nearest != null && nearest.getDistance() < candidate.distance()) {
                break;
            }
            hits.clear();
            parts.forEach(part -> cast(ray, candidate, part, hits::add));
            for (CopyHit hit : hits) {
                nearest = nearest == null || hit.getDistance() < nearest.getDistance() ? hit : nearest;
            }
        }
        return nearest;
    }

    void collide(Collidable other, Geometry part, Consumer<CopyHit> hits) {
        if (other instanceof Ray ray) {
            along(ray).forEach(candidate -> cast(ray, candidate, part, hits));
        } else if (other instanceof BoundingVolume volume) {
            overlap(volume, part, hits);
        } else {
            throw new UnsupportedCollisionException("Copies collide with rays and bounding volumes, not with " + other);
        }
    }

    private void overlap(BoundingVolume volume, Geometry part, Consumer<CopyHit> hits) {
        if (toWorld.determinant() == 0 || !isSolid(part.getMesh())) {
            return;
        }
        BoundingBox around = volume instanceof BoundingSphere sphere
                ? new BoundingBox(sphere.getCenter(), sphere.getRadius(), sphere.getRadius(), sphere.getRadius())
                : (BoundingBox) volume;
        BoundingBox local = (BoundingBox) around.transform(toWorld.invert(), null);
        Vector3f low = local.getMin(null);
        Vector3f high = local.getMax(null);
        cells.forEachInBox(new float[] {low.x, low.y, low.z, high.x, high.y, high.z}, reach, (cell, copy) -> {
            Matrix4f world = matrixOf(cell, copy, part);
            CollisionResults found = new CollisionResults();
            part.getMesh().collideWith(volume, world, part.getModelBound().transform(world, null), found);
            found.forEach(hit -> hits.accept(new CopyHit(cell.id(copy), part, hit)));
        });
    }

    /** The copies that a ray may hit, nearest first. */
    private List<Candidate> along(Ray ray) {
        List<Candidate> found = new ArrayList<>();
        if (toWorld.determinant() == 0) {
            return found;
        }
        Matrix4f toLocal = toWorld.invert();
        float[] from = toLocal.mult(ray.getOrigin()).toArray(null);
        // Not normalized, so that distances along it are those of the world.
        Vector3f direction = toLocal.multNormal(ray.getDirection(), null);
        float[] step = direction.toArray(null);
        float[] box = new float[Boxes.FLOATS];
        for (int i = 0; i < cells.size(); i++) {
            CrowdCell cell = cells.slot(i).cell;
            cells.bounds(i, reach, box);
            boolean crossed = entry(box, from, step) <= ray.getLimit() && entry(box, from, step) < Float.MAX_VALUE;
            for (int copy = 0; crossed && copy < cell.count; copy++) {
                for (int axis = 0; axis < 3; axis++) {
                    box[axis] = cell.position(copy, axis) - reach * cell.scale(copy);
                    box[axis + 3] = cell.position(copy, axis) + reach * cell.scale(copy);
                }
                float distance = entry(box, from, step);
                if (distance <= ray.getLimit() && distance < Float.MAX_VALUE) {
                    found.add(new Candidate(cell, copy, distance));
                }
            }
        }
        found.sort(Comparator.comparingDouble(Candidate::distance));
        return found;
    }

    /** How far along a ray it enters a box; the largest float if it misses. */
    private static float entry(float[] box, float[] from, float[] step) {
        float enters = 0;
        float leaves = Float.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            if (step[axis] != 0) {
                float low = (box[axis] - from[axis]) / step[axis];
                float high = (box[axis + 3] - from[axis]) / step[axis];
                enters = Math.max(enters, Math.min(low, high));
                leaves = Math.min(leaves, Math.max(low, high));
            } else if (Boxes.gap(box, 0, axis, from[axis]) > 0) {
                return Float.MAX_VALUE;
            }
        }
        return enters <= leaves ? enters : Float.MAX_VALUE;
    }

    /** In the mesh's own space, since the engine's test takes a matrix to scale evenly. */
    private void cast(Ray ray, Candidate candidate, Geometry part, Consumer<CopyHit> hits) {
        Matrix4f world = matrixOf(candidate.cell(), candidate.copy(), part);
        if (world.determinant() == 0 || !isSolid(part.getMesh())) {
            return;
        }
        Matrix4f toMesh = world.invert();
        Vector3f start = ray.getDirection().mult(candidate.distance()).addLocal(ray.getOrigin());
        Vector3f direction = toMesh.multNormal(ray.getDirection(), null);
        float stretch = direction.length();
        CollisionResults found = new CollisionResults();
        Ray local = new Ray(toMesh.mult(start), direction.divideLocal(stretch));
        part.getMesh().collideWith(local, Matrix4f.IDENTITY, part.getModelBound(), found);
        for (CollisionResult hit : found) {
            hit.setDistance(candidate.distance() + hit.getDistance() / stretch);
            if (hit.getDistance() <= ray.getLimit()) {
                hit.setContactPoint(world.mult(hit.getContactPoint()));
                hit.setContactNormal(toMesh.multNormalAcross(hit.getContactNormal(), new Vector3f())
                        .normalizeLocal());
                hits.accept(new CopyHit(candidate.cell().id(candidate.copy()), part, hit));
            }
        }
    }

    private Matrix4f matrixOf(CrowdCell cell, int copy, Geometry part) {
        Matrix4f placed = CopyTransforms.of(cell.read(copy, pose), transform).toTransformMatrix();
        return toWorld.mult(placed).multLocal(part.getWorldMatrix());
    }

    private static boolean isSolid(Mesh mesh) {
        return mesh.getTriangleCount() > 0 && MeshSource.obstacle(mesh) == null;
    }
}
