package dev.lodestone.internal.evolution.simplify;

/**
 * A triangle prepared for distance queries, with points given relative to its first corner. One object serves many
 * triangles in turn. A bake spends most of its time here, which is why the arithmetic is written out on plain fields.
 */
public final class PreparedTriangle {
    /** Below this area over longest edge squared, a float normal is mostly rounding. */
    private static final float FLAT = 1e-6f;

    public float normalX;
    public float normalY;
    public float normalZ;

    /** Twice the area; 0 for a face with no usable normal. */
    public float area;

    /** 0 for a sliver, about 0.87 for an equilateral triangle. */
    public float roundness;

    /** The weights of the second and third corner at the point last found. */
    public float weightA;

    public float weightB;

    // The edges to the second and third corner, and their dot products.
    private float ax;
    private float ay;
    private float az;
    private float bx;
    private float by;
    private float bz;
    private float aa;
    private float ab;
    private float bb;

    // The gradients of the two weights.
    private float towardAx;
    private float towardAy;
    private float towardAz;
    private float towardBx;
    private float towardBy;
    private float towardBz;

    public void set(float[] positions, int origin, int a, int b) {
        float x = positions[origin * 3];
        float y = positions[origin * 3 + 1];
        float z = positions[origin * 3 + 2];
        ax = positions[a * 3] - x;
        ay = positions[a * 3 + 1] - y;
        az = positions[a * 3 + 2] - z;
        bx = positions[b * 3] - x;
        by = positions[b * 3 + 1] - y;
        bz = positions[b * 3 + 2] - z;
        aa = ax * ax + ay * ay + az * az;
        ab = ax * bx + ay * by + az * bz;
        bb = bx * bx + by * by + bz * bz;
        float longest = Math.max(Math.max(aa, bb), aa + bb - 2 * ab);
        x = ay * bz - az * by;
        y = az * bx - ax * bz;
        z = ax * by - ay * bx;
        float length = (float) Math.sqrt(x * x + y * y + z * z);
        boolean usable = length > longest * FLAT;
        float inverse = usable ? 1 / length : 0;
        area = usable ? length : 0;
        roundness = usable ? length / longest : 0;
        normalX = x * inverse;
        normalY = y * inverse;
        normalZ = z * inverse;
    }

    /** Call after {@link #set} and before any query. */
    public void prepareQueries() {
        float inverse = area > 0 ? 1 / area : 0;
        towardAx = (by * normalZ - bz * normalY) * inverse;
        towardAy = (bz * normalX - bx * normalZ) * inverse;
        towardAz = (bx * normalY - by * normalX) * inverse;
        towardBx = (normalY * az - normalZ * ay) * inverse;
        towardBy = (normalZ * ax - normalX * az) * inverse;
        towardBz = (normalX * ay - normalY * ax) * inverse;
    }

    /** The square of the height over the longest edge. */
    float widthSquared() {
        return area * roundness;
    }

    /** The sum of the squares of the two edges at the first corner. */
    float edgesSquared() {
        return aa + bb;
    }

    /** The dot product with the unit normal. */
    public float along(float x, float y, float z) {
        return normalX * x + normalY * y + normalZ * z;
    }

    float cosineTo(PreparedTriangle other) {
        return along(other.normalX, other.normalY, other.normalZ);
    }

    public void addNormalTo(float[] sums, int at, float weight) {
        sums[at] += normalX * weight;
        sums[at + 1] += normalY * weight;
        sums[at + 2] += normalZ * weight;
    }

    /**
     * A rank that rises with how far a point lies to the side of the face, and is least straight above or below. It is
     * made of the bits of floats, so that the lowest can be found without a branch to mispredict.
     */
    int sideways(float x, float y, float z) {
        float a = x * towardAx + y * towardAy + z * towardAz;
        float b = x * towardBx + y * towardBy + z * towardBz;
        return Float.floatToRawIntBits(Math.abs(a) + Math.abs(b) + Math.abs(1 - a - b));
    }

    /** The squared distance of a point; or any value from {@code toBeat} up, if it is no less. */
    public float distanceSquared(float x, float y, float z, float toBeat) {
        float fromPlane = x * normalX + y * normalY + z * normalZ;
        if (fromPlane * fromPlane >= toBeat) {
            return toBeat;
        }
        float a = x * towardAx + y * towardAy + z * towardAz;
        float b = x * towardBx + y * towardBy + z * towardBz;
        if (Math.min(Math.min(a, b), 1 - (a + b)) >= 0 && area > 0) {
            weightA = a;
            weightB = b;
            return fromPlane * fromPlane;
        }
        return toEdges(x, y, z, a, b, toBeat);
    }

    /** The nearest point lies on an edge that has the point on its outer side. */
    private float toEdges(float x, float y, float z, float a, float b, float toBeat) {
        float alongA = x * ax + y * ay + z * az;
        float alongB = x * bx + y * by + z * bz;
        boolean flat = area == 0;
        float best = toBeat;
        if (flat || b < 0) {
            best = closer(x, y, z, share(alongA, aa), 0, best);
        }
        if (flat || a < 0) {
            best = closer(x, y, z, 0, share(alongB, bb), best);
        }
        if (flat || a + b > 1) {
            float across = share(alongB - alongA - ab + aa, aa + bb - 2 * ab);
            return closer(x, y, z, 1 - across, across, best);
        }
        return best;
    }

    /** The least of the three weights at the point last found: 0 on an edge, a third at the centre. */
    float foundDepth() {
        return Math.min(Math.min(weightA, weightB), 1 - weightA - weightB);
    }

    /** The quotient, kept between 0 and 1. */
    public static float share(float part, float whole) {
        return part <= 0 ? 0 : part >= whole ? 1 : part / whole;
    }

    private float closer(float x, float y, float z, float a, float b, float best) {
        float dx = x - a * ax - b * bx;
        float dy = y - a * ay - b * by;
        float dz = z - a * az - b * bz;
        float squared = dx * dx + dy * dy + dz * dz;
        if (squared >= best) {
            return best;
        }
        weightA = a;
        weightB = b;
        return squared;
    }
}
