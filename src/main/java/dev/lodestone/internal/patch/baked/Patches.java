package dev.lodestone.internal.patch.baked;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Buckets;
import java.util.List;

/**
 * A baked model. Its hierarchy is a list of vertex <i>splits</i>, each after those that it depends on: a split replaces
 * a fan of coarse faces with fine ones that have the same outline. The roots come first among the faces, and then the
 * fine faces of each split in turn. It never changes, and any thread may read it.
 */
public final class Patches {
    public final HierarchyFaces faces;
    public final DisplacementMaps maps;
    public final int splitCount;
    public final int partCount;
    public final long sourceTriangles;

    /** The distance between the finest level and the source. */
    public final float residual;

    /** Where each split's fine faces begin; one longer than there are splits. */
    public final int[] firstFine;

    /** Where each face's map begins. */
    public final int[] firstSample;

    /** The bounding box of the finest faces, and so of the source. */
    public final float[] box = Boxes.empty(1);

    public final TileDegreeChooser caps;

    /** The split that makes each face, or -1 for a root. */
    public final int[] madeBy;

    /** The coarse faces of each split. */
    public final Buckets coarse;

    public Patches(
            HierarchyFaces faces,
            DisplacementMaps maps,
            int[] firstFine,
            int partCount,
            long sourceTriangles,
            float residual) {
        this.faces = faces;
        this.maps = maps;
        this.firstFine = firstFine;
        this.partCount = partCount;
        this.sourceTriangles = sourceTriangles;
        this.residual = residual;
        splitCount = firstFine.length - 1;
        coarse = new Buckets(faces.splitBy, splitCount);
        firstSample = new int[faces.count + 1];
        madeBy = new int[faces.count];
        int maker = -1;
        for (int face = 0; face < faces.count; face++) {
            maker += face == firstFine[maker + 1] ? 1 : 0;
            madeBy[face] = maker;
            firstSample[face + 1] = firstSample[face] + GenericTile.samples(faces.level(face));
            include(face);
        }
        caps = new TileDegreeChooser(this);
    }

    /** A model with no faces. */
    public static Patches none() {
        DisplacementMaps maps = new DisplacementMaps(1, new short[0], new short[0], List.of(), new int[0][]);
        return new Patches(new HierarchyFaces(0, 0, 0), maps, new int[1], 1, 0, 0);
    }

    public int rootCount() {
        return firstFine[0];
    }

    public int tileLevel() {
        return faces.caps - 1;
    }

    /** In main memory: the hierarchy and the heights. */
    public long geometryBytes() {
        long words = (long) firstFine.length + firstSample.length + madeBy.length;
        words += coarse.start.length + coarse.items.length;
        return faces.bytes() + maps.geometryBytes() + words * Integer.BYTES;
    }

    /** Writes the positions of a face's samples. Summing by rising vertex gives both faces of an edge the same bits. */
    public void displace(int face, float[] out) {
        int[] corners = faces.corners;
        int n = 1 << faces.level(face);
        int low = lowest(corners[face * 3], corners[face * 3 + 1], corners[face * 3 + 2]);
        int middle = corners[face * 3 + (low + 1) % 3] < corners[face * 3 + (low + 2) % 3] ? low + 1 : low + 2;
        int[] order = {low, middle % 3, 3 - low - middle % 3};
        int sample = 0;
        for (int j = 0; j <= n; j++) {
            for (int i = 0; i + j <= n; i++, sample++) {
                float height = maps.heights()[firstSample[face] + sample] * maps.step() / SamplePacking.DIRECTION_UNIT;
                for (int axis = 0; axis < 3; axis++) {
                    float base = 0;
                    float direction = 0;
                    for (int corner : order) {
                        float weight = (float) (corner == 0 ? n - i - j : corner == 1 ? i : j) / (float) n;
                        base += weight * faces.positions[corners[face * 3 + corner] * 3 + axis];
                        direction += weight
                                * (float) SamplePacking.along(faces.directions[corners[face * 3 + corner]], axis);
                    }
                    out[sample * 3 + axis] = base + direction * height;
                }
            }
        }
    }

    private static int lowest(int a, int b, int c) {
        return a < b && a < c ? 0 : b < c ? 1 : 2;
    }

    private void include(int face) {
        for (int axis = 0; axis < 3 && faces.splitBy[face] < 0; axis++) {
            float centre = faces.spheres[face * 4 + axis];
            box[axis] = Math.min(box[axis], centre - faces.spheres[face * 4 + 3]);
            box[3 + axis] = Math.max(box[3 + axis], centre + faces.spheres[face * 4 + 3]);
        }
    }
}
