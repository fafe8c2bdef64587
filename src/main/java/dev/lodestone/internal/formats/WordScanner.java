package dev.lodestone.internal.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;

/** Splits text into words and reads them as numbers, whatever its encoding, line ends and decimal mark. */
final class WordScanner {
    /** Room for the largest double written out in full, which some programs do for nodata. */
    private static final int MAX_LENGTH = 400;

    /** More blanks than this in a row are the unwritten part of a download, or an archive that is all padding. */
    private static final int MAX_GAP = 10_000_000;

    /** A double holds this many digits exactly, so one division rounds them correctly. */
    private static final int MAX_FAST_DIGITS = 15;

    private static final char BYTE_ORDER_MARK = 0xfeff;
    private static final char NO_BREAK_SPACE = 0xa0;
    private static final char MINUS_SIGN = 0x2212;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?");
    private static final Pattern NO_VALUE =
            Pattern.compile("[+-]?(nan(\\(ind\\))?|inf(inity)?|1\\.#(inf|ind|qnan)0*)|na|null|\\*");

    private final Reader text;
    private final char[] buffer = new char[8192];
    private final char[] word = new char[MAX_LENGTH];
    private int position;
    private int filled;
    private int length;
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

    /** Moves to the next word, and tells whether there is one. */
    boolean next() throws IOException {
        length = 0;
        int gap = 0;
        while (position < filled || refill()) {
            char c = buffer[position++];
            if (c == '\r' || (c == '\n' && previous != '\r')) {
                line++;
            }
            previous = c;
            if (c > ' ' && c != BYTE_ORDER_MARK && c != NO_BREAK_SPACE) {
                if (length == MAX_LENGTH) {
                    throw problem("is too long to be a number");
                }
                wordLine = line;
                word[length++] = c;
            } else if (length > 0) {
                break;
            } else if (++gap > MAX_GAP) {
                throw new IOException("it is damaged: over " + MAX_GAP + " blank characters follow line " + wordLine);
            }
        }
        return length > 0;
    }

    boolean atEnd() {
        return length == 0;
    }

    String lowerCase() {
        return new String(word, 0, length).toLowerCase(Locale.ROOT);
    }

    /** Returns the word's value, which is NaN for the usual spellings of a missing one. */
    double number() throws IOException {
        long digits = 0;
        int count = 0;
        double divisor = 0;
        for (int i = word[0] == '-' ? 1 : 0; i < length; i++) {
            char c = word[i];
            if (c >= '0' && c <= '9' && count < MAX_FAST_DIGITS) {
                digits = digits * 10 + (c - '0');
                divisor *= 10;
                count++;
            } else if ((c == '.' || c == ',') && divisor == 0) {
                divisor = 1;
            } else {
                return unusualNumber();
            }
        }
        return count == 0 ? unusualNumber() : (double) (word[0] == '-' ? -digits : digits) / Math.max(1, divisor);
    }

    /** Returns an exception that quotes the word and its line before the complaint. */
    IOException problem(String complaint) {
        String shown = new String(word, 0, Math.min(length, 40)).replaceAll("\\p{C}", "?");
        return new IOException("'" + shown + "' in line " + wordLine + " " + complaint);
    }

    private double unusualNumber() throws IOException {
        String plain = lowerCase().replace(',', '.').replace(MINUS_SIGN, '-');
        if (DECIMAL.matcher(plain).matches()) {
            return Double.parseDouble(plain);
        }
        if (NO_VALUE.matcher(plain).matches()) {
            return Double.NaN;
        }
        throw problem("is not a number; an ASCII grid has plain numbers with spaces between them");
    }

    private boolean refill() throws IOException {
        position = 0;
        filled = text.read(buffer);
        return filled > 0;
    }
}
