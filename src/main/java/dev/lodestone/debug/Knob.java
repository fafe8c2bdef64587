package dev.lodestone.debug;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One setting of all that is selected: a switch, a number with a range, or a choice. */
final class Knob {
    final String name;
    final Class<?> type;
    final @Nullable Range range;
    final Map<String, Object> choices;

    /** The places whose values are in force. */
    final Set<Slot> slots = new LinkedHashSet<>();

    Knob(String name, Class<?> type, @Nullable Range range, Map<String, Object> choices) {
        this.name = name;
        this.type = type;
        this.range = range;
        this.choices = choices;
    }

    /** The value of the first place. */
    @Nullable
    Object get() {
        return slots.isEmpty() ? null : slots.iterator().next().get();
    }

    boolean isMixed() {
        Object first = get();
        return slots.stream().anyMatch(slot -> !Objects.equals(slot.get(), first));
    }

    void set(Object value) {
        for (Slot slot : slots) {
            if (!value.equals(slot.get())) {
                slot.set(value);
            }
        }
    }

    /** The value for a place on the slider of a range. Amounts of memory come out as round numbers of megabytes. */
    Object valueAt(Range along, double place) {
        return Range.boxed(along.valueAt(place, isMemory() ? 1 << 20 : 1), type);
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
                .map(choice -> Figures.words(choice.getKey()))
                .findFirst()
                .orElse("");
    }

    private String text(double number) {
        if (isMemory()) {
            return Figures.bytes(number);
        }
        return switch (name) {
            case "pixelError" -> Figures.brief(number) + " px";
            case "residual" -> Figures.brief(number * 100) + "%";
            default -> Figures.brief(number);
        };
    }

    private boolean isMemory() {
        return name.endsWith("Bytes");
    }
}
