package dev.lodestone.internal.formats;

import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads numbers with either decimal mark. The usual spellings of a missing value give NaN. */
final class TextNumbers {
    /** Room for the largest double written out in full, which some programs do for nodata. */
    static final int MAX_LENGTH = 400;

    /** A double holds this many digits exactly, so one division rounds them correctly. */
    private static final int MAX_FAST_DIGITS = 15;

    private static final char MINUS_SIGN = 0x2212;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?");
    private static final Pattern NO_VALUE =
            Pattern.compile("[+-]?(nan(\\(ind\\))?|inf(inity)?|1\\.#(inf|ind|qnan)0*)|na|null|\\*");

    private TextNumbers() {}

    static boolean isNumber(String text) {
        String plain = plain(text);
        return plain.length() <= MAX_LENGTH
                && (DECIMAL.matcher(plain).matches() || NO_VALUE.matcher(plain).matches());
    }

    static double parse(String text) throws IOException {
        double quick = parsePlainDecimal(text);
        if (!Double.isNaN(quick)) {
            return quick;
        }
        String plain = plain(text);
        if (plain.length() <= MAX_LENGTH && DECIMAL.matcher(plain).matches()) {
            return Double.parseDouble(plain);
        }
        if (NO_VALUE.matcher(plain).matches()) {
            return Double.NaN;
        }
        throw new IOException(ReadWarnings.quote(text) + " is not a number");
    }

    /** Reads exactly so many numbers, with a regular expression between them. */
    static double[] parseAll(String text, String separator, int count) throws IOException {
        String[] words = text.strip().split(separator, count + 1);
        if (words.length != count) {
            throw new IOException(ReadWarnings.quote(text.strip()) + " is not " + count + " numbers");
        }
        double[] numbers = new double[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = parse(words[i]);
        }
        return numbers;
    }

    /** Reads the short numbers that make up most of a grid without allocating, and gives NaN for anything else. */
    static double parsePlainDecimal(CharSequence text) {
        boolean negative = !text.isEmpty() && text.charAt(0) == '-';
        long digits = 0;
        int count = 0;
        double divisor = 0;
        for (int i = negative ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9' && count < MAX_FAST_DIGITS) {
                digits = digits * 10 + (c - '0');
                divisor *= 10;
                count++;
            } else if ((c == '.' || c == ',') && divisor == 0) {
                divisor = 1;
            } else {
                return Double.NaN;
            }
        }
        return count == 0 ? Double.NaN : (double) (negative ? -digits : digits) / Math.max(1, divisor);
    }

    private static String plain(String text) {
        return text.strip().toLowerCase(Locale.ROOT).replace(',', '.').replace(MINUS_SIGN, '-');
    }
}
