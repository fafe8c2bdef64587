package dev.lodestone.internal.patch.select;

import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.patch.baked.HierarchyFaces;
import java.util.Arrays;

/** Culls a {@link Front} to the faces that one pass of one Geometry has to draw. */
public final class FrontCulling {
    /** Six planes of four floats, positive inside; all zeros to keep everything. */
    public final float[] planes = new float[24];

    public int[] faces = new int[256];
    public int count;

    /** The planes that cross the model's box, normalised, and followed by zeros. */
    public final float[] crossing = new float[planes.length];

    private int planeFloats;

    /**
     * Call after setting {@link #planes}. Only those that cross the model's box are tested, and none if it is wholly in
     * view.
     */
    public void aimAt(float[] box) {
        Arrays.fill(crossing, 0);
        planeFloats = 0;
        for (int plane = 0; plane < planes.length; plane += 4) {
            float nearest = planes[plane + 3];
            for (int axis = 0; axis < 3; axis++) {
                nearest += planes[plane + axis] * box[planes[plane + axis] > 0 ? axis : axis + 3];
            }
            if (nearest < 0) {
                System.arraycopy(planes, plane, crossing, planeFloats, 4);
                crossing[planeFloats + 3] /= Vectors.normalize(crossing, planeFloats);
                planeFloats += 4;
            }
        }
    }

    /**
     * Culls by the planes, and by normal cones if triangles that look away would not be drawn. The cones are tested
     * from the front's own eye, with room for {@link Front#SLACK}, so the outcome holds until the front is fitted
     * again.
     */
    public void select(Front front, int part, boolean byCones) {
        HierarchyFaces all = front.patches.faces;
        faces = faces.length < front.count ? new int[2 * front.count] : faces;
        count = 0;
        for (int i = 0; i < front.count; i++) {
            int face = front.faces[i];
            if (all.parts[face] == part
                    && !isOutside(all.spheres, face * 4)
                    && (!byCones || front.viewer.backFacingSine(all, face, front.cap, 1) < Front.SLACK)) {
                faces[count++] = face;
            }
        }
    }

    private boolean isOutside(float[] spheres, int at) {
        for (int plane = 0; plane < planeFloats; plane += 4) {
            if (Vectors.dot(crossing, plane, spheres, at) + crossing[plane + 3] < -spheres[at + 3]) {
                return true;
            }
        }
        return false;
    }
}
