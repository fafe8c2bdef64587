package dev.lodestone.internal.simplify;

/** A triangle prepared for distance queries. Points are given relative to its first corner. Reused, never shared. */
final class Facet {
    static final int EDGE_A = 0;
    static final int EDGE_B = 3;
    static final int NORMAL = 6;
    private static final int TOWARD_A = 9;
    private static final int TOWARD_B = 12;

    /** Below this area over longest edge squared, a float normal is mostly rounding. */
    private static final float FLAT = 1e-6f;

    private static final float WELL_INSIDE = 0.15f;

    final float[] vectors = new float[15];

    /** Twice the area; 0 for a face with no usable normal. */
    float area;

    float longestSquared;

    /** The weights of the second and third corner at the point last found. */
    float weightA;

    float weightB;

    private float aa;
    private float ab;
    private float bb;

    void set(float[] positions, int origin, int a, int b) {
        float[] v = vectors;
        Vectors.difference(positions, a * 3, origin * 3, v, EDGE_A);
        Vectors.difference(positions, b * 3, origin * 3, v, EDGE_B);
        Vectors.cross(v, EDGE_A, v, EDGE_B, v, NORMAL);
        aa = Vectors.dot(v, EDGE_A, v, EDGE_A);
        ab = Vectors.dot(v, EDGE_A, v, EDGE_B);
        bb = Vectors.dot(v, EDGE_B, v, EDGE_B);
        float third = aa + bb - 2 * ab;
        float longer = aa > bb ? aa : bb;
        longestSquared = third > longer ? third : longer;
        area = (float) Math.sqrt(Vectors.dot(v, NORMAL, v, NORMAL));
        Vectors.scale(v, NORMAL, area > 0 ? 1 / area : 0);
        if (area <= longestSquared * FLAT) {
            area = 0;
        }
    }

    /** Must follow {@link #set} before any query. */
    void prepareQueries() {
        if (area > 0) {
            Vectors.cross(vectors, EDGE_B, vectors, NORMAL, vectors, TOWARD_A);
            Vectors.cross(vectors, NORMAL, vectors, EDGE_A, vectors, TOWARD_B);
            Vectors.scale(vectors, TOWARD_A, 1 / area);
            Vectors.scale(vectors, TOWARD_B, 1 / area);
        }
    }

    /** 0 for a sliver, about 0.87 for an equilateral triangle. */
    float roundness() {
        return area > 0 ? area / longestSquared : 0;
    }

    float cosineTo(float[] direction, int at) {
        return Vectors.dot(vectors, NORMAL, direction, at);
    }

    /** The squared distance of a point that lies straight above or below the face; otherwise -1. */
    float heightSquared(float x, float y, float z) {
        float[] v = vectors;
        float a = x * v[TOWARD_A] + y * v[TOWARD_A + 1] + z * v[TOWARD_A + 2];
        float b = x * v[TOWARD_B] + y * v[TOWARD_B + 1] + z * v[TOWARD_B + 2];
        if (a < 0 || b < 0 || a + b > 1 || area == 0) {
            return -1;
        }
        weightA = a;
        weightB = b;
        float height = x * v[NORMAL] + y * v[NORMAL + 1] + z * v[NORMAL + 2];
        return height * height;
    }

    /** The squared distance of a point; or any value from {@code toBeat} up, if it is no less. */
    float distanceSquared(float x, float y, float z, float toBeat) {
        float[] v = vectors;
        float fromPlane = area > 0 ? x * v[NORMAL] + y * v[NORMAL + 1] + z * v[NORMAL + 2] : 0;
        if (fromPlane * fromPlane >= toBeat) {
            return toBeat;
        }
        float height = heightSquared(x, y, z);
        if (height >= 0) {
            return height;
        }
        float alongA = x * v[EDGE_A] + y * v[EDGE_A + 1] + z * v[EDGE_A + 2];
        float alongB = x * v[EDGE_B] + y * v[EDGE_B + 1] + z * v[EDGE_B + 2];
        float across = share(alongB - alongA - ab + aa, aa + bb - 2 * ab);
        float best = closer(x, y, z, share(alongA, aa), 0, Float.POSITIVE_INFINITY);
        best = closer(x, y, z, 0, share(alongB, bb), best);
        return closer(x, y, z, 1 - across, across, best);
    }

    boolean foundWellInside() {
        return weightA > WELL_INSIDE && weightB > WELL_INSIDE && weightA + weightB < 1 - WELL_INSIDE;
    }

    /** One coordinate of the point last found. */
    float found(int axis) {
        return weightA * vectors[EDGE_A + axis] + weightB * vectors[EDGE_B + axis];
    }

    private float closer(float x, float y, float z, float a, float b, float best) {
        float[] v = vectors;
        float dx = x - a * v[EDGE_A] - b * v[EDGE_B];
        float dy = y - a * v[EDGE_A + 1] - b * v[EDGE_B + 1];
        float dz = z - a * v[EDGE_A + 2] - b * v[EDGE_B + 2];
        float squared = dx * dx + dy * dy + dz * dz;
        if (squared >= best) {
            return best;
        }
        weightA = a;
        weightB = b;
        return squared;
    }

    /** The quotient, kept between 0 and 1. */
    static float share(float part, float whole) {
        return part <= 0 ? 0 : part >= whole ? 1 : part / whole;
    }
}
