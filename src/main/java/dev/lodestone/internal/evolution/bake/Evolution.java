package dev.lodestone.internal.evolution.bake;

import dev.lodestone.internal.evolution.simplify.Collapses;
import java.util.Arrays;

/**
 * The vertices of one part (one mesh of a model) in collapse order. A vertex's <i>evolution</i> is the list of vertices
 * that it collapses into, one after another. Only the first step is stored; following the targets gives the rest. After
 * Ripolles, Gumbau, Chover, Ramos and Puig-Centelles, "View-Dependent Multiresolution Modeling on the GPU".
 */
public final class Evolution {
    /**
     * Floats a vertex in {@link #steps}: the centre of its collapse's bounding sphere, the sphere's radius
     * ({@link #REACH}), then the four named below.
     */
    public static final int STEP_FLOATS = 8;

    public static final int REACH = 3;
    public static final int ERROR = 4;
    public static final int TARGET = 5;
    private static final int CONE_AXIS = 6;
    private static final int CONE_ANGLE = 7;

    /** The error of a vertex that never collapses. Finite, since shaders need not handle infinity. */
    public static final float NEVER = 1e37f;

    public final int vertexCount;
    public final float[] steps;
    public final float[] positions;

    /** The {@link LayerLifts} of the vertices; empty if the part has no upper layer. */
    public final float[] lifts;

    /** For each vertex, the part's source vertices that give its deformation, its normal, and all the rest. */
    public final int[] positionSource;

    public final int[] normalSource;
    public final int[] paintSource;

    /** The part's triangles, and the error of the collapse that removes each. */
    public final int[] triangles;

    public final float[] faceError;

    /**
     * Takes one part out of a model's collapses.
     *
     * @param wedges the part's wedges (vertices with their attributes, see {@link Collapses}), in collapse order
     * @param vertexOfWedge the index of each wedge of the model in its own part's order
     */
    Evolution(
            Collapses collapses,
            float[] cones,
            int[] wedges,
            int[] vertexOfWedge,
            int[] faces,
            int firstSource,
            float[] lifts) {
        this.lifts = lifts;
        vertexCount = wedges.length;
        steps = new float[vertexCount * STEP_FLOATS];
        positions = new float[vertexCount * 3];
        positionSource = new int[vertexCount];
        normalSource = new int[vertexCount];
        paintSource = new int[vertexCount];
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            int wedge = wedges[vertex];
            int collapse = collapses.wedgeCollapse[wedge];
            int at = vertex * STEP_FLOATS;
            positionSource[vertex] = collapses.wedgePositionSource[wedge] - firstSource;
            normalSource[vertex] = collapses.wedgeNormalSource[wedge] - firstSource;
            paintSource[vertex] = collapses.wedgePaintSource[wedge] - firstSource;
            System.arraycopy(collapses.positions, collapses.wedgeVertex[wedge] * 3, positions, vertex * 3, 3);
            steps[at + ERROR] = errorOf(collapses, collapse);
            steps[at + TARGET] = (float) vertex;
            if (collapse != Collapses.NEVER) {
                System.arraycopy(collapses.spheres, collapse * 4, steps, at, 4);
                steps[at + TARGET] = (float) vertexOfWedge[collapses.wedgeTarget[wedge]];
                steps[at + CONE_AXIS] = SilhouetteCones.packAxis(cones, collapse * 4);
                steps[at + CONE_ANGLE] = cones[collapse * 4 + 3];
            }
        }
        triangles = new int[faces.length * 3];
        Arrays.setAll(triangles, corner -> vertexOfWedge[collapses.triangles[faces[corner / 3] * 3 + corner % 3]]);
        faceError = new float[faces.length];
        for (int face = 0; face < faces.length; face++) {
            faceError[face] = errorOf(collapses, collapses.faceCollapse[faces[face]]);
        }
    }

    public float error(int vertex) {
        return steps[vertex * STEP_FLOATS + ERROR];
    }

    public int target(int vertex) {
        return (int) steps[vertex * STEP_FLOATS + TARGET];
    }

    /** How far each vertex lies from the source vertex that it deforms with; empty if all lie on theirs. */
    public float[] offsetsFrom(float[] sourcePositions) {
        float[] offsets = new float[positions.length];
        boolean any = false;
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = positions[i] - sourcePositions[positionSource[i / 3] * 3 + i % 3];
            any |= offsets[i] != 0;
        }
        return any ? offsets : new float[0];
    }

    /** For each vertex, the lowest number in its evolution, itself included. */
    int[] earliestReached() {
        int[] earliest = new int[vertexCount];
        for (int vertex = vertexCount - 1; vertex >= 0; vertex--) {
            int at = vertex;
            int lowest = vertex;
            while (at <= vertex && target(at) != at) {
                at = target(at);
                lowest = Math.min(lowest, at);
            }
            earliest[vertex] = at > vertex ? Math.min(lowest, earliest[at]) : lowest;
        }
        return earliest;
    }

    private static float errorOf(Collapses collapses, int collapse) {
        return collapse == Collapses.NEVER ? NEVER : collapses.error[collapse];
    }
}
