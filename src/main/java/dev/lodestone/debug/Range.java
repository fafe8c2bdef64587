package dev.lodestone.debug;

import dev.lodestone.internal.bean.Property;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * What a slider spans.
 *
 * @param logarithmic true if equal steps multiply the value
 * @param zeroAtStart true if a logarithmic slider gives 0 at its very start
 */
record Range(double least, double most, boolean logarithmic, boolean zeroAtStart) {
    /** A setter that takes more than this is taken to have no upper limit worth showing. */
    private static final int WIDEST_LINEAR = 256;

    /** A slider for such a setting reaches this many times above and below the default. */
    private static final double SPREAD = 32;

    private static final int LINEAR_STEPS = 100;

    private static final Map<String, Range> BY_NAME = Map.of(
            "pixelError", new Range(0.25, 32, true, false),
            "detailAmplitude", new Range(0.01, 100, true, true));
    private static final Map<Map.Entry<Class<?>, String>, Range> PROBED = new ConcurrentHashMap<>();

    static Range linear(double least, double most) {
        return new Range(least, most, false, false);
    }

    /** The range for a number of a control. Most are found by offering values to the setter of a spare control. */
    static Range of(Class<?> owner, Property property) {
        Range named = BY_NAME.get(property.name());
        return named != null
                ? named
                : PROBED.computeIfAbsent(Map.entry(owner, property.name()), key -> probe(owner, property));
    }

    /** A number as the type that a setter takes. */
    static Object boxed(double value, Class<?> type) {
        if (type == int.class) {
            return (int) Math.round(value);
        }
        return type == long.class ? (Object) Math.round(value) : (Object) (float) value;
    }

    /** The value at a place from 0 to 1, rounded so that it reads well. */
    double valueAt(double place) {
        if (!logarithmic) {
            return least + Math.round(place * LINEAR_STEPS) * (most - least) / LINEAR_STEPS;
        }
        return zeroAtStart && place == 0 ? 0 : round(least * Math.pow(most / least, place));
    }

    float placeOf(double value) {
        DoubleUnaryOperator scale = logarithmic ? Math::log : DoubleUnaryOperator.identity();
        double start = scale.applyAsDouble(least);
        double place = (scale.applyAsDouble(value) - start) / (scale.applyAsDouble(most) - start);
        return place > 0 ? (float) Math.min(place, 1) : 0;
    }

    /** Sizes in bytes come out as round numbers of megabytes. */
    private double round(double value) {
        double unit = least >= 1 << 20 ? 1 << 20 : 1;
        return Figures.rounded(value / unit, 2) * unit;
    }

    private static Range probe(Class<?> owner, Property property) {
        Object spare = spare(owner);
        double usual = ((Number) Objects.requireNonNull(property.get(spare))).doubleValue();
        DoublePredicate accepts = value -> {
            try {
                property.set(spare, boxed(value, property.type()));
                return true;
            } catch (IllegalArgumentException refusal) {
                return false;
            }
        };
        boolean whole = property.type() != float.class;
        double step = whole ? 1 : 0.25;
        double start = Math.min(Math.abs(usual), WIDEST_LINEAR);
        double most = furthest(accepts, start, step, WIDEST_LINEAR + step);
        if (usual <= WIDEST_LINEAR && most <= WIDEST_LINEAR && most > usual - step) {
            return linear(furthest(accepts, start, -step, 0), Math.max(most, usual));
        }
        if (usual <= 0) {
            return linear(!whole && accepts.test(-LINEAR_STEPS) ? -LINEAR_STEPS : 0, LINEAR_STEPS);
        }
        double least = furthest(accepts, usual, value -> value / 2, Math.max(usual / SPREAD, whole ? 1 : 0));
        return new Range(least, furthest(accepts, usual, value -> value * 2, usual * SPREAD), true, accepts.test(0));
    }

    private static double furthest(DoublePredicate accepts, double from, double step, double limit) {
        return furthest(accepts, from, value -> value + step, limit);
    }

    /** Steps toward a limit for as long as the values are accepted. */
    private static double furthest(DoublePredicate accepts, double from, DoubleUnaryOperator step, double limit) {
        double reached = from;
        double next = step.applyAsDouble(from);
        while ((limit - next) * (next - reached) >= 0 && accepts.test(next)) {
            reached = next;
            next = step.applyAsDouble(next);
        }
        return reached;
    }

    private static Object spare(Class<?> owner) {
        try {
            return owner.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(owner.getName() + " has no public constructor without arguments", e);
        }
    }
}
