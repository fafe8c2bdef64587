package dev.lodestone.internal.evolution.bake;

import dev.lodestone.internal.evolution.simplify.Collapses;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.math.Vectors;

/** The normal cones of the silhouette criterion, nested and packed as the shader reads them. */
final class SilhouetteCones {
    /** Steps in each coordinate of the octahedral map. Two of them make an integer that a float holds exactly. */
    private static final int STEPS = 4095;

    /** More than the angle that one step of the map can span. */
    private static final float PACKING_ANGLE = 0.002f;

    private SilhouetteCones() {}

    /**
     * Widens each cone to hold those of the collapses that merge into its vertex, so that from no direction does a
     * vertex collapse before they have. A child with a far smaller error collapses first anyway, and is left out: on a
     * rough scan, its cone would make every coarse face count as outline.
     */
    static float[] nest(Collapses collapses, int[] wedgesInOrder) {
        float[] cones = collapses.cones.clone();
        for (int wedge : wedgesInOrder) {
            int child = collapses.wedgeCollapse[wedge];
            int parent = child == Collapses.NEVER ? child : collapses.wedgeCollapse[collapses.wedgeTarget[wedge]];
            if (parent != Collapses.NEVER) {
                float slack = (collapses.error[parent] / collapses.error[child] - 1) / ErrorAllowance.SILHOUETTE_GAIN;
                float cosine = Math.abs(Vectors.dot(cones, child * 4, cones, parent * 4));
                float needed = Vectors.angleAtMost(cosine) + cones[child * 4 + 3] + PACKING_ANGLE - slack;
                cones[parent * 4 + 3] = Math.max(cones[parent * 4 + 3], needed);
            }
        }
        return cones;
    }

    /** The axis as one float. Only the line matters, not its sign, so half an octahedron is enough. */
    static float packAxis(float[] cones, int at) {
        float norm = Math.abs(cones[at]) + Math.abs(cones[at + 1]) + Math.abs(cones[at + 2]);
        float factor = (cones[at + 2] < 0 ? -0.5f : 0.5f) / norm;
        int x = Math.round((cones[at] * factor + 0.5f) * STEPS);
        int y = Math.round((cones[at + 1] * factor + 0.5f) * STEPS);
        return (float) (y * (STEPS + 1) + x);
    }
}
