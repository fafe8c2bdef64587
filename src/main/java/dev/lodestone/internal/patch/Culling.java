package dev.lodestone.internal.patch;

import dev.lodestone.internal.simplify.Vectors;

/** The faces of a front that one pass of one Geometry has to draw. */
public final class Culling {
    /** Six planes of four floats, positive inside; all zeros to keep everything. */
    public final float[] planes = new float[24];

    public int[] faces = new int[256];
    public int count;

    private final float[] crossing = new float[planes.length];

    /** Culls by the planes, and by normal cones if triangles that look away from the viewer would not be drawn. */
    public void select(Front front, int part, Viewer viewer, boolean byCones) {
        Faces all = front.patches.faces;
        int planeFloats = keepCrossingPlanes(front.patches.box);
        faces = faces.length < front.count ? new int[2 * front.count] : faces;
        count = 0;
        for (int i = 0; i < front.count; i++) {
            int face = front.faces[i];
            if (all.parts[face] == part
                    && !isOutside(all.spheres, face * 4, planeFloats)
                    && (!byCones || viewer.aversion(all, face, front.cap, 1) < 0)) {
                faces[count++] = face;
            }
        }
    }

    /** A model that is wholly in view needs no test for each face. */
    private int keepCrossingPlanes(float[] box) {
        int kept = 0;
        for (int plane = 0; plane < planes.length; plane += 4) {
            float nearest = planes[plane + 3];
            for (int axis = 0; axis < 3; axis++) {
                nearest += planes[plane + axis] * box[planes[plane + axis] > 0 ? axis : axis + 3];
            }
            if (nearest < 0) {
                System.arraycopy(planes, plane, crossing, kept, 4);
                crossing[kept + 3] /= Vectors.normalize(crossing, kept);
                kept += 4;
            }
        }
        return kept;
    }

    private boolean isOutside(float[] spheres, int at, int planeFloats) {
        for (int plane = 0; plane < planeFloats; plane += 4) {
            if (Vectors.dot(crossing, plane, spheres, at) + crossing[plane + 3] < -spheres[at + 3]) {
                return true;
            }
        }
        return false;
    }
}
