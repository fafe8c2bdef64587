package dev.lodestone.bench;

import com.jme3.math.FastMath;
import com.jme3.math.Quaternion;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import dev.lodestone.height.HeightField;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Where everything stands in the whole scene, in metres: a forest round the middle of a field, a glade with characters
 * that opens downhill from there, and a walk into the glade.
 */
final class Landscape {
    private static final float TREE_SPACING = 10;
    private static final float GLADE_LENGTH = 100;
    private static final float EYE_HEIGHT = 1.7f;
    private static final float NEAR_PLANE = 0.5f;
    private static final float STEP = 0.05f;

    /** The second test view is this far into the walk, where the head is turned toward the trees. */
    private static final int FRAMES_BETWEEN_VIEWS = 120;

    final List<Transform> trees = new ArrayList<>();
    final List<Transform> characters = new ArrayList<>();
    final TerrainTrial trial;

    private final HeightField field;
    private final float heading;

    Landscape(HeightField field, int treeCount, int characterCount) {
        this.field = field;
        float extent = Math.min((field.width() - 1) * field.cellSizeX(), (field.depth() - 1) * field.cellSizeZ());
        if (extent < GLADE_LENGTH) {
            throw new IllegalArgumentException("The whole scene needs a field of at least 100 m, but this one has "
                    + extent + ". Give its --cell-size");
        }
        float glade = Math.min(GLADE_LENGTH, 0.4f * extent);
        heading = IntStream.range(0, 16)
                .mapToObj(i -> (float) i * FastMath.TWO_PI / 16)
                .min(Comparator.comparing(angle -> onGround(toward(angle).multLocal(glade / 2), true).y))
                .orElseThrow();
        trial = new TerrainTrial(
                field, (camera, view) -> walk(camera, view * FRAMES_BETWEEN_VIEWS), TerrainTrial.LIT_VIEWS);
        Vector3f ahead = toward(heading);
        Vector3f aside = ahead.cross(Vector3f.UNIT_Y);
        Random random = new Random(1);
        float half = Math.min(extent, Math.max(GLADE_LENGTH, TREE_SPACING * FastMath.sqrt((float) treeCount))) / 2;
        while (trees.size() < treeCount) {
            Vector3f place = new Vector3f(random.nextFloat(-half, half), 0, random.nextFloat(-half, half));
            float along = place.dot(ahead);
            if (along < -5 || along > glade || Math.abs(place.dot(aside)) > 6 + halfWidthAt(along)) {
                trees.add(standing(onGround(place, false), random, random.nextFloat(0.7f, 1.3f)));
            }
        }
        while (characters.size() < characterCount) {
            float along = random.nextFloat(0.1f * glade, glade);
            float across = random.nextFloat(1, halfWidthAt(along)) * (random.nextBoolean() ? 1 : -1);
            characters.add(standing(onGround(ahead.mult(along).addLocal(aside.mult(across)), true), random, 1));
        }
    }

    /** Straight on, looking from side to side. */
    void walk(Camera camera, int frame) {
        float far = (float) field.width() * field.cellSizeX() + (float) field.depth() * field.cellSizeZ();
        camera.setFrustumPerspective(45, (float) camera.getWidth() / (float) camera.getHeight(), NEAR_PLANE, far);
        camera.setLocation(
                onGround(toward(heading).multLocal(STEP * (float) frame), true).addLocal(0, EYE_HEIGHT, 0));
        Vector3f gaze = toward(heading + 0.4f * FastMath.sin(0.01f * (float) frame));
        camera.lookAtDirection(gaze.setY(-0.1f).normalizeLocal(), Vector3f.UNIT_Y);
    }

    private static float halfWidthAt(float along) {
        return 2 + 0.2f * along;
    }

    private static Vector3f toward(float angle) {
        return new Vector3f(FastMath.cos(angle), 0, FastMath.sin(angle));
    }

    private static Transform standing(Vector3f place, Random random, float scale) {
        Quaternion yaw = new Quaternion().fromAngles(0, random.nextFloat(FastMath.TWO_PI), 0);
        return new Transform(place, yaw, new Vector3f(scale, scale, scale));
    }

    /** Entrants cut a cell along either diagonal, so a place is put on the upper or the lower of the two surfaces. */
    private Vector3f onGround(Vector3f place, boolean upper) {
        float x = place.x / field.cellSizeX() + (float) (field.width() - 1) / 2;
        float z = place.z / field.cellSizeZ() + (float) (field.depth() - 1) / 2;
        int west = Math.max(0, Math.min((int) x, field.width() - 2));
        int north = Math.max(0, Math.min((int) z, field.depth() - 2));
        float u = x - (float) west;
        float v = z - (float) north;
        float corner = field.sample(west, north);
        float eastward = field.sample(west + 1, north) - corner;
        float southward = field.sample(west, north + 1) - corner;
        float twist = field.sample(west + 1, north + 1) - corner - eastward - southward;
        float one = twist * Math.min(u, v);
        float other = twist * Math.max(0, u + v - 1);
        return place.setY(
                corner + u * eastward + v * southward + (upper ? Math.max(one, other) : Math.min(one, other)));
    }
}
