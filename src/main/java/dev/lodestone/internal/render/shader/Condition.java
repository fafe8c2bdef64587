package dev.lodestone.internal.render.shader;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Evaluates a shader node's condition, such as {@code defined(A) && !defined(B)}, against a shader's defines. */
final class Condition {
    private static final Pattern TOKEN = Pattern.compile("defined\\s*\\(\\s*\\w+\\s*\\)|&&|\\|\\||\\S");

    private final String text;
    private final List<String> tokens;
    private final String defines;
    private int next;

    private Condition(String text, String defines) {
        this.text = text;
        this.defines = defines;
        tokens = TOKEN.matcher(text).results().map(MatchResult::group).toList();
    }

    /** No condition always holds. */
    static boolean holds(@Nullable String text, String defines) {
        if (text == null) {
            return true;
        }
        Condition condition = new Condition(text, defines);
        boolean result = condition.either();
        if (condition.next < condition.tokens.size()) {
            throw condition.unreadable();
        }
        return result;
    }

    private boolean either() {
        boolean result = both();
        while (take("||")) {
            result |= both();
        }
        return result;
    }

    private boolean both() {
        boolean result = term();
        while (take("&&")) {
            result &= term();
        }
        return result;
    }

    private boolean term() {
        if (take("!")) {
            return !term();
        }
        if (take("(")) {
            boolean result = either();
            if (!take(")")) {
                throw unreadable();
            }
            return result;
        }
        if (next == tokens.size() || !tokens.get(next).startsWith("defined")) {
            throw unreadable();
        }
        String name = tokens.get(next++).replaceAll("^defined|[\\s()]", "");
        return defines.contains("#define " + name + " ");
    }

    private boolean take(String token) {
        boolean there = next < tokens.size() && tokens.get(next).equals(token);
        next += there ? 1 : 0;
        return there;
    }

    private IllegalArgumentException unreadable() {
        return new IllegalArgumentException(
                "a geometry node's condition may use only parameter names, !, &&, || and brackets, but is " + text);
    }
}
