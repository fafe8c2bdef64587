package dev.lodestone.internal.formats;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The keywords of a text header with their values. Keywords are in lower case. */
record HeaderKeywords(Map<String, String> values) {
    private static final Pattern LINE = Pattern.compile("(?m)^\\h*+(\\w++)[\\h=:]++(.*)$");
    private static final Pattern ASSIGNMENT = Pattern.compile("(?m)^([\\w\\h]++)=\\h*+(?:\\{([^{}]*+)}|(.*))");

    /** Reads lines such as "NROWS 300", skipping any others. */
    static HeaderKeywords ofLines(String text) {
        Map<String, String> values = new TreeMap<>();
        LINE.matcher(text)
                .results()
                .forEach(line -> put(values, line.group(1), line.group(2).replaceFirst("(/\\*|#).*", "")));
        return new HeaderKeywords(values);
    }

    /** Reads lines such as "data type = 4", where a value in braces may go on over several lines. */
    static HeaderKeywords ofAssignments(String text) {
        Map<String, String> values = new TreeMap<>();
        ASSIGNMENT
                .matcher(text)
                .results()
                .forEach(line -> put(values, line.group(1), line.group(line.group(2) != null ? 2 : 3)));
        return new HeaderKeywords(values);
    }

    /** The value of the first of these keywords that is there; empty if none is. */
    String text(String... keywords) {
        return Arrays.stream(keywords)
                .filter(values::containsKey)
                .map(values::get)
                .findFirst()
                .orElse("");
    }

    /** The same as a number, or null. */
    @Nullable
    Double number(String... keywords) throws IOException {
        String text = text(keywords);
        if (!text.isEmpty() && !TextNumbers.isNumber(text)) {
            throw new IOException(
                    keywords[0] + " in its header is " + ReadWarnings.quote(text) + ", which is not a number");
        }
        return text.isEmpty() ? null : TextNumbers.parse(text);
    }

    double numberOr(double fallback, String... keywords) throws IOException {
        Double value = number(keywords);
        return value == null ? fallback : value;
    }

    /** A whole number that is not negative. With a negative fallback, the keyword must be there. */
    long count(long fallback, String... keywords) throws IOException {
        Double value = number(keywords);
        if (value == null && fallback < 0) {
            throw new IOException("its header has no " + keywords[0]);
        }
        if (value != null && (value != Math.rint(value) || value < 0)) {
            throw new IOException(keywords[0] + " must be a whole number from 0 up, but is " + value);
        }
        return value == null ? fallback : value.longValue();
    }

    private static void put(Map<String, String> values, String keyword, String value) {
        values.putIfAbsent(keyword.strip().toLowerCase(Locale.ROOT), value.strip());
    }
}
