package dev.lodestone.physics;

import com.jme3.bounding.BoundingBox;
import com.jme3.bullet.collision.PhysicsCollisionObject;
import com.jme3.bullet.collision.shapes.CollisionShape;
import com.jme3.bullet.objects.PhysicsCharacter;
import com.jme3.bullet.objects.PhysicsRigidBody;
import com.jme3.bullet.objects.PhysicsSoftBody;
import com.jme3.math.Matrix3f;
import com.jme3.math.Vector3f;
import org.jspecify.annotations.Nullable;

/** An object in the space that may need ground under it, as a moving sphere. */
final class MovingBody {
    final PhysicsCollisionObject object;

    /** In samples as {@link #locate} last found it, or in the world as {@link #locateInWorld} did. */
    final Vector3f position = new Vector3f();

    /** In those units a second. */
    final Vector3f velocity = new Vector3f();

    /** In world units. */
    float radius;

    private final Vector3f scale = new Vector3f();
    private final Vector3f measuredScale = new Vector3f();
    private final BoundingBox box = new BoundingBox();
    private @Nullable CollisionShape measuredShape;

    MovingBody(PhysicsCollisionObject object) {
        this.object = object;
    }

    /** Finds out where the object is and where it is going; false if it needs no ground. */
    boolean locate(TilePlacement placement, float secondsPerStep) {
        if (!locateInWorld(secondsPerStep)) {
            return false;
        }
        placement.pointToSamples(position);
        placement.directionToSamples(velocity);
        return Vector3f.isValidVector(position) && Vector3f.isValidVector(velocity);
    }

    /** Likewise, but leaves the position and the velocity in world units. */
    boolean locateInWorld(float secondsPerStep) {
        velocity.zero();
        if (object instanceof PhysicsSoftBody soft) {
            soft.boundingBox(box);
            radius = box.getExtent(position).length();
            position.set(box.getCenter());
        } else if (object instanceof PhysicsRigidBody body && !body.isDynamic()) {
            if (!body.isKinematic()) {
                return false;
            }
            // It touches no ground, however large it is, but its owner may well cast rays from it.
            radius = 0;
            object.getPhysicsLocation(position);
        } else {
            measure();
            object.getPhysicsLocation(position);
            if (object instanceof PhysicsRigidBody body) {
                body.getLinearVelocity(velocity);
            } else if (object instanceof PhysicsCharacter character) {
                character.getWalkDirection(velocity).divideLocal(secondsPerStep);
            }
        }
        return Vector3f.isValidVector(position) && Vector3f.isValidVector(velocity);
    }

    /** The radius in cells, along the axis where that is more. */
    float reach(TilePlacement placement) {
        return radius / Math.min(Math.abs(placement.step.x), Math.abs(placement.step.z));
    }

    void wake() {
        if (!object.isStatic()) {
            object.activate(true);
        }
    }

    void shift(Vector3f offset) {
        if (object instanceof PhysicsRigidBody body && body.isDynamic()) {
            body.setPhysicsLocation(body.getPhysicsLocation(null).addLocal(offset));
        } else if (object instanceof PhysicsCharacter character) {
            character.setPhysicsLocation(character.getPhysicsLocation(null).addLocal(offset));
        } else if (object instanceof PhysicsSoftBody soft) {
            soft.applyTranslation(offset);
        }
    }

    @SuppressWarnings("ReferenceEquality") // Measuring allocates, so it is done once for each shape and scale.
    private void measure() {
        CollisionShape shape = object.getCollisionShape();
        if (!shape.getScale(scale).equals(measuredScale) || shape != measuredShape) {
            measuredShape = shape;
            measuredScale.set(scale);
            shape.boundingBox(Vector3f.ZERO, Matrix3f.IDENTITY, box);
            radius = box.getCenter().length() + box.getExtent(scale).length();
        }
    }
}
