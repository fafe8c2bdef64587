package dev.lodestone.internal.normals;

/**
 * Covers faces with points, in columns that stand on the longest edge, so that a sliver takes few. Every face comes
 * here a dozen times in a bake, which is why the arithmetic is written out.
 */
final class FaceSampler {
    private final float[] positions;
    private final float[] normals;
    private final float[] box;
    private final float perVoxel;
    private final float spacing;
    private final ShadedSurface.Sink sink;
    private final float[] point = new float[3];
    private final float[] normal = new float[3];

    /**
     * Of the face in hand, in voxels: the corner at which its longest edge starts, that edge, and the other one there.
     */
    private final float[] frame = new float[9];

    /** The spacing is in voxels, and points count from the lowest corner of the box. */
    FaceSampler(float[] positions, float[] normals, float[] box, float voxel, float spacing, ShadedSurface.Sink sink) {
        this.positions = positions;
        this.normals = normals;
        this.box = box;
        this.spacing = spacing;
        this.sink = sink;
        perVoxel = 1 / voxel;
    }

    void sample(int a, int b, int c) {
        float ab = squaredLength(a * 3, b * 3);
        float bc = squaredLength(b * 3, c * 3);
        float ca = squaredLength(c * 3, a * 3);
        float longest = Math.max(ab, Math.max(bc, ca));
        int first = ab == longest ? a : bc == longest ? b : c;
        int second = ab == longest ? b : bc == longest ? c : a;
        cover(first * 3, second * 3, (a + b + c - first - second) * 3, longest);
    }

    private float squaredLength(int from, int to) {
        float x = (positions[to] - positions[from]) * perVoxel;
        float y = (positions[to + 1] - positions[from + 1]) * perVoxel;
        float z = (positions[to + 2] - positions[from + 2]) * perVoxel;
        return x * x + y * y + z * z;
    }

    private void cover(int a, int b, int c, float baseSquared) {
        setAxis(a, b, c, 0);
        setAxis(a, b, c, 1);
        setAxis(a, b, c, 2);
        float[] f = frame;
        float x = f[4] * f[8] - f[5] * f[7];
        float y = f[5] * f[6] - f[3] * f[8];
        float z = f[3] * f[7] - f[4] * f[6];
        float twiceArea = (float) Math.sqrt(x * x + y * y + z * z);
        if (!(twiceArea > 0)) {
            return;
        }
        if (baseSquared < spacing * spacing * (1.5f * 1.5f)) {
            emit(a, b, c, 1f / 3, 1f / 3, twiceArea / 2);
            return;
        }
        float base = (float) Math.sqrt(baseSquared);
        float mostRows = twiceArea / (base * spacing);
        float apex = (f[3] * f[6] + f[4] * f[7] + f[5] * f[8]) / baseSquared;
        int columns = (int) (base / spacing + 0.5f);
        float width = 1f / columns;
        for (int column = 0; column < columns; column++) {
            float along = (column + 0.5f) * width;
            float top = along < apex ? along / apex : (1 - along) / (1 - apex);
            int rows = Math.max(1, (int) (top * mostRows + 0.5f));
            float step = top / rows;
            for (int row = 0; row < rows; row++) {
                float up = (row + 0.5f) * step;
                emit(a, b, c, along - up * apex, up, twiceArea * width * step);
            }
        }
    }

    private void setAxis(int a, int b, int c, int axis) {
        float origin = positions[a + axis];
        frame[axis] = (origin - box[axis]) * perVoxel;
        frame[3 + axis] = (positions[b + axis] - origin) * perVoxel;
        frame[6 + axis] = (positions[c + axis] - origin) * perVoxel;
    }

    private void emit(int a, int b, int c, float second, float third, float weight) {
        float[] n = normals;
        float first = 1 - second - third;
        float x = n[a] * first + n[b] * second + n[c] * third;
        float y = n[a + 1] * first + n[b + 1] * second + n[c + 1] * third;
        float z = n[a + 2] * first + n[b + 2] * second + n[c + 2] * third;
        float squared = x * x + y * y + z * z;
        if (squared > Float.MIN_NORMAL && squared < Float.POSITIVE_INFINITY) {
            float inverse = 1 / (float) Math.sqrt(squared);
            normal[0] = x * inverse;
            normal[1] = y * inverse;
            normal[2] = z * inverse;
            point[0] = frame[0] + frame[3] * second + frame[6] * third;
            point[1] = frame[1] + frame[4] * second + frame[7] * third;
            point[2] = frame[2] + frame[5] * second + frame[8] * third;
            sink.accept(point, normal, weight);
        }
    }
}
