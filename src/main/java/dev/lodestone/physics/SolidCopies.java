package dev.lodestone.physics;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import dev.lodestone.internal.access.CopyFinder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One crowd in one space. Each moving body has a sphere, somewhat larger than it needs, whose copies are solid. Those
 * are looked for again only when it nears the rim or the crowd changes, so most steps allocate nothing.
 */
final class SolidCopies {
    /** A sphere has room for this long a flight, which also covers a space that is stepped beside the drawing. */
    private static final float SECONDS_AHEAD = 0.25f;

    /** Bounds the work for a body that is absurdly fast. */
    private static final float MOST_SLACK_IN_REACHES = 16;

    final CopyFinder finder;

    private final PhysicsSpace space;
    private final List<@Nullable CopyShapes> shapes;
    private final Consumer<TileBody> configureBody;
    private final Consumer<String> warnings;
    private final MovingBodies movers;
    private final IdentityHashMap<MovingBody, Surroundings> surroundings = new IdentityHashMap<>();
    private final Map<Long, SolidCopy> copies = new HashMap<>();
    private long revision = -1;
    private int mostBodies;

    private static final class SolidCopy {
        final TileBody body;
        final Transform placed = new Transform();
        int model = -1;

        /** The moving bodies whose spheres it is in. */
        int users;

        SolidCopy(TileBody body) {
            this.body = body;
        }
    }

    /** What is solid for one moving body. */
    private static final class Surroundings {
        final Vector3f centre = new Vector3f();
        float radius = -1;
        List<SolidCopy> copies = List.of();

        /** False if the limit has left some out. */
        boolean complete = true;

        /** Set when a copy of it has come, gone or moved under its body. */
        boolean disturbed;
    }

    private record Found(long id, int model, CopyShapes shapes, Transform world, float distance) {}

    /** @param shapes one for each model; null for one that is not solid */
    SolidCopies(
            PhysicsSpace space,
            CopyFinder finder,
            List<@Nullable CopyShapes> shapes,
            Consumer<TileBody> configureBody,
            Consumer<String> warnings) {
        this.space = space;
        this.finder = finder;
        this.shapes = shapes;
        this.configureBody = configureBody;
        this.warnings = warnings;
        movers = new MovingBodies(space);
    }

    int size() {
        return copies.size();
    }

    /** Catches up with the crowd and the bodies. Only the thread that owns the scene may call it. */
    void update(float reach, int limit) {
        mostBodies = limit;
        movers.refresh(this, copies.size());
        if (movers.changed) {
            movers.changed = false;
            forgetDeparted();
        }
        long now = finder.revision();
        boolean edited = now != revision;
        revision = now;
        for (int i = 0; i < movers.all.size(); i++) {
            follow(movers.all.get(i), reach, edited);
        }
    }

    void applySettings() {
        for (SolidCopy copy : copies.values()) {
            // Bullet reads the groups of a body as that enters a space.
            space.removeCollisionObject(copy.body);
            configureBody.accept(copy.body);
            space.addCollisionObject(copy.body);
        }
        wakeAll();
    }

    void release() {
        wakeAll();
        surroundings.values().forEach(around -> replace(around, List.of()));
        surroundings.clear();
    }

    private void wakeAll() {
        surroundings.forEach((mover, around) -> {
            if (!around.copies.isEmpty()) {
                mover.wake();
            }
        });
    }

    private void forgetDeparted() {
        Set<MovingBody> present = Collections.newSetFromMap(new IdentityHashMap<>());
        present.addAll(movers.all);
        for (MovingBody mover : List.copyOf(surroundings.keySet())) {
            if (!present.contains(mover)) {
                forget(mover);
            }
        }
    }

    private void forget(MovingBody mover) {
        Surroundings around = surroundings.remove(mover);
        if (around != null) {
            replace(around, List.of());
        }
    }

