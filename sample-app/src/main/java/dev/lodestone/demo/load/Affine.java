package dev.lodestone.demo.load;

import static dev.lodestone.demo.load.JsonMembers.numbers;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A transform in doubles, which the engine has not. It holds a 4 x 4 matrix by columns, as glTF does. */
record Affine(double[] columns) {
    static final Affine IDENTITY = of(new double[3], new double[] {0, 0, 0, 1}, new double[] {1, 1, 1});

    /** Well above the rounding of a file's floats. */
    private static final double TOLERANCE = 1e-4;

    /** The local transform of a glTF node. */
    static Affine ofNode(JsonObject node) {
        return node.has("matrix")
                ? new Affine(numbers(node, "matrix"))
                : of(
                        numbers(node, "translation", 0, 0, 0),
                        numbers(node, "rotation", 0, 0, 0, 1),
                        numbers(node, "scale", 1, 1, 1));
    }

    /** Scales, turns by the quaternion x, y, z, w, and then moves. */
    private static Affine of(double[] translation, double[] rotation, double[] scale) {
        double[] columns = new double[16];
        double squaredNorm = Arrays.stream(rotation).map(part -> part * part).sum();
        for (int axis = 0; axis < 3; axis++) {
            double[] column = new double[3];
            column[axis] = scale[axis];
            double[] once = cross(rotation, column);
            double[] twice = cross(rotation, once);
            for (int row = 0; row < 3; row++) {
                double turn = squaredNorm == 0 ? 0 : 2 * (rotation[3] * once[row] + twice[row]) / squaredNorm;
                columns[4 * axis + row] = column[row] + turn;
            }
            columns[12 + axis] = translation[axis];
        }
        columns[15] = 1;
        return new Affine(columns);
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    private double[] column(int index) {
        return Arrays.copyOfRange(columns, 4 * index, 4 * index + 3);
    }

    double[] translation() {
        return column(3);
    }

    /** Applies {@code inner} first. */
    Affine times(Affine inner) {
        double[] product = new double[16];
        for (int i = 0; i < 16; i++) {
            for (int k = 0; k < 4; k++) {
                product[i] += columns[4 * k + i % 4] * inner.columns[i - i % 4 + k];
            }
        }
        return new Affine(product);
    }

    /** Transforms, in place, the first three of every {@code stride} numbers. */
    void transform(double[] points, int stride) {
        for (int at = 0; at < points.length; at += stride) {
            double x = points[at];
            double y = points[at + 1];
            double z = points[at + 2];
            for (int row = 0; row < 3; row++) {
                points[at + row] = columns[row] * x + columns[4 + row] * y + columns[8 + row] * z + columns[12 + row];
            }
        }
    }

    boolean isNearIdentity() {
        return IntStream.range(0, 16).allMatch(i -> Math.abs(columns[i] - IDENTITY.columns[i]) < TOLERANCE);
    }

    /** Without the translation, and multiplied by a factor. */
    Affine linearPart(double factor) {
        double[] linear = IDENTITY.columns.clone();
        IntStream.range(0, 12).forEach(i -> linear[i] = factor * columns[i]);
        return new Affine(linear);
    }

    double determinant() {
        double[] normal = cross(column(1), column(2));
        return normal[0] * columns[0] + normal[1] * columns[1] + normal[2] * columns[2];
    }

    /** It is not finite if a scale is zero. */
    Affine inverse() {
        double[] inverse = new double[16];
        double determinant = determinant();
        for (int row = 0; row < 3; row++) {
            double[] cofactors = cross(column((row + 1) % 3), column((row + 2) % 3));
            for (int i = 0; i < 3; i++) {
                inverse[4 * i + row] = cofactors[i] / determinant;
                inverse[12 + row] -= inverse[4 * i + row] * columns[12 + i];
            }
        }
        inverse[15] = 1;
        return new Affine(inverse);
    }
}
