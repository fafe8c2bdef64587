package dev.lodestone.internal.formats;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the lines of a text that lists points as x, y and z, with blanks, commas or semicolons between them. A header
 * line may name the columns in another order.
 */
final class XyzPoints implements Closeable {
    private static final int MAX_LINE_LENGTH = 2000;

    /** The most lines of titles and column names before the first point. */
    private static final int MAX_PREAMBLE_LINES = 50;

    /** A text that starts with so many points is taken for a list of them. */
    private static final int TELLING_POINTS = 3;

    private static final List<Pattern> COLUMN_NAMES = Stream.of(
                    "x|lon|long|longitude|lng|e|east|easting|rechtswert",
                    "y|lat|latitude|n|north|northing|hochwert",
                    "z|h|height|elev|elevation|alt|altitude|depth")
            .map(names -> Pattern.compile("(?i)(point_)?(" + names + ")([^a-z].*)?"))
            .toList();

    /** The current point. Its z is NaN if it has none. */
    double x;

    double y;
    double z;

    private final Reader text;
    private final char[] buffer = new char[8192];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int filled;
    private int lineNumber;
    private char previous;

    // Found at the first point. A blank as the separator stands for any run of blanks.
    private char separator;
    private int fieldCount;
    private int[] columns = {0, 1, 2};
    private List<String> names = List.of();

    private boolean seenDecimalPoint;
    private boolean seenDecimalComma;

    XyzPoints(InputStream in, byte[] head) {
        text = new InputStreamReader(in, WordScanner.charset(head));
    }

    static boolean recognises(byte[] head) {
        return whyNotPoints(head) == null;
    }

    /** Null if a file starts with some points, which are not a table of heights with more columns. */
    static @Nullable String whyNotPoints(byte[] head) {
        try (XyzPoints points = new XyzPoints(new ByteArrayInputStream(head), head)) {
            for (int i = 0; i < TELLING_POINTS; i++) {
                if (!points.next()) {
                    return "it does not start with lines of three plain numbers";
                }
            }
            boolean known = points.fieldCount == 3 || !points.names.isEmpty();
            return known ? null : "it has " + points.fieldCount + " columns, and no first line that names x, y and z";
        } catch (IOException e) {
            return e.getMessage();
        }
    }

    /** Moves to the next point, and tells whether there is one. */
    boolean next() throws IOException {
        if (separator == 0) {
            return first();
        }
        while (nextLine()) {
            List<String> fields = split(line, separator);
            if (!isBlank(fields)) {
                take(fields);
                return true;
            }
        }
        return false;
    }

    /** States what the header says of z, and warns of columns that are chosen by position alone. */
    void describe(ReadContext context) {
        if (!names.isEmpty()) {
            String name = names.get(columns[2]);
            context.stated.heightUnit = LengthUnit.named(name);
            if (name.matches("(?i)depth.*")) {
                context.warnings.aboutHeights(
                        "its column " + ReadWarnings.quote(name) + " is taken to grow upward, like a height");
            }
            if (names.get(columns[0]).matches("(?i)l(on|ng).*")) {
                context.stated.system = CoordinateSystem.geographic("", 1, Ellipsoid.WGS_84);
            }
        } else if (fieldCount > 3) {
            context.warnings.add("the first three of its " + fieldCount
                    + " columns are taken for x, y and z; to take others, name them so in a first line");
        }
    }

