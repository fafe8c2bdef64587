package dev.lodestone.demo.load;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a reader left out of a file or replaced. A fault that recurs is told once, with its first place and a count. */
final class Warnings {
    private final Map<String, Places> byText = new LinkedHashMap<>();

    private record Places(String first, long others) {}

    /** For the file as a whole. */
    void add(String text) {
        byText.putIfAbsent(text, new Places("", 0));
    }

    /** For a place in the file, such as "line 7". */
    void add(String place, String text) {
        byText.merge(text, new Places(place, 0), (old, next) -> new Places(old.first(), old.others() + 1));
    }

    List<String> lines() {
        return byText.entrySet().stream()
                .map(entry -> prefix(entry.getValue()) + entry.getKey())
                .toList();
    }

    private static String prefix(Places places) {
        if (places.first().isEmpty()) {
            return "";
        }
        return places.others() == 0
                ? places.first() + ": "
                : String.format(Locale.ROOT, "%s and %,d more: ", places.first(), places.others());
    }
}
