package dev.lodestone.demo.load;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/** An axis-aligned box around points that floats would blur. */
final class DoubleBounds {
    private final List<DoubleSummaryStatistics> axes =
            List.of(new DoubleSummaryStatistics(), new DoubleSummaryStatistics(), new DoubleSummaryStatistics());

    /** Between the points at two offsets of one array. */
    static double distance(double[] coordinates, int from, int to) {
        double squares = 0;
        for (int axis = 0; axis < 3; axis++) {
            double side = coordinates[to + axis] - coordinates[from + axis];
            squares += side * side;
        }
        return Math.sqrt(squares);
    }

    /** Takes in the three numbers from {@code offset} on. */
    void add(double[] coordinates, int offset) {
        for (int axis = 0; axis < 3; axis++) {
            axes.get(axis).accept(coordinates[offset + axis]);
        }
    }

    double centre(int axis) {
        return (axes.get(axis).getMin() + axes.get(axis).getMax()) / 2;
    }

    /** 0 for an empty box. */
    double diagonal() {
        return Math.sqrt(axes.stream()
                .mapToDouble(axis -> Math.pow(Math.max(0, axis.getMax() - axis.getMin()), 2))
                .sum());
    }

    /** By magnitude. */
    double largestCoordinate() {
        return axes.stream()
                .mapToDouble(axis -> Math.max(-axis.getMin(), axis.getMax()))
                .reduce(0, Math::max);
    }
}
