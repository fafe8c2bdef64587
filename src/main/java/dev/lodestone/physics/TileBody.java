package dev.lodestone.physics;

import com.jme3.bullet.collision.shapes.CollisionShape;
import com.jme3.bullet.collision.shapes.EmptyShape;
import com.jme3.bullet.objects.PhysicsRigidBody;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import java.util.logging.Filter;
import java.util.logging.Level;

/** The static body of one tile of a terrain, or of one copy of a crowd. */
final class TileBody extends PhysicsRigidBody {
    private static final CollisionShape NOTHING = new EmptyShape(true);
    private static final ThreadLocal<Boolean> CREATING = ThreadLocal.withInitial(() -> false);

    static {
        // Minie announces every new body on the console, which for a terrain would be a thousand lines.
        Filter before = logger2.getFilter();
        logger2.setFilter(entry -> !(CREATING.get() && entry.getLevel().equals(Level.INFO))
                && (before == null || before.isLoggable(entry)));
    }

    /** What has put it into the space. */
    final Object owner;

    /** The id of the copy that it stands for; -1 for a tile. */
    long copy = -1;

    private TileBody(Object owner) {
        super(NOTHING, massForStatic);
        this.owner = owner;
    }

    static TileBody create(Object owner) {
        CREATING.set(true);
        try {
            return new TileBody(owner);
        } finally {
            CREATING.set(false);
        }
    }

    void configure(Spatial user, float friction, float restitution, int group, int collideWithGroups) {
        setUserObject(user);
        setFriction(friction);
        setRestitution(restitution);
        setCollisionGroup(group);
        setCollideWithGroups(collideWithGroups);
    }

    /**
     * Minie refuses to turn a body while it has a height field, though Bullet handles that well. Wrapping the shape in
     * a compound would do too, but turns off the contact filter.
     */
    void place(CollisionShape shape, Vector3f location, Quaternion rotation) {
        setCollisionShape(NOTHING);
        setPhysicsLocation(location);
        setPhysicsRotation(rotation);
        setCollisionShape(shape);
    }
}