    IOException problem(String complaint) {
        return new IOException("line " + lineNumber + ", " + ReadWarnings.quote(line.toString()) + ", " + complaint);
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private boolean first() throws IOException {
        List<String> preamble = new ArrayList<>();
        while (nextLine()) {
            for (char candidate : new char[] {';', ' ', ','}) {
                List<String> fields = split(line, candidate);
                if (!isComment(line) && isPoint(fields)) {
                    separator = candidate;
                    fieldCount = fields.size();
                    for (String earlier : preamble) {
                        refuseBrokenPoint(earlier);
                        takeNames(earlier.replaceFirst("^(#|//)", ""));
                    }
                    take(fields);
                    return true;
                }
            }
            preamble.add(line.toString());
            if (preamble.size() > MAX_PREAMBLE_LINES) {
                throw problem("is not x, y and z, and nor is any line before it");
            }
        }
        return false;
    }

    /** Three numbers, or two and an empty height. A number that ends in a comma shows that commas are the separator. */
    private static boolean isPoint(List<String> fields) {
        long numbers = fields.stream()
                .filter(field -> TextNumbers.isNumber(field) && !field.endsWith(","))
                .count();
        return numbers >= 3 || (numbers == 2 && fields.size() == 3 && fields.contains(""));
    }

    /** A first point with one bad value would otherwise pass for a title, and silently become a void. */
    private void refuseBrokenPoint(String earlier) throws IOException {
        List<String> fields = split(earlier, separator);
        if (fields.size() == fieldCount
                && fields.stream().filter(TextNumbers::isNumber).count() >= 2
                && !isComment(earlier)) {
            throw new IOException(ReadWarnings.quote(earlier) + " before line " + lineNumber
                    + " is no point, as not all of it is numbers; if it is a title, start it with #");
        }
    }

    private void takeNames(String header) {
        // A unit in brackets belongs to the name before it.
        List<String> fields = split(header.replaceAll(" ([(\\[])", "$1"), separator);
        int[] found = COLUMN_NAMES.stream()
                .mapToInt(name -> IntStream.range(0, fields.size())
                        .filter(i -> name.matcher(fields.get(i)).matches())
                        .findFirst()
                        .orElse(-1))
                .toArray();
        if (found[2] < 0 && fields.size() == 3) {
            // The one that is left, whatever its name.
            found[2] = 3 - found[0] - found[1];
        }
        if (fields.size() == fieldCount && Arrays.stream(found).allMatch(column -> column >= 0)) {
            columns = found;
            names = fields;
        }
    }

    private void take(List<String> fields) throws IOException {
        if (fields.size() != fieldCount) {
            throw problem("has " + fields.size() + " values, but the first point has " + fieldCount);
        }
        x = number(fields.get(columns[0]));
        y = number(fields.get(columns[1]));
        z = number(fields.get(columns[2]));
        if (!Double.isFinite(x + y)) {
            throw problem("has no finite x and y");
        }
    }

    private double number(String field) throws IOException {
        seenDecimalPoint |= field.indexOf('.') >= 0;
        seenDecimalComma |= field.indexOf(',') >= 0;
        if (seenDecimalPoint && seenDecimalComma) {
            throw problem("mixes points and commas in numbers with the lines so far; use one decimal mark,"
                    + " and none between thousands");
        }
        try {
            return field.isEmpty() ? Double.NaN : TextNumbers.parse(field);
        } catch (IOException e) {
            throw problem("is no point: " + e.getMessage());
        }
    }

    private boolean isBlank(List<String> fields) {
        return isComment(line) || fields.stream().allMatch(String::isEmpty);
    }

    private static boolean isComment(CharSequence line) {
        return line.charAt(0) == '#' || line.charAt(0) == '/';
    }

    /** Splits at separators outside quotes, and drops the quotes. */
    private static List<String> split(CharSequence line, char separator) {
        List<String> fields = new ArrayList<>();
        StringBuilder field = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i <= line.length(); i++) {
            char c = i < line.length() ? line.charAt(i) : separator;
            if (c == '"') {
                quoted = !quoted;
            } else if (c != separator || (quoted && i < line.length())) {
                field.append(c);
            } else if (separator != ' ' || !field.isEmpty()) {
                fields.add(field.toString().strip());
                field.setLength(0);
            }
        }
        return fields;
    }

    /** Reads the next line that is not empty, without leading blanks, and with plain blanks for tabs and the like. */
    private boolean nextLine() throws IOException {
        line.setLength(0);
        int gap = 0;
        for (int next = read(); next >= 0; next = read()) {
            char c = (char) next;
            if (previous == 0 || (previous == '\r' && c != '\n') || previous == '\n') {
                lineNumber++;
            }
            previous = c == 0 ? ' ' : c;
            boolean blank = c <= ' ' || c == WordScanner.BYTE_ORDER_MARK || c == WordScanner.NO_BREAK_SPACE;
            if (blank && line.isEmpty()) {
                if (++gap > WordScanner.MAX_GAP) {
                    throw new IOException(
                            "it is damaged: it has over " + WordScanner.MAX_GAP + " blank characters in a row");
                }
            } else if (c == '\r' || c == '\n') {
                break;
            } else if (line.append(blank ? ' ' : c).length() > MAX_LINE_LENGTH) {
                throw problem("is too long to be a point");
            }
        }
        return !line.isEmpty();
    }

    private int read() throws IOException {
        if (position >= filled) {
            position = 0;
            filled = text.read(buffer);
        }
        return filled > 0 ? buffer[position++] : -1;
    }
}
