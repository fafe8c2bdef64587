package dev.lodestone.debug;

import dev.lodestone.internal.control.ControlStats;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One setting across all the selected controls: a switch, a number with a range, or a choice. */
final class EditableSetting {
    final String name;
    final Class<?> type;
    final @Nullable SliderRange range;
    final Map<String, Object> choices;

    /** The properties and material parameters that the setting takes effect through. */
    final Set<SettingTarget> targets = new LinkedHashSet<>();

    EditableSetting(String name, Class<?> type, @Nullable SliderRange range, Map<String, Object> choices) {
        this.name = name;
        this.type = type;
        this.range = range;
        this.choices = choices;
    }

    /** The value of the first target. */
    @Nullable
    Object get() {
        return targets.isEmpty() ? null : targets.iterator().next().get();
    }

    boolean isMixed() {
        Object first = get();
        return targets.stream().anyMatch(target -> !Objects.equals(target.get(), first));
    }

    void set(Object value) {
        for (SettingTarget target : targets) {
            if (!value.equals(target.get())) {
                target.set(value);
            }
        }
    }

    /**
     * The value for a position, from 0 to 1, on the slider of a range. Amounts of memory come out as round numbers of
     * megabytes.
     */
    Object valueAt(SliderRange along, double place) {
        return SliderRange.boxed(along.valueAt(place, isMemory() ? ControlStats.MEGABYTE : 1), type);
    }

    boolean isOn() {
        return get() instanceof Boolean on && on;
    }

    String text() {
        Object value = get();
        if (isMixed()) {
            return "mixed";
        }
        if (value instanceof Number number) {
            return text(number.doubleValue());
        }
        return choices.entrySet().stream()
                .filter(choice -> choice.getValue().equals(value))
                .map(choice -> Formats.words(choice.getKey()))
                .findFirst()
                .orElse("");
    }

    private String text(double number) {
        if (isMemory()) {
            return Formats.bytes(number);
        }
        return switch (name) {
            case "pixelError" -> Formats.brief(number) + " px";
            case "errorScale", "maxErrorScale" -> "×" + Formats.brief(number);
            case "minHeight", "maxHeight" -> Double.isInfinite(number) ? "none" : Formats.brief(number);
            case "minSlope", "maxSlope", "randomTurn" -> Formats.brief(number) + "°";
            case "triangleBudget", "drawDistance" -> number == 0 ? "none" : Formats.brief(number);
            case "frameTimeBudget" -> number == 0 ? "none" : Formats.brief(number * 1000) + " ms";
            case "residual" -> Formats.brief(number * 100) + "%";
            default -> Formats.brief(number);
        };
    }

    private boolean isMemory() {
        return name.endsWith("Bytes");
    }
}
