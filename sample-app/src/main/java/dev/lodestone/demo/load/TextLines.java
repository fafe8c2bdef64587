package dev.lodestone.demo.load;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Steps through the lines of a text file as words, and knows which line it is on. */
final class TextLines {
    /** How C libraries print them, Microsoft's included. */
    private static final Pattern NAN = Pattern.compile("(?i)[-+]?(nan(\\(\\w*\\))?|1\\.#(ind|qnan|snan)\\d*)");

    private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(inf|infinity|1\\.#inf\\d*)");
    private static final int LONGEST_QUOTE = 40;

    private final byte[] content;
    private final boolean wavefront;
    private final List<String> words = new ArrayList<>();
    private String text = "";
    private int offset;
    private int linesRead;
    private int lineNumber;

    /** With {@code wavefront}, a word that starts with # begins a comment, and a final backslash continues a line. */
    TextLines(byte[] content, boolean wavefront) {
        this.content = content;
        this.wavefront = wavefront;
    }

    /** Moves to the next line that is not blank, and tells whether there is one. A comment line has no words. */
    boolean next() {
        while (offset < content.length) {
            lineNumber = linesRead + 1;
            text = readLine();
            while (wavefront && text.endsWith("\\") && !text.startsWith("#") && offset < content.length) {
                text = text.substring(0, text.length() - 1) + " " + readLine();
            }
            if (!text.isEmpty()) {
                split();
                return true;
            }
        }
        return false;
    }

    private String readLine() {
        int start = offset;
        boolean ascii = true;
        while (offset < content.length && content[offset] != '\n' && content[offset] != '\r') {
            ascii &= content[offset++] >= 0;
        }
        String line = new String(content, start, offset - start, StandardCharsets.UTF_8);
        if (!ascii) {
            // Bytes that are not UTF-8 come from a legacy code page, and matter only within names.
            boolean legacy = line.indexOf('\uFFFD') >= 0;
            line = legacy ? new String(content, start, offset - start, StandardCharsets.ISO_8859_1) : line;
            line = line.replaceAll("[\\h\\uFEFF\\u200B]", " ").replace('\u2212', '-');
        }
        boolean pair = offset + 1 < content.length && content[offset] == '\r' && content[offset + 1] == '\n';
        offset = Math.min(content.length, offset + (pair ? 2 : 1));
        linesRead++;
        // Unlike strip(), this also removes the NULs and the Ctrl-Z that some files end with.
        return line.trim();
    }

    private void split() {
        words.clear();
        int at = 0;
        while (at < text.length() && !(wavefront && text.charAt(at) == '#')) {
            int start = at;
            while (at < text.length() && text.charAt(at) > ' ') {
                at++;
            }
            words.add(text.substring(start, at));
            while (at < text.length() && text.charAt(at) <= ' ') {
                at++;
            }
        }
    }

    /** Where the next line starts, in bytes. */
    int offset() {
        return offset;
    }

    /** From 1. */
    int lineNumber() {
        return lineNumber;
    }

    String place() {
        return "line " + lineNumber;
    }

    /** The whole line, with its comment. */
    String text() {
        return text;
    }

    int wordCount() {
        return words.size();
    }

    /** Empty past the end of the line. */
    String word(int index) {
        return index < words.size() ? words.get(index) : "";
    }

    /** The first word, in lower case. */
    String keyword() {
        return word(0).toLowerCase(Locale.ROOT);
    }

    /** The words from this one on, with one space between them. */
    String wordsFrom(int index) {
        return String.join(" ", words.subList(Math.min(index, words.size()), words.size()));
    }

    /** A word as a number, which may be NaN or infinite. */
    double number(int index) throws IOException {
        if (index >= words.size()) {
            throw error("\"" + quote(text) + "\" has too few numbers");
        }
        String word = words.get(index);
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException e) {
            if (NAN.matcher(word).matches()) {
                return Double.NaN;
            }
            if (INFINITY.matcher(word).matches()) {
                return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            }
            throw error(quote(word) + " is not a number such as -1.5");
        }
    }

    IOException error(String cause) {
        return new IOException(place() + ": " + cause);
    }

    /** Makes a piece of what may be a binary file fit for a message. */
    static String quote(String piece) {
        String shown = piece.length() > LONGEST_QUOTE ? piece.substring(0, LONGEST_QUOTE) + "..." : piece;
        return shown.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
    }
}
