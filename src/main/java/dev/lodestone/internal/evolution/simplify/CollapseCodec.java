package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.RowIds;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;

/**
 * Packs collapses into bytes, for the surface that they were made from. Each number is stored as its difference from a
 * prediction, so whatever follows from the surface takes no space. The same code reads and writes, which keeps the two
 * in step. Saved files depend on every prediction here: a change is a new format.
 */
public final class CollapseCodec {
    /** Cones only steer the silhouette weight, so they are kept in steps this fine and widened to make up for it. */
    private static final float CONE_STEPS = 1024;

    private final Collapses collapses;
    private final InputSurface surface;

    /** Takes a value and its prediction, and returns the value: the one given when writing, the stored when reading. */
    private final IntBinaryOperator exchange;

    private CollapseCodec(Collapses collapses, InputSurface surface, IntBinaryOperator exchange) {
        this.collapses = collapses;
        this.surface = surface;
        this.exchange = exchange;
    }

    /** Rounds the collapses' cones to what can be stored, so that a fresh bake equals a loaded one. */
    public static byte[] encode(Collapses collapses, InputSurface surface) {
        for (int at = 3; at < collapses.cones.length; at += 4) {
            collapses.cones[at] += 2 / CONE_STEPS;
        }
        Varints.Writer out = new Varints.Writer();
        out.add(collapses.error.length);
        out.add(collapses.wedgeTarget.length);
        out.add(collapses.positions.length / 3);
        out.add(collapses.sourceFace.length);
        new CollapseCodec(collapses, surface, (value, predicted) -> {
                    out.add(value - predicted);
                    return value;
                })
                .walk(true);
        return out.finish();
    }

    /**
     * Unpacks them.
     *
     * @param ownNormals false for the first format, in which a wedge takes its normal from where it takes its paint
     * @throws IllegalArgumentException if the bytes are not collapses of this surface
     */
    public static Collapses decode(byte[] bytes, InputSurface surface, boolean ownNormals) {
        try {
            Varints.Reader in = new Varints.Reader(bytes);
            int vertices = surface.positions.length / 3;
            int count = atMost(in.next(), vertices);
            int wedges = atMost(in.next(), vertices + bytes.length);
            Collapses collapses = new Collapses(
                    count, wedges, atMost(in.next(), vertices), atMost(in.next(), surface.triangles.length / 3));
            new CollapseCodec(collapses, surface, (unknown, predicted) -> predicted + in.next()).walk(ownNormals);
            require(in.isAtEnd(), "it is longer than its counts say");
            check(collapses, vertices);
            return collapses;
        } catch (IndexOutOfBoundsException e) {
            throw new IllegalArgumentException("it ends early, or names something that the mesh lacks", e);
        }
    }

    /** Rejects values that decode without an exception, but would break the code that uses them. */
    private static void check(Collapses collapses, int sourceVertices) {
        int count = collapses.error.length;
        require(
                Stream.of(collapses.wedgePositionSource, collapses.wedgeNormalSource)
                        .flatMapToInt(Arrays::stream)
                        .allMatch(place -> place >= 0 && place < sourceVertices),
                "it names a vertex that the mesh lacks");
        require(
                Arrays.stream(collapses.faceCollapse).allMatch(by -> by == Collapses.NEVER || (by >= 0 && by < count)),
                "a face is removed by a collapse that is missing");
        for (int wedge = 0; wedge < collapses.wedgeTarget.length; wedge++) {
            require(
                    collapses.wedgeCollapse[wedge] != Collapses.NEVER || collapses.wedgeTarget[wedge] == -1,
                    "a vertex that stays has a target");
        }
        for (float[] values : List.of(collapses.positions, collapses.spheres)) {
            for (float value : values) {
                require(Float.isFinite(value), "a position or a radius is not finite");
            }
        }
    }

    private void walk(boolean ownNormals) {
        walkErrors();
        walkWedges();
        walkPositions();
        walkBounds();
        walkFaces();
        for (int wedge = 0; wedge < collapses.wedgeNormalSource.length; wedge++) {
            int paint = collapses.wedgePaintSource[wedge];
            collapses.wedgeNormalSource[wedge] =
                    ownNormals ? exchange.applyAsInt(collapses.wedgeNormalSource[wedge], paint) : paint;
        }
    }

    private void walkErrors() {
        float previous = 0;
        for (int i = 0; i < collapses.error.length; i++) {
            transfer(collapses.error, i, previous);
            require(collapses.error[i] > previous, "its errors do not rise");
            previous = collapses.error[i];
        }
    }

