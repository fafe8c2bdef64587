package dev.lodestone.internal.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Splits text into words and reads them as numbers, whatever its encoding, line ends and decimal mark. */
final class WordScanner {
    /** More blanks than this in a row are the unwritten part of a download, or an archive that is all padding. */
    static final int MAX_GAP = 10_000_000;

    static final char BYTE_ORDER_MARK = 0xfeff;
    static final char NO_BREAK_SPACE = 0xa0;

    private final Reader text;
    private final char[] buffer = new char[8192];
    private final StringBuilder word = new StringBuilder();
    private int position;
    private int filled;
    private char previous;
    private int line = 1;
    private int wordLine = 1;

    /** Takes the encoding from the first bytes of the stream, given again as the head. */
    WordScanner(InputStream in, byte[] head) {
        text = new InputStreamReader(in, charset(head));
    }

    static Charset charset(byte[] head) {
        if (head.length >= 2 && (head[0] == 0 || head[0] == (byte) 0xfe)) {
            return StandardCharsets.UTF_16BE;
        }
        if (head.length >= 2 && (head[1] == 0 || head[0] == (byte) 0xff)) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    /** Decodes a text, with plain blanks in place of unusual ones. */
    static String decode(byte[] bytes) {
        return new String(bytes, charset(bytes))
                .replace(BYTE_ORDER_MARK, ' ')
                .replace(NO_BREAK_SPACE, ' ')
                .replaceAll("[\\x00\\x1a]", " ");
    }

    /** Moves to the next word, and tells whether there is one. */
    boolean next() throws IOException {
        word.setLength(0);
        int gap = 0;
        while (position < filled || refill()) {
            char c = buffer[position++];
            if (c == '\r' || (c == '\n' && previous != '\r')) {
                line++;
            }
            previous = c;
            if (c > ' ' && c != BYTE_ORDER_MARK && c != NO_BREAK_SPACE) {
                if (word.length() == TextNumbers.MAX_LENGTH) {
                    throw problem("is too long to be a number");
                }
                wordLine = line;
                word.append(c);
            } else if (!word.isEmpty()) {
                break;
            } else if (++gap > MAX_GAP) {
                throw new IOException("it is damaged: over " + MAX_GAP + " blank characters follow line " + wordLine);
            }
        }
        return !word.isEmpty();
    }

    boolean atEnd() {
        return word.isEmpty();
    }

    String lowerCase() {
        return word.toString().toLowerCase(Locale.ROOT);
    }

    /** Returns the word's value, which is NaN for the usual spellings of a missing one. */
    double number() throws IOException {
        double quick = TextNumbers.parsePlainDecimal(word);
        try {
            return Double.isNaN(quick) ? TextNumbers.parse(word.toString()) : quick;
        } catch (IOException e) {
            throw problem("is not a number; an ASCII grid has plain numbers with spaces between them");
        }
    }

    /** Returns an exception that quotes the word and its line before the complaint. */
    IOException problem(String complaint) {
        return new IOException(ReadWarnings.quote(word.toString()) + " in line " + wordLine + " " + complaint);
    }

    private boolean refill() throws IOException {
        position = 0;
        filled = text.read(buffer);
        return filled > 0;
    }
}
