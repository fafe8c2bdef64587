package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.ErrorAllowance;

/**
 * For each step (triangulation of the interior) of an aggregate, the region of eye positions from which it is too
 * coarse.
 *
 * <p>Each triangle is too coarse inside a sphere whose radius follows from its error. Levenberg puts one sphere round
 * them all. Here the largest sphere of each quarter of the aggregate is swept over that quarter's box, which contains
 * them just as well and is far tighter. Errors and boxes are kept apart, so nothing depends on the pixel error or the
 * field of view.
 */
final class ErrorVolume {
    static final int QUARTERS = 4;

    /** See {@code BintreeField.unmeasuredError}. */
    float unmeasured;

    final float[][] boxes = new float[QUARTERS][];

    /** For each step, the error of each quarter. */
    private final float[] errors;

    ErrorVolume(int steps) {
        errors = new float[steps * QUARTERS];
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
            boxes[quarter] = Boxes.empty(1);
        }
    }

    float[] boxOf(int quarter) {
        return boxes[quarter];
    }

    void include(int step, int quarter, float error) {
        errors[step * QUARTERS + quarter] = Math.max(errors[step * QUARTERS + quarter], error);
    }

    int lastStep() {
        return errors.length / QUARTERS - 1;
    }

    float largestError(int step) {
        float largest = 0;
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
            largest = Math.max(largest, errors[step * QUARTERS + quarter]);
        }
        return largest;
    }

    float share(int step, ErrorAllowance view, float leastError) {
        float most = 0;
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
            float seen = Math.max(errors[step * QUARTERS + quarter], leastError) * view.axes[1];
            if (seen > 0) {
                most = Math.max(most, seen / view.allowedAt(Boxes.distance(boxes[quarter], view.eye, view.axes)));
            }
        }
        return most;
    }

    /**
     * How far the eye is outside a step's volume; negative inside, where the step is too coarse.
     *
     * @param margin 1, or a little more to ask whether the eye is well clear
     * @param leastError what a smaller error counts as
     */
    float clearance(int step, ErrorAllowance view, float margin, float leastError) {
        float least = Float.POSITIVE_INFINITY;
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
            float seen = Math.max(errors[step * QUARTERS + quarter], leastError) * view.axes[1] * margin;
            if (seen > view.least) {
                float clear = Boxes.distance(boxes[quarter], view.eye, view.axes) - seen / view.perDistance;
                least = Math.min(least, Math.max(clear, view.beyondReach(boxes[quarter], margin)));
            }
        }
        return least;
    }
}
