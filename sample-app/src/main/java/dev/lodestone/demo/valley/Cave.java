package dev.lodestone.demo.valley;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.control.RigidBodyControl;
import com.jme3.material.Material;
import com.jme3.math.FastMath;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import dev.lodestone.demo.flight.Route;
import dev.lodestone.demo.scene.Surfaces;
import dev.lodestone.height.HeightField;
import dev.lodestone.physics.CollisionShapes;
import dev.lodestone.terrain.CabttControl;
import java.util.Objects;

/**
 * A cave in a knoll: a square hole in the terrain, and one mesh that laps over its rim as a rocky arch and goes on
 * under the ground as a tunnel. Its own coordinates are metres from the middle of the threshold, and it runs east.
 */
public final class Cave {
    /** The threshold, in the valley. It lies on a sample. */
    static final Vector3f MOUTH = new Vector3f(44, 7, 668);

    /** Half the side of the hole. */
    private static final float HALF_HOLE = 4;

    private static final float KNOLL_HEIGHT = 21;
    private static final float KNOLL_EAST = 34;
    private static final float TUNNEL_LENGTH = 44;

    private static final int SIDES = 160;
    private static final int ARCH_RINGS = 56;
    private static final int THROAT_RINGS = 14;
    private static final int TUNNEL_RINGS = 90;

    private final HeightField field;

    Cave(HeightField field) {
        this.field = field;
    }

    /** The height of the valley at a place, once the knoll stands on it. */
    static float withKnoll(float height, float x, float z) {
        float east = x - MOUTH.x;
        float south = z - MOUTH.z;
        float fromMouth = (float) Math.hypot(east, south);
        if (fromMouth > 100) {
            return height;
        }
        float wild = Noise.step(8, 26, fromMouth);
        float out = (float) Math.hypot((east - KNOLL_EAST) / 50, south / 44);
        float dome = Math.max(0, 1 - out * out);
        float cliff = Noise.step(0, 10 + 22 * wild, east + 5 * wild * Noise.smooth(x / 17, z / 17, 21));
        float rough = 1 + wild * (0.16f * Noise.smooth(x / 15, z / 15, 22) + 0.06f * Noise.smooth(x / 6, z / 6, 23));
        float level = FastMath.interpolateLinear(Noise.step(40, 12, fromMouth), height, MOUTH.y);
        return level + KNOLL_HEIGHT * dome * dome * cliff * rough;
    }

    /** The valley with the hole cut. */
    static HeightField withHole(HeightField valley) {
        CabttControl terrain = new CabttControl(valley);
        Vector2f corner = terrain.worldToSample(MOUTH.add(0, 0, -HALF_HOLE), null);
        int cells = Math.round(2 * HALF_HOLE / valley.cellSizeX());
        terrain.holes().cut(Math.round(corner.x), Math.round(corner.y), cells, cells);
        return Objects.requireNonNull(terrain.getHeightField());
    }

    /** A slow sway in front of the mouth. */
    public Route route() {
        return new Route(field) {
            @Override
            public Vector3f eye(float turn) {
                float bearing = 0.22f * FastMath.cos(4 * turn);
                return MOUTH.add(-26 * FastMath.cos(bearing), 2.2f, 26 * FastMath.sin(bearing));
            }

            @Override
            public Vector3f target() {
                return MOUTH.add(6, 5, -5);
            }

            @Override
            public float radius() {
                return 100;
            }

            @Override
            protected float reach(Vector3f from) {
                return from.length() + Mountains.DISTANT_SIDE;
            }
        };
    }

    /** Adds the arch and the tunnel to a scene, and makes them solid. */
    void build(Node parent, Material rock, PhysicsSpace space) {
        int rings = ARCH_RINGS + THROAT_RINGS + TUNNEL_RINGS;
        Geometry cave = new Geometry("cave", Surfaces.grid(1, rings, SIDES, (patch, ring, side) -> point(ring, side)));
        cave.setMaterial(rock);

        parent.attachChild(cave.move(MOUTH));
        cave.addControl(new RigidBodyControl(CollisionShapes.createMeshShape(cave, 0), 0));
        space.add(cave);
    }

