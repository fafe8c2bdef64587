package dev.lodestone.internal.terrain.horizon;

/**
 * The space in which a horizon is kept: a perspective view that looks level, in the direction of the camera, with the
 * terrain's vertical as its own. A point has a <i>depth</i>, a <i>bearing</i> (across over depth) and a <i>slope</i>
 * (up over depth), so all that lies over one spot of ground has one depth and bearing, however the camera is pitched
 * or rolled. The bearings in view are cut into equal <i>columns</i>.
 */
public final class HorizonView {
    static final int COLUMNS = 64;

    /** A view that looks steeply up or down takes in all bearings. Only those within this are kept. */
    private static final double WIDEST_BEARING = 2.5;

    /** In the world. */
    final double[] eye = new double[3];

    /** The world's directions of across, up and depth, three numbers each. */
    final double[] axes = new double[9];

    float firstBearing;
    float columnWidth;

    /** Whether nothing is in view beyond the first and the last column. */
    boolean coversFrustum;

    /** By this depth every ray in view has passed the near plane. */
    double nearDepth;

    double farDepth;

    /** The angle of a pixel. */
    float pixel;

    /** Two points whose depths have reciprocals this close may come out level in the depth buffer. */
    float depthResolution;

    /**
     * Takes a camera; false if it looks straight up or down.
     *
     * @param up of unit length
     * @param corners the ways from the eye to the four corners of the near plane
     * @param farOverNear the distance of the far plane over that of the near one
     */
    public boolean set(double[] from, double[] up, double[] corners, double farOverNear) {
        System.arraycopy(from, 0, eye, 0, 3);
        System.arraycopy(up, 0, axes, 3, 3);
        for (int axis = 0; axis < 3; axis++) {
            axes[6 + axis] = corners[axis] + corners[3 + axis] + corners[6 + axis] + corners[9 + axis];
        }
        double rise = along(1, axes, 6);
        for (int axis = 0; axis < 3; axis++) {
            axes[6 + axis] -= rise * up[axis];
        }
        double level = Math.sqrt(along(2, axes, 6));
        for (int axis = 0; axis < 3; axis++) {
            axes[6 + axis] /= level;
        }
        for (int axis = 0; axis < 3; axis++) {
            int next = (axis + 1) % 3;
            int last = (axis + 2) % 3;
            axes[axis] = axes[6 + next] * up[last] - axes[6 + last] * up[next];
        }
        fitColumns(corners);
        farDepth = nearDepth * farOverNear;
        return level > 0.01 * Math.abs(rise) && nearDepth > 0 && columnWidth > 0;
    }

    /** The angle of a pixel, and the least difference in the reciprocal of distance that the depth buffer keeps. */
    public void setResolution(float pixelAngle, float reciprocalDistance) {
        pixel = pixelAngle;
        depthResolution = reciprocalDistance;
    }

    /** The part of a vector that lies across (0), up (1) or in depth (2). */
    double along(int axis, double[] vectors, int at) {
        return axes[3 * axis] * vectors[at]
                + axes[3 * axis + 1] * vectors[at + 1]
                + axes[3 * axis + 2] * vectors[at + 2];
    }

    /** The bearing at which a column starts. */
    double bearing(int column) {
        return firstBearing + (double) column * columnWidth;
    }

    private void fitColumns(double[] corners) {
        double first = Double.POSITIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;
        nearDepth = 0;
        for (int at = 0; at < corners.length; at += 3) {
            double depth = along(2, corners, at);
            double bearing = along(0, corners, at) / depth;
            first = depth > 0 ? Math.min(first, bearing) : Double.NEGATIVE_INFINITY;
            last = depth > 0 ? Math.max(last, bearing) : Double.POSITIVE_INFINITY;
            nearDepth = Math.max(nearDepth, depth);
        }
        coversFrustum = first >= -WIDEST_BEARING && last <= WIDEST_BEARING;
        firstBearing = (float) Math.max(first, -WIDEST_BEARING);
        columnWidth = (float) ((Math.min(last, WIDEST_BEARING) - firstBearing) / COLUMNS);
    }
}
