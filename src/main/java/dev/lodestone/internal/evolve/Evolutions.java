package dev.lodestone.internal.evolve;

import dev.lodestone.internal.simplify.Buckets;
import dev.lodestone.internal.simplify.Collapses;
import java.util.Arrays;

/** Splits the collapses of parts that were simplified together into one {@link Evolution} a part. */
public final class Evolutions {
    public final Levels levels;

    private final Collapses collapses;
    private final int[] firstVertex;
    private final float[] cones;
    private final int[] wedgesInOrder;
    private final Buckets ranksOfPart;
    private final int[] vertexOfWedge;
    private final Buckets facesOfPart;

    /** Part {@code p} holds the source vertices from {@code firstVertex[p]} up to the next entry. */
    public Evolutions(Collapses collapses, int[] firstVertex) {
        this.collapses = collapses;
        this.firstVertex = firstVertex;
        levels = new Levels(collapses);
        int count = collapses.error.length;
        int[] keys = collapses.wedgeCollapse.clone();
        Arrays.setAll(keys, wedge -> Math.min(keys[wedge], count));
        wedgesInOrder = new Buckets(keys, count + 1).items;
        cones = Cones.nest(collapses, wedgesInOrder);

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
        return new Evolution(collapses, cones, wedges, vertexOfWedge, faces, firstVertex[part]);
    }

    private int partOf(int wedge) {
        int found = Arrays.binarySearch(firstVertex, collapses.wedgePlace[wedge]);
        return found >= 0 ? found : -found - 2;
    }
}
