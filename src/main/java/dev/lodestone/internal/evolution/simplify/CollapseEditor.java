package dev.lodestone.internal.evolution.simplify;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A copy of some {@link Collapses} to which collapses, wedges and vertices can be added. Those of the original keep
 * their numbers until {@link #finish}.
 */
final class CollapseEditor {
    private final Collapses original;
    private final int[] faceCollapse;

    private int collapseCount;
    private float[] error;
    private float[] spheres;

    private int wedgeCount;
    private int[] wedgeCollapse;
    private int[] wedgeTarget;
    private int[] wedgeVertex;

    /** The wedge of the original that each wedge takes its data from. */
    private int[] copyOf;

    private int vertexCount;
    private float[] positions;

    CollapseEditor(Collapses original) {
        this.original = original;
        faceCollapse = original.faceCollapse.clone();
        collapseCount = original.error.length;
        error = original.error.clone();
        spheres = original.spheres.clone();
        wedgeCount = original.wedgeTarget.length;
        wedgeCollapse = original.wedgeCollapse.clone();
        wedgeTarget = original.wedgeTarget.clone();
        wedgeVertex = original.wedgeVertex.clone();
        copyOf = IntStream.range(0, wedgeCount).toArray();
        vertexCount = original.positions.length / 3;
        positions = original.positions.clone();
    }

    /** Of two collapses with equal errors, the one that was added later is done later. */
    int addCollapse(float itsError, float[] sphere) {
        if (collapseCount == error.length) {
            error = Arrays.copyOf(error, collapseCount * 2 + 1);
            spheres = Arrays.copyOf(spheres, error.length * 4);
        }
        error[collapseCount] = itsError;
        System.arraycopy(sphere, 0, spheres, collapseCount * 4, 4);
        return collapseCount++;
    }

    int addVertex(float[] position) {
        if (vertexCount * 3 == positions.length) {
            positions = Arrays.copyOf(positions, vertexCount * 6 + 3);
        }
        System.arraycopy(position, 0, positions, vertexCount * 3, 3);
        return vertexCount++;
    }

    /** A wedge that deforms and looks like one of the original, and lies at any vertex. */
    int addWedge(int like, int vertex) {
        if (wedgeCount == copyOf.length) {
            int capacity = wedgeCount * 2 + 1;
            wedgeCollapse = Arrays.copyOf(wedgeCollapse, capacity);
            wedgeTarget = Arrays.copyOf(wedgeTarget, capacity);
            wedgeVertex = Arrays.copyOf(wedgeVertex, capacity);
            copyOf = Arrays.copyOf(copyOf, capacity);
        }
        copyOf[wedgeCount] = like;
        wedgeVertex[wedgeCount] = vertex;
        merge(wedgeCount, -1, Collapses.NEVER);
        return wedgeCount++;
    }

    void merge(int wedge, int into, int collapse) {
        wedgeTarget[wedge] = into;
        wedgeCollapse[wedge] = collapse;
    }

    void removeFace(int face, int collapse) {
        faceCollapse[face] = collapse;
    }

    /** Sorts the collapses by error, and leaves out those that no longer merge any wedge. */
    Collapses finish() {
        int[] order = usedByError();
        Collapses result = new Collapses(order.length, wedgeCount, vertexCount, faceCollapse.length);
        int[] rank = new int[collapseCount];
        for (int i = 0; i < order.length; i++) {
            rank[order[i]] = i;
            result.error[i] = Math.max(error[order[i]], i == 0 ? Float.MIN_NORMAL : Math.nextUp(result.error[i - 1]));
            System.arraycopy(spheres, order[i] * 4, result.spheres, i * 4, 4);
            if (order[i] < original.error.length) {
                System.arraycopy(original.cones, order[i] * 4, result.cones, i * 4, 4);
            } else {
                result.cones[i * 4 + 2] = 1;
                result.cones[i * 4 + 3] = (float) Math.PI;
            }
        }
        for (int wedge = 0; wedge < wedgeCount; wedge++) {
            result.wedgeCollapse[wedge] = ranked(wedgeCollapse[wedge], rank);
            result.wedgeTarget[wedge] = wedgeTarget[wedge];
            result.wedgeVertex[wedge] = wedgeVertex[wedge];
            result.wedgePositionSource[wedge] = original.wedgePositionSource[copyOf[wedge]];
            result.wedgeNormalSource[wedge] = original.wedgeNormalSource[copyOf[wedge]];
            result.wedgePaintSource[wedge] = original.wedgePaintSource[copyOf[wedge]];
        }
        System.arraycopy(positions, 0, result.positions, 0, result.positions.length);
        System.arraycopy(original.triangles, 0, result.triangles, 0, result.triangles.length);
        System.arraycopy(original.sourceFace, 0, result.sourceFace, 0, result.sourceFace.length);
        Arrays.setAll(result.faceCollapse, face -> ranked(faceCollapse[face], rank));
        return result;
    }

    private int[] usedByError() {
        boolean[] used = new boolean[collapseCount];
        Arrays.stream(wedgeCollapse, 0, wedgeCount)
                .filter(collapse -> collapse != Collapses.NEVER)
                .forEach(collapse -> used[collapse] = true);
        return IntStream.range(0, collapseCount)
                .filter(collapse -> used[collapse])
                .mapToLong(collapse -> (long) Float.floatToIntBits(error[collapse]) << Integer.SIZE | collapse)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    private static int ranked(int collapse, int[] rank) {
        return collapse == Collapses.NEVER ? collapse : rank[collapse];
    }
}
