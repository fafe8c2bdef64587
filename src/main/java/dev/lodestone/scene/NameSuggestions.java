package dev.lodestone.scene;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Matches what somebody typed against the names that exist. Case, spaces, hyphens and underscores do not count. */
final class NameSuggestions {
    private NameSuggestions() {}

    static boolean same(String typed, String name) {
        return plain(typed).equals(plain(name));
    }

    static Optional<String> match(String typed, Collection<String> names) {
        return names.stream().filter(name -> same(typed, name)).findFirst();
    }

    /** The name that a few slips, or leaving out a part, would have turned into what was typed. */
    static Optional<String> nearest(String typed, Collection<String> names) {
        String word = plain(typed);
        return names.stream()
                .filter(name -> slips(typed, name) <= Math.max(1, name.length() * 2 / 5)
                        || (word.length() > 3 && plain(name).contains(word)))
                .min(Comparator.comparingInt(name -> slips(typed, name)));
    }

    /** A sentence that suggests a name, or else lists them all; each is shown after a prefix. */
    static String advice(String typed, Collection<String> names, String prefix) {
        return nearest(typed, names)
                .map(name -> "Did you mean \"" + prefix + name + "\"?")
                .orElseGet(() -> names.stream().collect(Collectors.joining(", ", "The choices are ", ".")));
    }

    /** How many letters must be added, dropped, changed or swapped with a neighbour. */
    static int slips(String typed, String name) {
        String a = plain(typed);
        String b = plain(name);
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        Arrays.setAll(cost[0], j -> j);
        for (int i = 1; i <= a.length(); i++) {
            cost[i][0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int changed = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(changed, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }

    private static String plain(String text) {
        return text.replaceAll("[\\h\\s_-]", "").toLowerCase(Locale.ROOT);
    }
}
