package dev.lodestone.internal.evolution.simplify;

/** The area of some triangles, its centre, and how it is spread about that. Matrices have nine numbers, row by row. */
final class AreaMoments {
    private static final int JACOBI_SWEEPS = 5;

    double area;
    final double[] centre = new double[3];
    final double[] covariance = new double[9];

    /** Adds the triangle between three points, which have three floats each. */
    void addTriangle(float[] points, int a, int b, int c, double itsArea) {
        double[] middle = new double[3];
        double[] spread = new double[9];
        for (int axis = 0; axis < 3; axis++) {
            middle[axis] = ((double) points[a * 3 + axis] + points[b * 3 + axis] + points[c * 3 + axis]) / 3;
        }
        for (int point : new int[] {a, b, c}) {
            for (int i = 0; i < 9; i++) {
                spread[i] +=
                        (points[point * 3 + i / 3] - middle[i / 3]) * (points[point * 3 + i % 3] - middle[i % 3]) / 12;
            }
        }
        add(itsArea, middle, spread);
    }

    void add(AreaMoments other) {
        add(other.area, other.centre, other.covariance);
    }

    private void add(double moreArea, double[] itsCentre, double[] itsCovariance) {
        area += moreArea;
        double share = area > 0 ? moreArea / area : 1;
        for (int i = 0; i < 9; i++) {
            double apart = (itsCentre[i / 3] - centre[i / 3]) * (itsCentre[i % 3] - centre[i % 3]);
            covariance[i] += share * (itsCovariance[i] - covariance[i] + (1 - share) * apart);
        }
        for (int axis = 0; axis < 3; axis++) {
            centre[axis] += share * (itsCentre[axis] - centre[axis]);
        }
    }

    /** The length of a uniform rod that is as spread out as the area is along a unit direction. */
    double extentAlong(double[] direction) {
        double variance = 0;
        for (int i = 0; i < 9; i++) {
            variance += covariance[i] * direction[i / 3] * direction[i % 3];
        }
        return Math.sqrt(12 * Math.max(0, variance));
    }

    /** The principal axes, longest first. */
    double[][] axes() {
        return eigenvectors(covariance.clone());
    }

    /** The principal axes; where these are ambiguous, as in a square, they are those of another area. */
    double[][] axesLeaningTo(AreaMoments other) {
        double weight = 0.01 * trace() / (other.trace() + Double.MIN_NORMAL);
        double[] matrix = new double[9];
        for (int i = 0; i < 9; i++) {
            matrix[i] = covariance[i] + weight * other.covariance[i];
        }
        return eigenvectors(matrix);
    }

    private double trace() {
        return covariance[0] + covariance[4] + covariance[8];
    }

    /** By Jacobi rotations, which overwrite the matrix. */
    private static double[][] eigenvectors(double[] matrix) {
        double[][] vectors = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        for (int step = 0; step < JACOBI_SWEEPS * 3; step++) {
            int p = step % 3;
            int q = (step + 1) % 3;
            if (Math.abs(matrix[p * 3 + q]) > 1e-6 * (matrix[p * 4] + matrix[q * 4])) {
                double cotangent = (matrix[q * 4] - matrix[p * 4]) / (2 * matrix[p * 3 + q]);
                double tangent =
                        Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + 1));
                double cosine = 1 / Math.sqrt(tangent * tangent + 1);
                for (int k = 0; k < 3; k++) {
                    rotate(matrix, k * 3 + p, matrix, k * 3 + q, cosine, tangent * cosine);
                }
                for (int k = 0; k < 3; k++) {
                    rotate(matrix, p * 3 + k, matrix, q * 3 + k, cosine, tangent * cosine);
                    rotate(vectors[p], k, vectors[q], k, cosine, tangent * cosine);
                }
            }
        }
        int first = matrix[4] > matrix[0] ? 1 : 0;
        first = matrix[8] > matrix[first * 4] ? 2 : first;
        int next = (first + 1) % 3;
        int other = (first + 2) % 3;
        int second = matrix[next * 4] >= matrix[other * 4] ? next : other;
        return new double[][] {vectors[first], vectors[second], vectors[3 - first - second]};
    }

    private static void rotate(double[] a, int i, double[] b, int j, double cosine, double sine) {
        double before = a[i];
        a[i] = cosine * before - sine * b[j];
        b[j] = sine * before + cosine * b[j];
    }
}
