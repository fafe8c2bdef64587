package dev.lodestone.physics;

import com.jme3.bullet.collision.shapes.CollisionShape;
import com.jme3.bullet.collision.shapes.EmptyShape;
import com.jme3.bullet.objects.PhysicsRigidBody;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import java.util.logging.Filter;
import java.util.logging.Level;

/** The static body of one tile. */
final class TileBody extends PhysicsRigidBody {
    private static final CollisionShape NOTHING = new EmptyShape(true);
    private static final ThreadLocal<Boolean> CREATING = ThreadLocal.withInitial(() -> false);

    static {
        // Minie announces every new body on the console, which for a terrain would be a thousand lines.
        Filter before = logger2.getFilter();
        logger2.setFilter(entry -> !(CREATING.get() && entry.getLevel().equals(Level.INFO))
                && (before == null || before.isLoggable(entry)));
    }

    private TileBody() {
        super(NOTHING, massForStatic);
    }

    static TileBody create() {
        CREATING.set(true);
        try {
            return new TileBody();
        } finally {
            CREATING.set(false);
        }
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
