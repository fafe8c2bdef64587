package dev.lodestone.internal.patch.bake;

/** A point on the source. */
final class SurfacePoint {
    /** A point keeps this share of the way inside its face, so that every plane through it cuts that face. */
    private static final double INSET = 1e-6;

    int face;

    /** The vertex that the point is on, or -1. */
    int vertex;

    /** The weights of the face's second and third corner. */
    float weightA;

    float weightB;
    double x;
    double y;
    double z;

    void setVertex(SourceSurface surface, int at) {
        int corner = surface.cornersOfVertex.items[surface.cornersOfVertex.start[at]];
        face = corner / 3;
        vertex = at;
        weightA = corner % 3 == 1 ? 1 : 0;
        weightB = corner % 3 == 2 ? 1 : 0;
        x = surface.positions[at * 3];
        y = surface.positions[at * 3 + 1];
        z = surface.positions[at * 3 + 2];
    }

    void set(SourceSurface surface, int inFace, double a, double b) {
        double second = a + (1 - 3 * a) * INSET;
        double third = b + (1 - 3 * b) * INSET;
        double first = 1 - second - third;
        float[] p = surface.positions;
        int i = surface.corners[inFace * 3] * 3;
        int j = surface.corners[inFace * 3 + 1] * 3;
        int k = surface.corners[inFace * 3 + 2] * 3;
        face = inFace;
        vertex = -1;
        weightA = (float) a;
        weightB = (float) b;
        x = first * p[i] + second * p[j] + third * p[k];
        y = first * p[i + 1] + second * p[j + 1] + third * p[k + 1];
        z = first * p[i + 2] + second * p[j + 2] + third * p[k + 2];
    }

    /** How far along a ray the point lies, as a multiple of the direction. */
    float heightOn(float[] origin, float[] direction) {
        double squared = direction[0] * direction[0] + direction[1] * direction[1] + direction[2] * direction[2];
        double along = (x - origin[0]) * direction[0] + (y - origin[1]) * direction[1] + (z - origin[2]) * direction[2];
        return squared > 0 ? (float) (along / squared) : 0;
    }

    float distance(float[] points, int at) {
        double dx = x - points[at];
        double dy = y - points[at + 1];
        double dz = z - points[at + 2];
        return (float) Math.sqrt(dx * dx + dy * dy + dz * dz);
    }
}
