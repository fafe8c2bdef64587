package dev.lodestone.internal.formats;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One bracket of well-known text, such as {@code UNIT["metre",1]}.
 *
 * @param keyword in upper case
 * @param values the texts, numbers and bare words in it, without quotes
 * @param children the brackets in it
 */
record WktNode(String keyword, List<String> values, List<WktNode> children) {
    private static final Pattern TOKEN =
            Pattern.compile("\"([^\"]*+)\"|(\\w++)\\s*+[\\[(]|([\\])])|([^\\s,\"\\[\\]()]++)");
    private static final int MAX_DEPTH = 20;

    /** Returns a node with no keyword, whose children are the text's outermost brackets. */
    static WktNode parse(String text) throws IOException {
        WktNode root = empty("");
        Deque<WktNode> enclosing = new ArrayDeque<>();
        WktNode open = root;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            if (token.group(2) != null) {
                WktNode child = empty(token.group(2).toUpperCase(Locale.ROOT));
                open.children.add(child);
                enclosing.push(open);
                open = child;
            } else if (token.group(3) == null) {
                open.values.add(token.group(token.group(1) != null ? 1 : 4));
            } else if (!enclosing.isEmpty()) {
                open = enclosing.pop();
            }
            if (enclosing.size() > MAX_DEPTH) {
                throw new IOException("its brackets are nested more than " + MAX_DEPTH + " deep");
            }
        }
        if (!enclosing.isEmpty()) {
            throw new IOException("its coordinate system is cut off");
        }
        return root;
    }

    /** The children whose keyword matches a regular expression. */
    Stream<WktNode> all(String keywords) {
        return children.stream().filter(child -> child.keyword.matches(keywords));
    }

    /** The first bracket at any depth whose keyword matches a regular expression. */
    @Nullable
    WktNode find(String keywords) {
        for (WktNode child : children) {
            WktNode found = child.keyword.matches(keywords) ? child : child.find(keywords);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** Empty if there is no such value. */
    String text(int index) {
        return index < values.size() ? values.get(index) : "";
    }

    double number(int index) throws IOException {
        return TextNumbers.parse(text(index));
    }

    private static WktNode empty(String keyword) {
        return new WktNode(keyword, new ArrayList<>(), new ArrayList<>());
    }
}
