package dev.lodestone.demo.plants;

import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import java.util.Random;

/** A spruce: a straight trunk, and whorls of drooping branches that carry sprays of needles. */
final class Conifer {
    private static final float HEIGHT = 17;
    private static final float LOWEST_WHORL = 2.6f;
    private static final float LONGEST_BRANCH = 3.3f;
    private static final float TRUNK_RADIUS = 0.27f;
    private static final int WHORLS = 21;
    private static final int BRANCHES_A_WHORL = 7;
    private static final float SPRAYS_A_METRE = 7.5f;

    final PlantMesh bark = new PlantMesh();
    final PlantMesh needles = new PlantMesh();

    private final Random random;

    Conifer(Random random) {
        this.random = random;
        trunk();
        for (int whorl = 0; whorl < WHORLS; whorl++) {
            // Whorls close up toward the top.
            float share = 1 - FastMath.pow(1 - (float) whorl / WHORLS, 1.15f);
            float turn = random.nextFloat(FastMath.TWO_PI);
            for (int i = 0; i < BRANCHES_A_WHORL; i++) {
                branch(share, turn + FastMath.TWO_PI * (i + random.nextFloat(0.6f)) / BRANCHES_A_WHORL);
            }
        }
        for (int i = 0; i < 4; i++) {
            Vector3f facing = PlantMesh.outward(i * FastMath.QUARTER_PI);
            Vector3f base = new Vector3f(0, HEIGHT - 1.1f - 0.15f * i, 0);
            needles.card(base, new Vector3f(0, 1.1f, 0), facing, 0.5f, Vector3f.UNIT_Y, shade(1));
        }
    }

    /** It starts below the ground, so that it leaves no gap on a slope. */
    private void trunk() {
        float[] heights = {-0.8f, 0.1f, 0.7f, 2, 4, 7, 10, 13, HEIGHT - 0.8f};
        Vector3f[] path = new Vector3f[heights.length];
        float[] radii = new float[heights.length];
        for (int i = 0; i < heights.length; i++) {
            path[i] = new Vector3f(0, heights[i], 0);
            radii[i] = TRUNK_RADIUS * (1 - heights[i] / HEIGHT) * (heights[i] < 0.5f ? 1.35f : 1);
        }
        bark.tube(path, radii, 10, 0.9f);
    }

    /** @param share of the way from the lowest whorl to the top */
    private void branch(float share, float angle) {
        Vector3f out = PlantMesh.outward(angle);
        Vector3f root = new Vector3f(
                0, LOWEST_WHORL + share * (HEIGHT - 1 - LOWEST_WHORL) + random.nextFloat(-0.15f, 0.15f), 0);
        float length = (0.15f + LONGEST_BRANCH * (1 - share)) * random.nextFloat(0.72f, 1.08f);
        float droop = 0.62f - 0.95f * share * share + random.nextFloat(-0.08f, 0.08f);
        if (length > 1.2f) {
            Vector3f[] path = {root, along(root, out, length, droop, 0.45f), along(root, out, length, droop, 0.9f)};
            bark.tube(path, new float[] {0.02f * length, 0.012f * length, 0.008f}, 3, 0.55f);
        }
        int sprays = 2 + Math.round(SPRAYS_A_METRE * length);
        for (int i = 0; i < sprays; i++) {
            float reach = FastMath.pow((i + 1f) / sprays, 0.7f) * 0.88f;
            Vector3f base = along(root, out, length, droop, reach);
            boolean tip = i == sprays - 1;
            float swing = tip ? 0 : (i % 2 == 0 ? 1 : -1) * random.nextFloat(0.35f, 1.05f);
            Vector3f direction = PlantMesh.outward(angle + swing);
            direction.y = -0.6f * droop - (tip ? 0 : random.nextFloat(0.65f));
            float size = (0.62f + 0.13f * length) * random.nextFloat(0.85f, 1.15f);
            Vector3f facing = PlantMesh.anyDirection(random).multLocal(0.8f).addLocal(0, 1, 0);
            Vector3f normal =
                    PlantMesh.anyDirection(random).multLocal(0.3f).addLocal(out).addLocal(0, 0.55f, 0);
            float openness = Math.max(share, reach * reach * (0.75f + 0.5f * share));
            needles.card(
                    base, direction.normalizeLocal().multLocal(size), facing, 0.72f * size, normal, shade(openness));
        }
    }

    /** A branch sags, and lifts again at its end. */
    private static Vector3f along(Vector3f root, Vector3f out, float length, float droop, float share) {
        return root.add(out.mult(length * share)).addLocal(0, length * share * (0.25f * share * share - droop), 0);
    }

    /** Sprays deep in the crown get little light from the sky. */
    private ColorRGBA shade(float openness) {
        float light = (0.42f + 0.58f * Math.min(1, openness)) * random.nextFloat(0.88f, 1);
        return new ColorRGBA(light, light, light, 1);
    }
}
