package dev.lodestone.physics;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.PhysicsCollisionObject;
import com.jme3.bullet.objects.PhysicsGhostObject;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * The bodies and characters of a space. Minie tells nobody when one comes or goes, and listing them allocates, so the
 * list is kept until it is found to be out of date.
 */
final class MovingBodies {
    /** Static bodies are among them, since one may be given a mass at any time. */
    final List<MovingBody> all = new ArrayList<>();

    /** Set when the list changes, for its reader to clear. */
    boolean changed;

    private final PhysicsSpace space;

    /**
     * Ghosts and the tiles and copies of other controls: they are watched because the count stays the same if one
     * leaves as a body arrives.
     */
    private final List<PhysicsCollisionObject> others = new ArrayList<>();

    private int counted = -1;

    MovingBodies(PhysicsSpace space) {
        this.space = space;
    }

    void refresh(CollisionTiles own) {
        refresh(own, own.solidCount());
    }

    /** @param owner that of the caller's own {@link TileBody}s, of which some number are in the space */
    @SuppressWarnings("ReferenceEquality") // The same owner, not an equal one.
    void refresh(Object owner, int ownCount) {
        int count = space.countCollisionObjects() - ownCount;
        if (count == counted && areAllStillThere()) {
            return;
        }
        counted = count;
        changed = true;
        IdentityHashMap<PhysicsCollisionObject, MovingBody> known = new IdentityHashMap<>();
        all.forEach(mover -> known.put(mover.object, mover));
        all.clear();
        others.clear();
        for (PhysicsCollisionObject object : space.getPcoList()) {
            if (!(object instanceof TileBody || object instanceof PhysicsGhostObject)) {
                all.add(known.computeIfAbsent(object, MovingBody::new));
            } else if (!(object instanceof TileBody body && body.owner == owner)) {
                others.add(object);
            }
        }
    }

    private boolean areAllStillThere() {
        long id = space.nativeId();
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).object.spaceId() != id) {
                return false;
            }
        }
        for (int i = 0; i < others.size(); i++) {
            if (others.get(i).spaceId() != id) {
                return false;
            }
        }
        return true;
    }
}
