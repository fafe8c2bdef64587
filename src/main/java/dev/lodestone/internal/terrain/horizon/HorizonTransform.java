package dev.lodestone.internal.terrain.horizon;

/** From the space of a terrain, or that of the world, to a {@link HorizonView}. */
public final class HorizonTransform {
    /** A generous bound on the rounding of a vertex, as a share of the numbers that place it. */
    private static final double ROUNDING = 0x1p-22;

    /** The eye, in the space that it starts from. */
    final double[] eye = new double[3];

    /** Across, up and depth, for each unit from the eye along x, y and z. */
    final float[] rows = new float[9];

    /** How far rounding may move a point near the eye, in the world's units. */
    float rounding;

    /** The matrix, to the world, has three rows of four. Its columns are at right angles, as the engine's are. */
    public void set(HorizonView view, double[] matrix) {
        double magnitude = 0;
        for (int column = 0; column < 3; column++) {
            double squared = 0;
            double toEye = 0;
            for (int k = 0; k < 3; k++) {
                squared += matrix[4 * k + column] * matrix[4 * k + column];
                toEye += matrix[4 * k + column] * (view.eye[k] - matrix[4 * k + 3]);
            }
            eye[column] = toEye / squared;
            magnitude += Math.abs(view.eye[column]) + Math.abs(eye[column]) * Math.sqrt(squared);
            for (int row = 0; row < 3; row++) {
                rows[3 * row + column] = (float) (view.axes[3 * row] * matrix[column]
                        + view.axes[3 * row + 1] * matrix[4 + column]
                        + view.axes[3 * row + 2] * matrix[8 + column]);
            }
        }
        rounding = (float) (ROUNDING * magnitude);
    }
}
