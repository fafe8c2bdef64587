package dev.lodestone.physics;

import com.jme3.bounding.BoundingBox;
import com.jme3.bullet.collision.shapes.CollisionShape;
import com.jme3.math.Matrix3f;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.UserData;
import com.jme3.util.clone.Cloner;
import java.util.LinkedHashMap;
import java.util.Map;

/** The collision shape of one model, at the scales of its copies. A Minie shape has one scale for all its bodies. */
final class CopyShapes {
    /** Scales are rounded by 0.14% at most, so that copies can share shapes. */
    private static final int STEPS_AN_OCTAVE = 256;

    private static final int MOST_KEPT = 256;

    /** No point of the shape is further from the model's origin. */
    final float reach;

    private final CollisionShape shape;
    private final BoundingBox box;

    /** The least lately used first. */
    private final Map<Vector3f, CollisionShape> byScale = new LinkedHashMap<>(16, 0.75f, true);

    CopyShapes(CollisionShape shape) {
        this.shape = shape;
        box = shape.boundingBox(Vector3f.ZERO, Matrix3f.IDENTITY, null);
        reach = box.getCenter().length() + box.getExtent(null).length();
    }

    /** Throws an IllegalArgumentException if the model has nothing to make a shape from. */
    static CollisionShape madeFrom(Spatial model, float error) {
        // With the model's own translation and rotation in it, which a copy's transform applies on top of.
        Node solid = new Node(model.getName());
        model.depthFirstTraversal(spatial -> {
            if (spatial instanceof Geometry part
                    && !Boolean.TRUE.equals(part.getUserData(UserData.JME_PHYSICSIGNORE))) {
                Geometry placed = new Geometry(part.getName(), part.getMesh());
                placed.setLocalTransform(part.getWorldTransform());
                solid.attachChild(placed);
            }
        });
        return CollisionShapes.createMeshShape(solid, error);
    }

    /** From a point in the world to the box of a copy's shape. */
    float distance(Vector3f point, Transform copy) {
        Vector3f gap = copy.transformInverseVector(point, null).subtractLocal(box.getCenter());
        gap.set(Math.abs(gap.x), Math.abs(gap.y), Math.abs(gap.z)).subtractLocal(box.getExtent(null));
        return gap.maxLocal(Vector3f.ZERO).multLocal(copy.getScale()).length();
    }

    /** Whether the shape can have a scale as it is. A sphere, for one, cannot be stretched. */
    boolean takes(Vector3f scale) {
        return scale.x > 0 && scale.y > 0 && scale.z > 0 && shape.canScale(rounded(scale));
    }

    /** With a scale that it does not {@link #takes take}, the shape is scaled evenly by the largest of the three. */
    CollisionShape at(Vector3f scale) {
        float largest = Math.max(Math.abs(scale.x), Math.max(Math.abs(scale.y), Math.abs(scale.z)));
        Vector3f key = rounded(takes(scale) ? scale : new Vector3f(largest, largest, largest));
        CollisionShape scaled = byScale.get(key);
        if (scaled == null) {
            scaled = new Cloner().clone(shape);
            if (scaled.canScale(key)) {
                scaled.setScale(key);
            }
            byScale.put(key, scaled);
            if (byScale.size() > MOST_KEPT) {
                byScale.remove(byScale.keySet().iterator().next());
            }
        }
        return scaled;
    }

    /** Times the shape's own scale. */
    private Vector3f rounded(Vector3f scale) {
        return new Vector3f(rounded(scale.x), rounded(scale.y), rounded(scale.z)).multLocal(shape.getScale(null));
    }

    private static float rounded(float scale) {
        return (float) Math.pow(2, Math.rint(STEPS_AN_OCTAVE * Math.log(scale) / Math.log(2)) / STEPS_AN_OCTAVE);
    }
}
