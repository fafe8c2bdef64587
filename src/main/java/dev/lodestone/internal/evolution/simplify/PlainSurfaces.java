package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.work.Progress;

/**
 * Tells whether a surface is <i>plain</i>: without vertex colours, layers, faces with two sides, bars or wires.
 * Collapses that were saved before the simplifier looked after those are as good as new ones for such a surface.
 */
public final class PlainSurfaces {
    /** Faces below this {@link PreparedTriangle#roundness} are taken for bars, if they have this share of the area. */
    private static final float NEEDLE = 0.03f;

    private static final float MOST_NEEDLES = 0.005f;

    /**
     * At an error of this part of the diagonal, even a rough scan has this share of its area left, and a wire has not.
     */
    private static final float COARSE = 0.01f;

    private static final float LEAST_AREA = 0.75f;

    private PlainSurfaces() {}

    public static boolean isPlain(InputSurface surface, Collapses collapses) {
        return surface.layerGaps == null
                && surface.attributes.channels.stream().noneMatch(one -> one.kind == SurfaceAttributes.Kind.COLOR)
                && !hasThinParts(collapses)
                && TwoSidedFaces.of(surface, new WeldedMesh(surface, Progress.NONE)) == null;
    }

    private static boolean hasThinParts(Collapses collapses) {
        float diagonal = Boxes.diagonal(Boxes.around(collapses.positions), 0);
        float[] positions = collapses.positions.clone();
        for (int i = 0; i < positions.length; i++) {
            positions[i] /= diagonal;
        }
        int done = 0;
        while (done < collapses.error.length && collapses.error[done] <= COARSE * diagonal) {
            done++;
        }
        PreparedTriangle triangle = new PreparedTriangle();
        double source = 0;
        double needles = 0;
        double coarse = 0;
        for (int face = 0; face < collapses.faceCollapse.length; face++) {
            set(triangle, collapses, positions, face, 0);
            source += triangle.area;
            needles += triangle.roundness < NEEDLE ? triangle.area : 0;
            if (collapses.faceCollapse[face] >= done) {
                set(triangle, collapses, positions, face, done);
                coarse += triangle.area;
            }
        }
        return needles > source * MOST_NEEDLES || coarse < source * LEAST_AREA;
    }

    private static void set(PreparedTriangle triangle, Collapses collapses, float[] positions, int face, int done) {
        triangle.set(
                positions,
                collapses.vertexAfter(face * 3, done),
                collapses.vertexAfter(face * 3 + 1, done),
                collapses.vertexAfter(face * 3 + 2, done));
    }
}