    private void walkWedges() {
        int count = collapses.wedgeTarget.length;
        transferAfterPrevious(collapses.wedgePositionSource);
        transferAfterPrevious(collapses.wedgeVertex);
        transferAfterPrevious(collapses.wedgeCollapse);
        for (int wedge = 0; wedge < count; wedge++) {
            transfer(collapses.wedgePaintSource, wedge, collapses.wedgePositionSource[wedge]);
        }
        for (int wedge = 0; wedge < count; wedge++) {
            int collapse = collapses.wedgeCollapse[wedge];
            int target = transfer(collapses.wedgeTarget, wedge, collapse == Collapses.NEVER ? -1 : wedge);
            // A cycle here would keep the shader from ever finishing.
            require(
                    collapse == Collapses.NEVER || collapses.wedgeCollapse[target] > collapse,
                    "its collapses are out of order");
        }
    }

    private void walkPositions() {
        int[] source = new int[collapses.positions.length / 3];
        for (int wedge = collapses.wedgeVertex.length - 1; wedge >= 0; wedge--) {
            source[collapses.wedgeVertex[wedge]] = collapses.wedgePositionSource[wedge];
        }
        for (int i = 0; i < collapses.positions.length; i++) {
            transfer(collapses.positions, i, surface.positions[source[i / 3] * 3 + i % 3]);
        }
    }

    private void walkBounds() {
        int[] removed = new int[collapses.error.length];
        for (int wedge = 0; wedge < collapses.wedgeVertex.length; wedge++) {
            if (collapses.wedgeCollapse[wedge] != Collapses.NEVER) {
                removed[collapses.wedgeCollapse[wedge]] = collapses.wedgeVertex[wedge];
            }
        }
        for (int collapse = 0; collapse < removed.length; collapse++) {
            int at = collapse * 4;
            for (int axis = 0; axis < 3; axis++) {
                transfer(collapses.spheres, at + axis, collapses.positions[removed[collapse] * 3 + axis]);
            }
            transfer(collapses.spheres, at + 3, collapse == 0 ? 0 : collapses.spheres[at - 1]);
        }
        for (int i = 0; i < collapses.cones.length; i++) {
            collapses.cones[i] =
                    (float) exchange.applyAsInt(Math.round(collapses.cones[i] * CONE_STEPS), 0) / CONE_STEPS;
        }
    }

    private void walkFaces() {
        transferAfterPrevious(collapses.sourceFace);
        int[] wedgeOf = RowIds.filled(surface.positions.length / 3, -1);
        for (int wedge = collapses.wedgePaintSource.length - 1; wedge >= 0; wedge--) {
            wedgeOf[collapses.wedgePaintSource[wedge]] = wedge;
        }
        int wedge = 0;
        for (int corner = 0; corner < collapses.triangles.length; corner++) {
            int source = surface.triangles[collapses.sourceFace[corner / 3] * 3 + corner % 3];
            wedge = transfer(collapses.triangles, corner, wedgeOf[source] < 0 ? wedge : wedgeOf[source]);
            wedgeOf[source] = wedge;
        }
        int[] corners = new int[3];
        for (int face = 0; face < collapses.faceCollapse.length; face++) {
            System.arraycopy(collapses.triangles, face * 3, corners, 0, 3);
            transfer(collapses.faceCollapse, face, firstMeeting(corners));
        }
    }

    /** The collapse that first brings two corners of a face together. */
    private int firstMeeting(int[] corners) {
        int[] collapseOf = collapses.wedgeCollapse;
        int[] vertexOf = collapses.wedgeVertex;
        while (true) {
            int first = collapseOf[corners[1]] < collapseOf[corners[0]] ? 1 : 0;
            first = collapseOf[corners[2]] < collapseOf[corners[first]] ? 2 : first;
            int collapse = collapseOf[corners[first]];
            if (collapse == Collapses.NEVER) {
                return collapse;
            }
            corners[first] = collapses.wedgeTarget[corners[first]];
            int reached = vertexOf[corners[first]];
            if (reached == vertexOf[corners[(first + 1) % 3]] || reached == vertexOf[corners[(first + 2) % 3]]) {
                return collapse;
            }
        }
    }

    private void transferAfterPrevious(int[] values) {
        for (int i = 0; i < values.length; i++) {
            transfer(values, i, i == 0 ? 0 : values[i - 1] + 1);
        }
    }

    private int transfer(int[] values, int at, int predicted) {
        values[at] = exchange.applyAsInt(values[at], predicted);
        return values[at];
    }

    private void transfer(float[] values, int at, float predicted) {
        values[at] = Float.intBitsToFloat(
                exchange.applyAsInt(Float.floatToIntBits(values[at]), Float.floatToIntBits(predicted)));
    }

    private static int atMost(int count, int most) {
        require(count >= 0 && count <= most, "it is larger than the mesh");
        return count;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