    private Vector3f point(int ring, int side) {
        float angle = -FastMath.TWO_PI * (side % SIDES) / SIDES;
        float across = FastMath.cos(angle);
        float up = FastMath.sin(angle);
        int inner = ring - ARCH_RINGS - THROAT_RINGS;
        if (ring <= ARCH_RINGS) {
            return arch(across, up, (float) ring / ARCH_RINGS);
        }
        if (inner >= 0) {
            return tunnel(across, up, (float) inner / TUNNEL_RINGS);
        }
        float share = (float) (ring - ARCH_RINGS) / THROAT_RINGS;
        Vector3f point = arch(across, up, 1).interpolateLocal(tunnel(across, up, 0), share);
        float bulge = 0.5f * FastMath.sin(FastMath.PI * share) * Noise.step(-0.7f, -0.3f, up) * crags(point);
        return point.addLocal(0, up * bulge, across * bulge);
    }

    /** From just under the ground outside the hole, at share 0, over its rim to the opening. */
    private Vector3f arch(float across, float up, float share) {

        // Its outer edge is a ragged rectangle, which covers the hole's corners and the cliff to either side.
        float ragged = 1.25f + 0.25f * Noise.solid(5 * across + 9, 5 * up + 9, 0.5f);
        float square = ragged / (float) Math.pow(Math.pow(across, 4) + Math.pow(up, 4), 0.25);
        float east = HALF_HOLE * FastMath.interpolateLinear(share, square * (1.65f + 0.25f * up), 0.8f) * up;
        float south = HALF_HOLE * FastMath.interpolateLinear(share, square * 3.8f, 0.8f) * across;
        Vector3f point = new Vector3f(HALF_HOLE + east, 0, south);
        point.y = heightAt(point);
        // The threshold stays level, for walking in.
        float rocky =
                Math.max(Noise.step(2, 4, Math.abs(south)) * Noise.step(-4, 1, point.x), Noise.step(1, 3, point.x));
        float swell = Noise.step(0, 0.3f, share) * (1 - 0.6f * Noise.step(0.85f, 1, share));
        float lift = rocky * swell * (1.6f + 1.4f * crags(point)) + Math.min(0.06f, 2 * share - 0.3f);
        return point.addLocal(-0.8f * rocky * lift, (1 - 0.4f * rocky) * lift, 0);
    }

    /** From the samples, which keep their heights in a hole, where the terrain's queries find no ground. */
    private float heightAt(Vector3f point) {
        float x = (MOUTH.x + point.x) / field.cellSizeX() + (field.width() - 1) / 2f;
        float z = (MOUTH.z + point.z) / field.cellSizeZ() + (field.depth() - 1) / 2f;
        int west = (int) x;
        int north = (int) z;
        float before = FastMath.interpolateLinear(x - west, field.sample(west, north), field.sample(west + 1, north));
        float after =
                FastMath.interpolateLinear(x - west, field.sample(west, north + 1), field.sample(west + 1, north + 1));
        return FastMath.interpolateLinear(z - north, before, after) - MOUTH.y;
    }

    /** It winds, widens into a chamber, and closes at share 1. */
    private static Vector3f tunnel(float across, float up, float share) {
        float closing = FastMath.sqrt(1 - FastMath.sqr(Math.max(0, (share - 0.8f) / 0.2001f)));
        float radius = share == 1 ? 0 : (3 + 3 * Noise.step(0.5f, 0.8f, share)) * closing;
        float bend = 5 * Noise.step(0.1f, 0.8f, share) - 2 * FastMath.sin(FastMath.TWO_PI * share) * share;
        Vector3f point = new Vector3f(2 * HALF_HOLE + 1 + TUNNEL_LENGTH * share, up * radius, across * radius);
        float rough = 1 + 0.2f * crags(point);
        return point.set(point.x, Math.max(0.06f, 0.7f * radius + point.y * rough), point.z * rough - bend);
    }

    /** From about -1 to 1. */
    private static float crags(Vector3f point) {
        float broad = 1 - 2.6f * Math.abs(Noise.solid(point.x / 3.1f + 9, point.y / 2.2f + 9, point.z / 3.1f + 9));
        return 0.7f * broad + 0.45f * Noise.solid(point.x / 0.9f, point.y / 0.6f, point.z / 0.9f);
    }
}
