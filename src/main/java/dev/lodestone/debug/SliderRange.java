package dev.lodestone.debug;

import java.util.function.DoubleUnaryOperator;

/**
 * What a slider spans.
 *
 * @param logarithmic true if equal steps multiply the value
 * @param zeroAtStart true if a logarithmic slider gives 0 at its very start
 */
record SliderRange(double least, double most, boolean logarithmic, boolean zeroAtStart) {
    private static final int LINEAR_STEPS = 100;

    static SliderRange linear(double least, double most) {
        return new SliderRange(least, most, false, false);
    }

    /** A number as the type that a setter takes. */
    static Object boxed(double value, Class<?> type) {
        if (type == int.class) {
            return (int) Math.round(value);
        }
        return type == long.class ? (Object) Math.round(value) : (Object) (float) value;
    }

    /** The value at a place from 0 to 1, rounded so that it reads well in a unit. */
    double valueAt(double place, double unit) {
        if (!logarithmic) {
            return least + Math.round(place * LINEAR_STEPS) * (most - least) / LINEAR_STEPS;
        }
        double rounded = Formats.rounded(least * Math.pow(most / least, place) / unit, 2) * unit;
        return zeroAtStart && place == 0 ? 0 : Math.max(least, Math.min(rounded, most));
    }

    float placeOf(double value) {
        DoubleUnaryOperator scale = logarithmic ? Math::log : DoubleUnaryOperator.identity();
        double start = scale.applyAsDouble(least);
        double place = (scale.applyAsDouble(value) - start) / (scale.applyAsDouble(most) - start);
        return place > 0 ? (float) Math.min(place, 1) : 0;
    }
}
