package dev.lodestone.debug;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The switch to full detail. It sets every setting that allows an error to 0, and remembers each value to put it back.
 */
final class FullDetailSwitch {
    private final Map<SettingTarget, Object> before = new HashMap<>();

    boolean isOn(EditableSettings settings) {
        List<SettingTarget> targets = targetsOf(settings);
        return !targets.isEmpty() && targets.stream().allMatch(FullDetailSwitch::isZero);
    }

    void turn(EditableSettings settings, boolean on) {
        for (SettingTarget target : targetsOf(settings)) {
            Object value = target.get();
            if (!on) {
                restore(target);
            } else if (value != null && !isZero(target)) {
                before.put(target, value);
                target.set(0f);
            }
        }
        EditableSetting pixelError = settings.named("pixelError");
        if (!on && pixelError != null && isOn(settings)) {
            // It was the application that chose full detail, so there is nothing to put back.
            pixelError.set(1f);
        }
    }

    void restoreAll() {
        List.copyOf(before.keySet()).forEach(this::restore);
    }

    /** A value that has been set since is left as it is. */
    private void restore(SettingTarget target) {
        Object value = before.remove(target);
        if (value != null && isZero(target)) {
            target.set(value);
        }
    }

    private static boolean isZero(SettingTarget target) {
        return target.get() instanceof Number number && number.floatValue() == 0;
    }

    private static List<SettingTarget> targetsOf(EditableSettings settings) {
        return Stream.of("pixelError", "uniformLevel")
                .map(settings::named)
                .filter(Objects::nonNull)
                .flatMap(setting -> setting.targets.stream())
                .toList();
    }
}
