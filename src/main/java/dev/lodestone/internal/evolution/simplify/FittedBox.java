package dev.lodestone.internal.evolution.simplify;

import java.util.Arrays;

/** The uniform box that has the same centre and spread as some area. */
final class FittedBox {
    final double[] centre;

    /** Longest first. */
    final double[][] axes;

    final double[] sides;

    private FittedBox(AreaMoments moments) {
        centre = moments.centre.clone();
        axes = moments.axes();
        sides = Arrays.stream(axes).mapToDouble(moments::extentAlong).toArray();
    }

    static FittedBox of(AreaMoments moments) {
        return new FittedBox(moments);
    }

    /** The area inside its outline, averaged over all directions. */
    double meanOutline() {
        return (sides[0] * sides[1] + sides[1] * sides[2] + sides[2] * sides[0]) / 2;
    }

    /** The length, in a unit direction, of the line through the centre of the ellipsoid that fills it. */
    double chord(double[] direction) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            // A flat box gets a little depth, or rounding would take every direction out of it at once.
            double share = dot(axes[axis], direction) / Math.max(sides[axis], sides[0] * 1e-3);
            sum += share * share;
        }
        return 1 / Math.sqrt(sum);
    }

    static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