    private void follow(MovingBody mover, float reach, boolean edited) {
        float seconds = space.getAccuracy();
        if (!mover.locateInWorld(seconds)) {
            forget(mover);
            return;
        }
        Surroundings around = surroundings.computeIfAbsent(mover, unseen -> new Surroundings());
        float speed = mover.velocity.length();
        float needed = mover.radius + reach + 2 * seconds * speed;
        if (edited
                || mover.position.distance(around.centre) + needed > around.radius
                || (!around.complete && copies.size() < mostBodies)) {
            float room = mover.radius + reach;
            around.centre.set(mover.position);
            around.radius = needed + Math.min(room / 2 + SECONDS_AHEAD * speed, MOST_SLACK_IN_REACHES * room);
            List<SolidCopy> before = around.copies;
            gather(around);
            // A sleeping body would hang in the air where a copy has been.
            if (around.disturbed || (edited && !Set.copyOf(before).equals(Set.copyOf(around.copies)))) {
                around.disturbed = false;
                mover.wake();
            }
        }
    }

    private void gather(Surroundings around) {
        List<Found> found = find(around.centre, around.radius);
        // Those that it has left make room first.
        Set<Long> ids = new HashSet<>();
        found.forEach(one -> ids.add(one.id));
        replace(
                around,
                around.copies.stream()
                        .filter(copy -> ids.contains(copy.body.copy))
                        .toList());
        List<SolidCopy> next = new ArrayList<>();
        around.complete = true;
        for (Found one : found) {
            if (copies.containsKey(one.id) || copies.size() < mostBodies) {
                next.add(solidify(one));
            } else {
                around.complete = false;
                warnings.accept("has more copies near moving bodies than its maxBodies of " + mostBodies
                        + ", so some are not solid; raise that, or lower reach");
            }
        }
        replace(around, next);
    }

    /** The nearest first. */
    private List<Found> find(Vector3f centre, float radius) {
        float reach = 0;
        for (CopyShapes ofModel : shapes) {
            reach = Math.max(reach, ofModel == null ? 0 : ofModel.reach);
        }
        List<Found> found = new ArrayList<>();
        try {
            finder.forEachNear(centre, radius, reach, (id, model, world) -> {
                CopyShapes ofModel = shapes.get(model);
                float distance = ofModel == null ? Float.NaN : ofModel.distance(centre, world);
                if (ofModel != null && distance <= radius) {
                    found.add(new Found(id, model, ofModel, world.clone(), distance));
                }
            });
        } catch (IllegalArgumentException tooWide) {
            warnings.accept("is not solid for a body that is too large or too fast for its density");
        }
        found.sort(Comparator.comparingDouble(Found::distance));
        return found;
    }

    private SolidCopy solidify(Found one) {
        SolidCopy copy = copies.computeIfAbsent(one.id, id -> new SolidCopy(TileBody.create(this)));
        if (copy.model == one.model && copy.placed.equals(one.world)) {
            return copy;
        }
        if (copy.model >= 0) {
            space.removeCollisionObject(copy.body);
            surroundings.values().forEach(around -> around.disturbed |= around.copies.contains(copy));
        }
        if (!one.shapes.takes(one.world.getScale())) {
            warnings.accept(
                    "has copies that are mirrored, or stretched as their shape cannot be; their bodies are scaled"
                            + " evenly");
        }
        copy.model = one.model;
        copy.placed.set(one.world);
        copy.body.copy = one.id;
        copy.body.place(one.shapes.at(one.world.getScale()), one.world.getTranslation(), one.world.getRotation());
        configureBody.accept(copy.body);
        space.addCollisionObject(copy.body);
        return copy;
    }

    private void replace(Surroundings around, List<SolidCopy> next) {
        next.forEach(copy -> copy.users++);
        for (SolidCopy copy : around.copies) {
            if (--copy.users == 0) {
                copies.remove(copy.body.copy);
                space.removeCollisionObject(copy.body);
            }
        }
        around.copies = next;
    }
}
