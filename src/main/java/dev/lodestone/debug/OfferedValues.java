package dev.lodestone.debug;

import dev.lodestone.internal.bean.Property;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The values that the panel offers for a property: a range, some choices, or neither. A number's limits are found by
 * trying values on the setter of a spare control, so that no list here has to keep up with the controls.
 */
record OfferedValues(@Nullable SliderRange range, Map<String, Object> choices) {
    private static final Set<Class<?>> NUMBERS = Set.of(float.class, int.class, long.class);

    /** A setter that takes this much is taken to have no upper limit worth showing. */
    private static final int UNBOUNDED = 256;

    /** A slider for such a setting reaches this many times above and below the default. */
    private static final double SPREAD = 32;

    private static final int SPAN_AROUND_ZERO = 100;
    private static final double FLOAT_STEP = 0.25;

    /** Settings whose useful values are not those round the default. */
    private static final Map<String, SliderRange> BY_NAME = Map.ofEntries(
            Map.entry("pixelError", new SliderRange(0.25, 32, true, false)),
            Map.entry("errorScale", new SliderRange(0.25, 16, true, false)),
            Map.entry("maxErrorScale", new SliderRange(1, 32, true, false)),
            Map.entry("triangleBudget", new SliderRange(1e3, 1e8, true, true)),
            Map.entry("frameTimeBudget", new SliderRange(0.002, 0.2, true, true)),
            Map.entry("detailAmplitude", new SliderRange(0.01, 100, true, true)),
            Map.entry("density", new SliderRange(1e-5, 10, true, true)),
            Map.entry("seed", SliderRange.linear(0, 100)),
            Map.entry("minHeight", SliderRange.linear(-1000, 4000)),
            Map.entry("maxHeight", SliderRange.linear(-1000, 4000)),
            Map.entry("minScale", new SliderRange(0.1, 10, true, false)),
            Map.entry("maxScale", new SliderRange(0.1, 10, true, false)),
            Map.entry("randomTurn", SliderRange.linear(0, 360)),
            Map.entry("heightOffset", SliderRange.linear(-5, 5)),
            Map.entry("drawDistance", new SliderRange(10, 1e4, true, true)));

    private static final Map<Map.Entry<Class<?>, String>, OfferedValues> KNOWN = new ConcurrentHashMap<>();

    private OfferedValues(SliderRange range) {
        this(range, Map.of());
    }

    static OfferedValues of(Class<?> owner, Property property) {
        return KNOWN.computeIfAbsent(Map.entry(owner, property.name()), key -> {
            SliderRange named = BY_NAME.get(property.name());
            if (named != null) {
                return new OfferedValues(named);
            }
            return NUMBERS.contains(property.type())
                    ? probe(spare(owner), property)
                    : new OfferedValues(null, property.choices());
        });
    }

    private static OfferedValues probe(Object spare, Property property) {
        double usual = ((Number) Objects.requireNonNull(property.get(spare))).doubleValue();
        DoublePredicate accepts = value -> {
            try {
                property.set(spare, SliderRange.boxed(value, property.type()));
                return true;
            } catch (IllegalArgumentException refusal) {
                return false;
            }
        };
        double step = property.type() == float.class ? FLOAT_STEP : 1;
        double[] taken = DoubleStream.iterate(0, value -> value < UNBOUNDED, value -> value + step)
                .filter(accepts)
                .toArray();
        if (taken.length > 1 && !accepts.test(UNBOUNDED)) {
            return bounded(taken, step, property.type());
        }
        if (usual <= 0) {
            return new OfferedValues(SliderRange.linear(
                    step < 1 && accepts.test(-SPAN_AROUND_ZERO) ? -SPAN_AROUND_ZERO : 0, SPAN_AROUND_ZERO));
        }
        double least = usual;
        while (least > usual / SPREAD && accepts.test(least / 2) && (step < 1 || least >= 2)) {
            least /= 2;
        }
        double most = usual;
        while (most < usual * SPREAD && accepts.test(most * 2)) {
            most *= 2;
        }
        return new OfferedValues(new SliderRange(least, most, true, accepts.test(0)));
    }

    /** Values with gaps between them are choices. */
    private static OfferedValues bounded(double[] taken, double step, Class<?> type) {
        double last = taken[taken.length - 1];
        if (last - taken[0] == (taken.length - 1) * step) {
            return new OfferedValues(SliderRange.linear(taken[0], last));
        }
        Map<String, Object> choices = new LinkedHashMap<>();
        for (double value : taken) {
            choices.put(Formats.brief(value), SliderRange.boxed(value, type));
        }
        return new OfferedValues(null, choices);
    }

    private static Object spare(Class<?> owner) {
        try {
            return owner.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(owner.getName() + " has no public constructor without arguments", e);
        }
    }
}
