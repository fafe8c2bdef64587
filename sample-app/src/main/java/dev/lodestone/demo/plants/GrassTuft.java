package dev.lodestone.demo.plants;

import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import java.util.Random;

/** Blades of three triangles each, which lean outward and are darkest at the root. */
final class GrassTuft {
    private static final int BLADES = 36;
    private static final float RADIUS = 0.42f;
    private static final ColorRGBA ROOT = new ColorRGBA(0.075f, 0.12f, 0.02f, 1);
    private static final ColorRGBA FRESH = new ColorRGBA(0.17f, 0.27f, 0.04f, 1);
    private static final ColorRGBA DRY = new ColorRGBA(0.38f, 0.35f, 0.1f, 1);

    private GrassTuft() {}

    static PlantMesh grow(Random random) {
        PlantMesh mesh = new PlantMesh();
        for (int blade = 0; blade < BLADES; blade++) {
            float angle = random.nextFloat(FastMath.TWO_PI);
            float out = FastMath.sqrt(random.nextFloat());
            Vector3f root = PlantMesh.outward(angle).multLocal(RADIUS * out).addLocal(0, -0.04f, 0);
            float height = random.nextFloat(0.3f, 0.62f) * (1 - 0.3f * out);
            Vector3f heading = PlantMesh.outward(angle + random.nextFloat(-1.2f, 1.2f));
            Vector3f lean = heading.mult(height * random.nextFloat(0.15f, 0.7f));
            Vector3f half = heading.cross(Vector3f.UNIT_Y).multLocal(random.nextFloat(0.012f, 0.02f));
            Vector3f middle = root.add(lean.mult(0.3f)).addLocal(0, 0.6f * height, 0);
            // Mostly upward, so that a meadow is lit as the ground under it is.
            Vector3f normal = heading.mult(0.35f).addLocal(0, 1, 0);
            ColorRGBA tip = new ColorRGBA().interpolateLocal(FRESH, DRY, FastMath.sqr(random.nextFloat()));
            ColorRGBA between = new ColorRGBA().interpolateLocal(ROOT, tip, 0.75f);
            int first = mesh.vertex(root.subtract(half), normal, 0, 0, ROOT);
            mesh.vertex(root.add(half), normal, 0, 0, ROOT);
            mesh.vertex(middle.add(half.mult(0.8f)), normal, 0, 0, between);
            mesh.vertex(middle.subtract(half.mult(0.8f)), normal, 0, 0, between);
            mesh.vertex(root.add(lean).addLocal(0, height, 0), normal, 0, 0, tip);
            mesh.triangle(first, first + 1, first + 2);
            mesh.triangle(first, first + 2, first + 3);
            mesh.triangle(first + 3, first + 2, first + 4);
        }
        return mesh;
    }
}
