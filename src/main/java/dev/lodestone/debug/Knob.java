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

    String text() {
        Object value = get();
        if (isMixed()) {
            return "mixed";
        }
        if (value instanceof Number number) {
            return name.endsWith("Bytes")
                    ? Figures.bytes(number.doubleValue())
                    : Figures.brief(number.doubleValue()) + (name.equals("pixelError") ? " px" : "");
        }
        return choices.entrySet().stream()
                .filter(choice -> choice.getValue().equals(value))
                .map(choice -> Figures.words(choice.getKey()))
                .findFirst()
                .orElse("");
    }
}
