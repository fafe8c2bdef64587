package dev.lodestone.demo.scene;

import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import java.util.Random;

/** Dense generated meshes, with relief at several scales as a scan has. */
final class Sculptures {
    private static final int KNOT_RINGS = 720;
    private static final int KNOT_SIDES = 64;
    private static final int STRANDS = 5;
    /** A multiple of 1 / {@link #STRANDS} turns, so that the strands meet where the knot closes. */
    private static final float TWISTS = 6;

    private static final int ROCK_CELLS = 64;

    private Sculptures() {}

    /** A trefoil of twisted rope in the xy plane, of radius near 1: 92,160 triangles. */
    static Mesh knot() {
        return Surfaces.grid(1, KNOT_SIDES, KNOT_RINGS, (patch, side, ring) -> {
            float along = FastMath.TWO_PI * (ring % KNOT_RINGS) / KNOT_RINGS;
            float around = FastMath.TWO_PI * (side % KNOT_SIDES) / KNOT_SIDES;
            Vector3f centre = trefoil(along);
            Vector3f forward =
                    trefoil(along + 0.01f).subtractLocal(trefoil(along - 0.01f)).normalizeLocal();
            Vector3f across = forward.cross(Vector3f.UNIT_Z).normalizeLocal();
            Vector3f up = forward.cross(across);
            float radius = 0.135f + 0.02f * FastMath.cos(STRANDS * (around + TWISTS * along));
            return centre.addLocal(across.multLocal(radius * FastMath.cos(around)))
                    .addLocal(up.multLocal(radius * FastMath.sin(around)));
        });
    }

    private static Vector3f trefoil(float t) {
        return new Vector3f(
                        FastMath.sin(t) + 2 * FastMath.sin(2 * t),
                        2 * FastMath.cos(2 * t) - FastMath.cos(t),
                        -FastMath.sin(3 * t))
                .multLocal(0.28f, -0.28f, 0.24f);
    }

    /** A boulder of radius near 1, chipped from a ball and then weathered: 49,152 triangles. */
    static Mesh rock() {
        Random random = new Random(7);
        Vector3f[] chips = directions(random, 40, 1.05f, 1.3f);
        Vector3f[] ripples = directions(random, 90, 8, 70);
        return Surfaces.grid(6, ROCK_CELLS, ROCK_CELLS, (face, u, v) -> {
            Vector3f direction = onCube(face, u, v).normalizeLocal();
            float inverseRadius = 1;
            for (Vector3f chip : chips) {
                inverseRadius = Math.max(inverseRadius, direction.dot(chip));
            }
            float radius = 1 / inverseRadius;
            for (Vector3f ripple : ripples) {
                radius += 0.04f / ripple.length() * FastMath.sin(direction.dot(ripple) + ripple.x);
            }
            return direction.multLocal(radius);
        });
    }

    /** Whole-number coordinates, so that two faces compute the same point on the edge they share. */
    private static Vector3f onCube(int face, int u, int v) {
        int half = ROCK_CELLS / 2;
        int axis = face / 2;
        int sign = face % 2 == 0 ? 1 : -1;
        Vector3f point = new Vector3f();
        point.set(axis, sign * half);
        point.set((axis + 1) % 3, sign * (u - half));
        point.set((axis + 2) % 3, v - half);
        return point;
    }

    private static Vector3f[] directions(Random random, int count, float shortest, float longest) {
        Vector3f[] vectors = new Vector3f[count];
        for (int i = 0; i < count; i++) {
            vectors[i] = new Vector3f(
                            (float) random.nextGaussian(), (float) random.nextGaussian(), (float) random.nextGaussian())
                    .normalizeLocal()
                    .multLocal(random.nextFloat(shortest, longest));
        }
        return vectors;
    }
}
