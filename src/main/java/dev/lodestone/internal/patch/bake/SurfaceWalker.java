package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.Corners;

/**
 * Walks over the source along its intersection with a plane. A ray's hit is found by walking to it from the last hit,
 * so it is on the same layer of the surface, and never on the next finger or the far side of a thin wall. Not
 * thread-safe.
 */
final class SurfaceWalker {
    /** A walk that goes this many times further than the straight distance has missed its ray. */
    private static final double DETOUR = 6;

    private final SourceSurface surface;
    private final float[] positions;
    private final int[] corners;

    // The plane: a point, and its normal, which points to the left of the walk.
    private double fromX;
    private double fromY;
    private double fromZ;
    private double leftX;
    private double leftY;
    private double leftZ;

    // The direction of the walk, of unit length.
    private double wayX;
    private double wayY;
    private double wayZ;

    /** The corner that faces the edge by which the cut leaves the present face. That edge runs from right to left. */
    private int exit;

    private int right;
    private int left;
    private double rightSide;
    private double leftSide;

    // Where the cut crosses that edge, from the plane's point.
    private double crossX;
    private double crossY;
    private double crossZ;

    SurfaceWalker(SourceSurface surface) {
        this.surface = surface;
        positions = surface.positions;
        corners = surface.corners;
    }

    /** Walks from a point to a ray; false if a border or a turn of the surface comes first. */
    boolean toRay(SurfacePoint from, float[] origin, float[] direction, SurfacePoint hit) {
        double height = from.heightOn(origin, direction);
        double length = aim(
                from,
                origin[0] + height * direction[0] - from.x,
                origin[1] + height * direction[1] - from.y,
                origin[2] + height * direction[2] - from.z,
                direction);
        if (!start(from)) {
            return false;
        }
        int first = exit;
        double lastX = 0;
        double lastY = 0;
        double lastZ = 0;
        double lastAlong = 0;
        do {
            double along = crossX * wayX + crossY * wayY + crossZ * wayZ;
            if (along >= length) {
                double share = (length - lastAlong) / (along - lastAlong);
                place(
                        hit,
                        fromX + lastX + (crossX - lastX) * share,
                        fromY + lastY + (crossY - lastY) * share,
                        fromZ + lastZ + (crossZ - lastZ) * share);
                return true;
            }
            lastX = crossX;
            lastY = crossY;
            lastZ = crossZ;
            lastAlong = along;
        } while (crossX * crossX + crossY * crossY + crossZ * crossZ < DETOUR * DETOUR * length * length
                && advance()
                && exit != first);
        return false;
    }

    /**
     * Walks from one point to another, and returns the greatest squared distance between the path taken and a straight
     * edge. Both are unbroken, so that bounds the distance either way. It is negative if there is no such path.
     */
    double deviationFrom(float[] points, int a, int b, SurfacePoint from, SurfacePoint to, float[] up) {
        if (from.vertex >= 0 ? reaches(to, from.vertex) : isAt(from.face, to)) {
            return 0;
        }
        aim(from, to.x - from.x, to.y - from.y, to.z - from.z, up);
        if (!start(from)) {
            return -1;
        }
        double edgeX = points[b] - points[a];
        double edgeY = points[b + 1] - points[a + 1];
        double edgeZ = points[b + 2] - points[a + 2];
        double squared = edgeX * edgeX + edgeY * edgeY + edgeZ * edgeZ;
        double inverse = 1 / squared;
        int first = exit;
        double worst = 0;
        while (true) {
            double x = fromX + crossX - points[a];
            double y = fromY + crossY - points[a + 1];
            double z = fromZ + crossZ - points[a + 2];
            double share = (x * edgeX + y * edgeY + z * edgeZ) * inverse;
            share = share < 0 ? 0 : share > 1 ? 1 : share;
            x -= share * edgeX;
            y -= share * edgeY;
            z -= share * edgeZ;
            double deviation = x * x + y * y + z * z;
            worst = deviation > worst ? deviation : worst;
            if (!(deviation <= squared) || !advance() || exit == first) {
                return -1;
            }
            if (isAt(exit / 3, to)) {
                return worst;
            }
        }
    }

