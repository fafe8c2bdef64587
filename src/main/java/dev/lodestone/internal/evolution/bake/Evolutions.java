package dev.lodestone.internal.evolution.bake;

import dev.lodestone.internal.evolution.simplify.Collapses;
import dev.lodestone.internal.math.Buckets;
import java.util.Arrays;

/** Splits the collapses of meshes (<i>parts</i>) that were simplified together into one {@link Evolution} for each. */
public final class Evolutions {
    public final UniformLevels levels;

    private final Collapses collapses;
    private final int[] firstVertex;
    private final float[] cones;
    private final float[] lifts;
    private final int[] wedgesInOrder;
    private final Buckets ranksOfPart;
    private final int[] vertexOfWedge;
    private final Buckets facesOfPart;

    /** Part {@code p} holds the source vertices from {@code firstVertex[p]} up to the next entry. */
    public Evolutions(Collapses collapses, int[] firstVertex) {
        this(collapses, firstVertex, new float[0]);
    }

    /** With the {@link LayerLifts} of the collapses' vertices. */
    public Evolutions(Collapses collapses, int[] firstVertex, float[] lifts) {
        this.lifts = lifts;
        this.collapses = collapses;
        this.firstVertex = firstVertex;
        levels = new UniformLevels(collapses);
        int count = collapses.error.length;
        int[] keys = collapses.wedgeCollapse.clone();
        Arrays.setAll(keys, wedge -> Math.min(keys[wedge], count));
        cones = SilhouetteCones.nest(collapses, new Buckets(keys, count + 1).items);
        Arrays.setAll(keys, wedge -> runOf(keys[wedge], count));
        wedgesInOrder = new Buckets(keys, Integer.SIZE).items;

        int partCount = firstVertex.length - 1;
        Arrays.setAll(keys, rank -> partOf(wedgesInOrder[rank]));
        ranksOfPart = new Buckets(keys, partCount);
        vertexOfWedge = new int[keys.length];
        for (int i = 0; i < keys.length; i++) {
            int rank = ranksOfPart.items[i];
            vertexOfWedge[wedgesInOrder[rank]] = i - ranksOfPart.start[keys[rank]];
        }
        int[] faceParts = new int[collapses.sourceFace.length];
        Arrays.setAll(faceParts, face -> partOf(collapses.triangles[face * 3]));
        facesOfPart = new Buckets(faceParts, partCount);
    }

    /** One part, with its faces in the source's order if asked, and otherwise along a space-filling curve. */
    public Evolution of(int part, boolean inSourceOrder) {
        int[] wedges = Arrays.copyOfRange(ranksOfPart.items, ranksOfPart.start[part], ranksOfPart.start[part + 1]);
        Arrays.setAll(wedges, i -> wedgesInOrder[wedges[i]]);
        int[] faces = Arrays.copyOfRange(facesOfPart.items, facesOfPart.start[part], facesOfPart.start[part + 1]);
        if (inSourceOrder) {
            long[] keys = new long[faces.length];
            Arrays.setAll(keys, i -> (long) collapses.sourceFace[faces[i]] << Integer.SIZE | faces[i]);
            Arrays.sort(keys);
            Arrays.setAll(faces, i -> (int) keys[i]);
        }
        return new Evolution(collapses, cones, wedges, vertexOfWedge, faces, firstVertex[part], liftsOf(wedges));
    }

    private float[] liftsOf(int[] wedges) {
        float[] rows = new float[lifts.length == 0 ? 0 : wedges.length * LayerLifts.FLOATS];
        boolean any = false;
        for (int i = 0; i < rows.length; i++) {
            int component = i % LayerLifts.FLOATS;
            rows[i] = lifts[collapses.wedgeVertex[wedges[i / LayerLifts.FLOATS]] * LayerLifts.FLOATS + component];
            any |= component < 3 && rows[i] != 0;
        }
        return any ? rows : new float[0];
    }

    /**
     * Vertices go in collapse order run by run, each run half of what is left, and within a run along a space-filling
     * curve. In strict order neighbours would lie all over memory, which costs a tenth of the frame in cache misses.
     */
    private static int runOf(int collapse, int count) {
        return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(count / Math.max(1, count - collapse) | 1);
    }

    private int partOf(int wedge) {
        int found = Arrays.binarySearch(firstVertex, collapses.wedgePositionSource[wedge]);
        return found >= 0 ? found : -found - 2;
    }
}
