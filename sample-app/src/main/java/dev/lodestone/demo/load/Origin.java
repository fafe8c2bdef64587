package dev.lodestone.demo.load;

import com.jme3.scene.Spatial;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/**
 * The point of a file's space that became the model's zero. At the coordinates of a map, floats lie half a metre apart,
 * so a georeferenced model is moved near zero while its coordinates are still doubles.
 */
public record Origin(double x, double y, double z) {
    static final Origin ZERO = new Origin(0, 0, 0);

    /** The names of the root's user data. */
    private static final List<String> KEYS = List.of("originX", "originY", "originZ");

    /** A model nearer than this many times its size gains too few bits to be worth moving. */
    private static final double LEAST_DISTANCE_IN_SIZES = 2;

    /** Rounding shows in the shading once it is this share of an edge. */
    private static final double VISIBLE_SHARE_OF_EDGE = 1 / 500.0;

    /** About a millimetre in most georeferenced files, which are in metres. Floats are this coarse from 8,192 on. */
    private static final double VISIBLE_STEP = 1 / 1024.0;

    /** A round point near the middle of the bounds, or zero if floats serve the model where it lies. */
    static Origin choose(DoubleBounds bounds, double meanEdge) {
        double size = bounds.diagonal();
        double distance = bounds.largestCoordinate();
        boolean coarse = Math.ulp((float) distance) >= Math.min(VISIBLE_STEP, meanEdge * VISIBLE_SHARE_OF_EDGE);
        if (!(size > 0 && coarse && distance > LEAST_DISTANCE_IN_SIZES * size)) {
            return ZERO;
        }
        int decimals = (int) -Math.round(Math.log10(size));
        return new Origin(
                round(bounds.centre(0), decimals),
                round(bounds.centre(1), decimals),
                round(bounds.centre(2), decimals));
    }

    private static double round(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    /** The origin that a model's root holds, if the model was shifted. */
    public static Optional<Origin> of(Spatial model) {
        return model.<Object>getUserData(KEYS.get(0)) instanceof Double x
                        && model.<Object>getUserData(KEYS.get(1)) instanceof Double y
                        && model.<Object>getUserData(KEYS.get(2)) instanceof Double z
                ? Optional.of(new Origin(x, y, z))
                : Optional.empty();
    }

    /** As user data, since a translation is a float and would bring the rounding back. */
    void storeIn(Spatial model) {
        for (int axis = 0; axis < 3 && !equals(ZERO); axis++) {
            model.setUserData(KEYS.get(axis), get(axis));
        }
    }

    double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    /** A line for the user. */
    public String describe() {
        return "shift: the model's zero is the file's (" + plain(x) + ", " + plain(y) + ", " + plain(z)
                + "), kept as the user data " + String.join(", ", KEYS);
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
