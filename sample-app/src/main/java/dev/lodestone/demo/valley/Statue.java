package dev.lodestone.demo.valley;

import static dev.lodestone.demo.valley.Noise.step;

import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import dev.lodestone.demo.scene.Surfaces;

/** A long stone head on its shoulders, one unit high and facing +z, weathered at every scale as a scan would be. */
final class Statue {
    private static final float CHIN = 0.33f;
    private static final float MOUTH = 0.455f;
    private static final float NOSTRILS = 0.535f;
    private static final float BROW = 0.8f;

    /** The share of the rings, at each end, that close the top and the base. */
    private static final float CAP = 0.08f;

    private Statue() {}

    /** Has {@code 3 * sides * sides} triangles. */
    static Mesh carve(int sides) {
        int rings = sides * 3 / 2;
        return Surfaces.grid(1, sides, rings, (patch, side, ring) -> {
            float along = (float) ring / rings;
            float turn = FastMath.TWO_PI * (side % sides) / sides - FastMath.PI;
            // The face gets more of the vertices than the back.
            float angle = turn - 0.45f * FastMath.sin(turn);
            float closing = Math.min(1, Math.min(along, 1 - along) / CAP);
            float y = FastMath.saturate((along - CAP) / (1 - 2 * CAP));
            Vector3f point = outline(angle, y).multLocal(closing, 1, closing);
            point.y += along > 0.5f ? 0.025f * (1 - closing * closing * closing * closing) : 0;
            return weathered(point, sides);
        });
    }

    private static Vector3f outline(float angle, float y) {
        float shoulders = step(0.31f, 0.17f, y);
        float head = step(CHIN - 0.03f, CHIN + 0.02f, y);
        float halfWidth = 0.128f + 0.1f * shoulders + head * (0.032f - 0.03f * step(0.5f, 1.05f, y));
        float halfDepth = 0.1f + 0.035f * shoulders + head * (0.018f - 0.025f * step(0.75f, 1.05f, y));
        float sine = FastMath.sin(angle);
        float cosine = FastMath.cos(angle);
        float squared = (float) (1 / Math.cbrt(Math.abs(sine * sine * sine) + Math.abs(cosine * cosine * cosine)));
        float x = halfWidth * sine * squared;
        float z = halfDepth * cosine * squared;
        float ear = step(0.5f, 0.52f, y) * step(0.81f, 0.79f, y) * step(0.034f, 0.02f, Math.abs(z + 0.012f));
        float arm = step(0.2f, 0.13f, y) * step(0.018f, 0, Math.abs(Math.abs(z) - 0.062f));
        return new Vector3f(
                x + Math.signum(x) * (0.02f * ear - 0.014f * arm),
                y,
                z + step(0, 0.55f, cosine) * face(Math.abs(x), y));
    }

    /** How far the features stand out, at a distance from the middle line. */
    private static float face(float x, float y) {
        float jaw = step(CHIN - 0.03f, CHIN + 0.012f, y - 1.2f * x * x) * (0.012f + 0.05f * step(0.72f, CHIN, y));
        float lips = step(0.095f, 0.06f, x)
                * (0.024f * step(0.04f, 0.008f, Math.abs(y - MOUTH + 1.3f * x * x))
                        - 0.016f * step(0.008f, 0, Math.abs(y - MOUTH + 1.3f * x * x)));
        float down = FastMath.saturate((BROW - y) / (BROW - NOSTRILS));
        float noseWidth = 0.026f + 0.026f * down + 0.022f * step(0.7f, 0.95f, down);
        float nose = step(NOSTRILS - 0.016f, NOSTRILS + 0.008f, y)
                * step(noseWidth, 0.3f * noseWidth, x)
                * step(BROW + 0.01f, BROW - 0.015f, y)
                * (0.024f + 0.062f * down * down);
        float arch = BROW - 3.5f * (x - 0.06f) * (x - 0.06f);
        float brow = 0.027f * step(arch - 0.014f, arch + 0.006f, y) * step(1.15f, BROW, y);
        float socket = 0.03f * step(0.63f, 0.78f, y) * step(arch + 0.004f, arch - 0.014f, y) * step(0.015f, 0.05f, x);
        return jaw + lips + nose + brow - socket;
    }

    private static Vector3f weathered(Vector3f point, int sides) {
        float swelling = 0;
        for (float frequency = 9; frequency < sides / 2.5f; frequency *= 2.1f) {
            float noise = Noise.solid(frequency * point.x, frequency * point.y, frequency * point.z);
            // Hollows are deeper than bumps are high, as in porous rock.
            swelling += (noise - 2 * step(-0.3f, -0.9f, noise)) * 0.011f / FastMath.pow(frequency, 0.72f);
        }
        return point.addLocal(new Vector3f(point.x, 0.2f * Math.max(0, point.y - 0.95f) / 0.075f, point.z)
                .normalizeLocal()
                .multLocal(swelling));
    }
}
