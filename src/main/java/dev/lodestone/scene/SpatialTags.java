package dev.lodestone.scene;

import com.jme3.scene.Spatial;
import dev.lodestone.internal.bean.Property;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The user data of one spatial that is meant for Lodestone, and the messages about what is wrong with it. */
final class SpatialTags {
    static final String PREFIX = LodTags.KEY + ".";

    private static final Pattern KEY = Pattern.compile("(?i)" + LodTags.KEY + "(?:[._: -]+(.*))?");
    private static final Pattern ANY_KEY = Pattern.compile("([^._: -]*)(?:[._: -]+(.*))?");
    private static final int MOST_SLIPS = 2;

    /** The names that any control takes. */
    private static final List<String> ALL_NAMES = Arrays.stream(TagKind.values())
            .flatMap(kind -> Property.of(kind.create().getClass()).stream())
            .map(Property::name)
            .toList();

    final Spatial spatial;

    /** The value of the main tag, if it is there. */
    final @Nullable Object kind;

    /** The tags that nothing has taken yet, by what follows the prefix. */
    private final Map<String, Object> waiting = new TreeMap<>();

    private final List<String> offered = new ArrayList<>();
    private final List<String> unused = new ArrayList<>();
    private final Consumer<String> listener;

    SpatialTags(Spatial spatial, Consumer<String> listener) {
        this.spatial = spatial;
        this.listener = listener;
        List<String> strangers = new ArrayList<>();
        for (String key : new TreeSet<>(spatial.getUserDataKeys())) {
            Matcher ours = KEY.matcher(TagValues.text(key));
            if (ours.matches()) {
                waiting.put(ours.group(1) == null ? "" : ours.group(1), spatial.getUserData(key));
            } else {
                strangers.add(key);
            }
        }
        kind = waiting.remove("");
        strangers.forEach(this::suspect);
    }

    boolean hasSettings() {
        return !waiting.isEmpty();
    }

    /** Hands the value of a tag to an action, if there is such a tag. A refusal by the action is reported. */
    void take(String name, Consumer<Object> action) {
        offered.add(name);
        unused.add(name);
        for (String key : List.copyOf(waiting.keySet())) {
            Object value = NameSuggestions.same(key, name) ? waiting.remove(key) : null;
            if (value != null) {
                unused.remove(name);
                try {
                    action.accept(value);
                } catch (IllegalArgumentException e) {
                    report("ignores " + PREFIX + name + " = \"" + value + "\": " + e.getMessage());
                }
            }
        }
    }

    /** Reports the tags that nothing took. */
    void reportTheRest(TagKind chosen) {
        for (String key : waiting.keySet()) {
            String group = key.replaceFirst("\\..*", "");
            if (unused.contains(group)) {
                report("ignores the tag \"" + PREFIX + key + "\", since it has no tag \"" + PREFIX + group + "\".");
                continue;
            }
            report("ignores the tag \"" + PREFIX + key + "\", which \"" + chosen.word() + "\" does not have. "
                    + NameSuggestions.advice(key, offered, PREFIX));
        }
    }

    void report(String predicate) {
        StringBuilder place = new StringBuilder();
        for (Spatial above = spatial.getParent(); above != null; above = above.getParent()) {
            place.insert(0, above.getName() + (place.isEmpty() ? "" : "/"));
        }
        listener.accept(
                "Spatial \"" + spatial.getName() + "\" " + (place.isEmpty() ? "" : "in " + place + " ") + predicate);
    }

    /** A game's own "limestone" is close too, so the rest of the key or the value has to look like ours as well. */
    private void suspect(String key) {
        Matcher parts = ANY_KEY.matcher(TagValues.text(key));
        String meant = null;
        if (parts.matches() && NameSuggestions.slips(parts.group(1), LodTags.KEY) <= MOST_SLIPS) {
            meant = parts.group(2) == null
                    ? TagKind.named(TagValues.text(spatial.getUserData(key)))
                            .map(found -> LodTags.KEY)
                            .orElse(null)
                    : NameSuggestions.nearest(parts.group(2), ALL_NAMES)
                            .map(name -> PREFIX + name)
                            .orElse(null);
        } else if (kind != null) {
            String name = key.replaceFirst("(?i)^(lodestone|lod[._])", "");
            // Games have their own uses for single words such as "enabled" and "material".
            meant = NameSuggestions.match(name, ALL_NAMES)
                    .filter(found -> !name.equals(key) || found.chars().anyMatch(Character::isUpperCase))
                    .map(found -> PREFIX + found)
                    .orElse(null);
        }
        if (meant != null) {
            report("has the user data \"" + key + "\", which does nothing. Did you mean \"" + meant + "\"?");
        }
    }
}
