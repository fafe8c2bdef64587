package dev.lodestone.internal.patch.select;

import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.patch.baked.HierarchyFaces;
import java.util.Arrays;

/**
 * The faces of a front that belong to one Geometry, each in a <i>section</i> by how well the viewer can see it. A pass
 * draws all sections up to the last that it can show, so one list serves all the passes of a view.
 */
public final class FrontCulling {
    /** In the viewer's frustum, and not turned wholly away. */
    public static final int FACING = 0;

    /** In the frustum, but turned away: for passes that may not cull back faces. */
    public static final int AVERTED = 1;

    /** Outside the frustum: for passes with a camera of their own, such as a light's. */
    public static final int OUTSIDE = 2;

    public static final int SECTIONS = 3;

    public int[] faces = new int[64];
    public byte[] sections = new byte[faces.length];
    public int count;

    /** The planes that cross the model's box, of unit normal, and followed by zeros. */
    private final float[] crossing = new float[24];

    private final float[] before = new float[crossing.length];
    private int planeFloats;

    /**
     * Takes in six planes of four floats, positive inside, and returns whether they may cull otherwise than the last.
     * Only those that cross the model's box are tested, and none if it is wholly in view, or small.
     */
    public boolean keepPlanesCrossing(float[] planes, Front front) {
        float[] box = front.patches.box;
        System.arraycopy(crossing, 0, before, 0, before.length);
        Arrays.fill(crossing, 0);
        planeFloats = 0;
        for (int plane = 0; plane < planes.length && !front.isSmall(); plane += 4) {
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
        return !Arrays.equals(before, crossing);
    }

    /**
     * Lists the faces up to a section. Normal cones are tested from the front's own eye, with room for its slack, so
     * the outcome holds until the front is fitted again.
     *
     * @param byCones false if triangles that look away are drawn in every pass, so that no face counts as averted
     */
    public void select(Front front, int part, boolean byCones, int lastSection) {
        HierarchyFaces all = front.patches.faces;
        float slack = front.turnSlack();
        count = 0;
        for (int i = 0; i < front.count; i++) {
            int face = front.faces[i];
            if (all.parts[face] != part) {
                continue;
            }
            int section = isOutside(all.spheres, face * 4)
                    ? OUTSIDE
                    : byCones && !(front.criteria.backFacingSine(all, face, front.cap, 1) < slack) ? AVERTED : FACING;
            if (section <= lastSection) {
                add(face, section);
            }
        }
    }

    /** Exchanges two places of the list. */
    public void swap(int a, int b) {
        int face = faces[a];
        byte section = sections[a];
        faces[a] = faces[b];
        sections[a] = sections[b];
        faces[b] = face;
        sections[b] = section;
    }

    private void add(int face, int section) {
        if (count == faces.length) {
            faces = Arrays.copyOf(faces, 2 * count);
            sections = Arrays.copyOf(sections, 2 * count);
        }
        faces[count] = face;
        sections[count++] = (byte) section;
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