    private boolean reaches(SurfacePoint point, int vertex) {
        return point.vertex >= 0 ? surface.hasEdge(vertex, point.vertex) : surface.touches(point.face, vertex);
    }

    private boolean isAt(int face, SurfacePoint point) {
        return point.vertex >= 0 ? surface.touches(face, point.vertex) : face == point.face;
    }

    /** Sets the plane, and returns the straight distance to go. */
    private double aim(SurfacePoint from, double x, double y, double z, float[] up) {
        double length = Math.sqrt(x * x + y * y + z * z);
        double inverse = 1 / length;
        fromX = from.x;
        fromY = from.y;
        fromZ = from.z;
        wayX = x * inverse;
        wayY = y * inverse;
        wayZ = z * inverse;
        leftX = up[1] * wayZ - up[2] * wayY;
        leftY = up[2] * wayX - up[0] * wayZ;
        leftZ = up[0] * wayY - up[1] * wayX;
        return length;
    }

    private boolean start(SurfacePoint from) {
        if (from.vertex < 0) {
            return leaves(from.face * 3) || leaves(from.face * 3 + 1) || leaves(from.face * 3 + 2);
        }
        int best = -1;
        double straightest = Double.NEGATIVE_INFINITY;
        for (int i = surface.cornersOfVertex.start[from.vertex];
                i < surface.cornersOfVertex.start[from.vertex + 1];
                i++) {
            if (leaves(surface.cornersOfVertex.items[i])) {
                double cosine = (crossX * wayX + crossY * wayY + crossZ * wayZ)
                        / Math.sqrt(crossX * crossX + crossY * crossY + crossZ * crossZ);
                best = cosine > straightest ? exit : best;
                straightest = Math.max(straightest, cosine);
            }
        }
        return best >= 0 && leaves(best);
    }

    private boolean leaves(int corner) {
        exit = corner;
        right = corners[Corners.next(corner)];
        left = corners[Corners.previous(corner)];
        rightSide = side(right);
        leftSide = side(left);
        if (rightSide < 0 && leftSide >= 0) {
            cross();
            return true;
        }
        return false;
    }

    private boolean advance() {
        int entry = surface.opposite[exit];
        if (entry < 0) {
            return false;
        }
        int vertex = corners[entry];
        double side = side(vertex);
        if (side >= 0) {
            left = vertex;
            leftSide = side;
            exit = Corners.next(entry);
        } else {
            right = vertex;
            rightSide = side;
            exit = Corners.previous(entry);
        }
        cross();
        return true;
    }

    private double side(int vertex) {
        return (positions[vertex * 3] - fromX) * leftX
                + (positions[vertex * 3 + 1] - fromY) * leftY
                + (positions[vertex * 3 + 2] - fromZ) * leftZ;
    }

    private void cross() {
        double share = rightSide / (rightSide - leftSide);
        double rest = 1 - share;
        crossX = positions[right * 3] * rest + positions[left * 3] * share - fromX;
        crossY = positions[right * 3 + 1] * rest + positions[left * 3 + 1] * share - fromY;
        crossZ = positions[right * 3 + 2] * rest + positions[left * 3 + 2] * share - fromZ;
    }

    private void place(SurfacePoint point, double x, double y, double z) {
        int face = exit / 3;
        double aa = 0;
        double ab = 0;
        double bb = 0;
        double alongA = 0;
        double alongB = 0;
        for (int axis = 0; axis < 3; axis++) {
            double origin = positions[corners[face * 3] * 3 + axis];
            double a = positions[corners[face * 3 + 1] * 3 + axis] - origin;
            double b = positions[corners[face * 3 + 2] * 3 + axis] - origin;
            double offset = (axis == 0 ? x : axis == 1 ? y : z) - origin;
            aa += a * a;
            ab += a * b;
            bb += b * b;
            alongA += offset * a;
            alongB += offset * b;
        }
        double inverse = 1 / (aa * bb - ab * ab);
        double a = within((alongA * bb - alongB * ab) * inverse, 1);
        point.set(surface, face, a, within((alongB * aa - alongA * ab) * inverse, 1 - a));
    }

    private static double within(double weight, double most) {
        return weight > 0 ? (weight < most ? weight : most) : 0;
    }
}
