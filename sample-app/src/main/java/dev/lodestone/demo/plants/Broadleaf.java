package dev.lodestone.demo.plants;

import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import java.util.Random;

/** A tree whose trunk forks into limbs, and those twice more into twigs that each carry a clump of leaves. */
final class Broadleaf {
    private static final Vector3f CROWN_CENTRE = new Vector3f(0, 7.4f, 0);
    private static final float CROWN_RADIUS = 5;

    /** For the trunk, limbs, branches and twigs. */
    private static final float[] LENGTHS = {7.4f, 3.7f, 2.1f, 1.3f};

    private static final int[] SIDES = {10, 6, 4, 3};
    private static final int[] SEGMENTS = {6, 4, 2, 1};
    private static final int[] FORKS = {9, 4, 3, 0};

    private static final int CARDS_A_CLUMP = 17;
    private static final float CLUMP_RADIUS = 0.75f;
    private static final float GOLDEN_ANGLE = 2.4f;

    final PlantMesh bark = new PlantMesh();
    final PlantMesh leaves = new PlantMesh();

    private final Random random;

    Broadleaf(Random random) {
        this.random = random;
        // From below the ground, so that it leaves no gap on a slope.
        branch(0, new Vector3f(0, -0.8f, 0), Vector3f.UNIT_Y, 0.42f);
    }

    private void branch(int order, Vector3f root, Vector3f heading, float radius) {
        int segments = SEGMENTS[order];
        float step = LENGTHS[order] * random.nextFloat(0.85f, 1.15f) / segments;
        Vector3f[] path = new Vector3f[segments + 1];
        float[] radii = new float[segments + 1];
        Vector3f direction = heading.clone();
        for (int i = 0; i <= segments; i++) {
            path[i] = i == 0 ? root : path[i - 1].add(direction.mult(step));
            radii[i] = radius * (1 - 0.72f * FastMath.pow((float) i / segments, 0.8f));
            Vector3f bend = PlantMesh.anyDirection(random).multLocal(order == 0 ? 0.06f : 0.2f);
            direction.addLocal(bend).addLocal(0, 0.07f, 0).normalizeLocal();
        }
        bark.tube(path, radii, SIDES[order], 1 - 0.15f * order);
        float turn = random.nextFloat(FastMath.TWO_PI);
        for (int fork = 0; fork < FORKS[order]; fork++) {
            float share = fork / (FORKS[order] - 1f);
            float at = segments * (0.5f + 0.499f * share);
            Vector3f from = FastMath.interpolateLinear(at % 1, path[(int) at], path[(int) at + 1]);
            // The last fork carries the branch on, and the first stands off furthest.
            float spread = 1.35f - 1.15f * share * share;
            branch(order + 1, from, turned(direction, spread, turn + GOLDEN_ANGLE * fork), 0.7f * radii[(int) at]);
        }
        if (FORKS[order] == 0) {
            clump(path[segments]);
        }
    }

    private static Vector3f turned(Vector3f direction, float spread, float around) {
        Vector3f first = direction.cross(new Vector3f(0.8f, 0, 0.6f)).normalizeLocal();
        Vector3f aside =
                first.mult(FastMath.cos(around)).addLocal(direction.cross(first).multLocal(FastMath.sin(around)));
        return direction.mult(FastMath.cos(spread)).addLocal(aside.multLocal(FastMath.sin(spread)));
    }

    private void clump(Vector3f centre) {
        float warmth = random.nextFloat(0.8f, 1);
        for (int i = 0; i < CARDS_A_CLUMP; i++) {
            Vector3f offset = PlantMesh.anyDirection(random);
            Vector3f base =
                    centre.add(offset.mult(CLUMP_RADIUS * random.nextFloat()).multLocal(1, 0.7f, 1));
            Vector3f fromCentre = base.subtract(CROWN_CENTRE).divideLocal(CROWN_RADIUS);
            Vector3f along = PlantMesh.anyDirection(random)
                    .multLocal(0.6f)
                    .addLocal(offset)
                    .multLocal(1, 0.6f, 1);
            float size = random.nextFloat(0.8f, 1.15f);
            Vector3f facing =
                    PlantMesh.anyDirection(random).addLocal(fromCentre).addLocal(0, 0.4f, 0);
            Vector3f normal = fromCentre.add(offset.mult(0.55f)).addLocal(0, 0.35f, 0);
            // Leaves deep in the crown, or under it, get little light from the sky.
            float light = FastMath.clamp(0.25f + 0.6f * fromCentre.length() + 0.2f * normal.y, 0.35f, 1);
            ColorRGBA color = new ColorRGBA(light * warmth, light, light, 1);
            leaves.card(base, along.normalizeLocal().multLocal(size), facing, 0.9f * size, normal, color);
        }
    }
}
