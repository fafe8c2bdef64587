package dev.lodestone.debug;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The switch to full detail. It sets to 0 all that allows an error, and remembers each value to put it back. */
final class FullDetail {
    private final Map<Slot, Object> before = new HashMap<>();

    boolean isOn(Knobs knobs) {
        List<Slot> slots = slotsOf(knobs);
        return !slots.isEmpty() && slots.stream().allMatch(FullDetail::isZero);
    }

    void turn(Knobs knobs, boolean on) {
        for (Slot slot : slotsOf(knobs)) {
            Object value = slot.get();
            if (!on) {
                restore(slot);
            } else if (value != null && !isZero(slot)) {
                before.put(slot, value);
                slot.set(0f);
            }
        }
        Knob pixelError = knobs.named("pixelError");
        if (!on && pixelError != null && isOn(knobs)) {
            // It was the application that chose full detail, so there is nothing to put back.
            pixelError.set(1f);
        }
    }

    void restoreAll() {
        List.copyOf(before.keySet()).forEach(this::restore);
    }

    /** A value that has been set since is left as it is. */
    private void restore(Slot slot) {
        Object value = before.remove(slot);
        if (value != null && isZero(slot)) {
            slot.set(value);
        }
    }

    private static boolean isZero(Slot slot) {
        return slot.get() instanceof Number number && number.floatValue() == 0;
    }

    private static List<Slot> slotsOf(Knobs knobs) {
        return Stream.of("pixelError", "uniformLevel")
                .map(knobs::named)
                .filter(Objects::nonNull)
                .flatMap(knob -> knob.slots.stream())
                .toList();
    }
}
