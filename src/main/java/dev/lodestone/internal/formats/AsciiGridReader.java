package dev.lodestone.internal.formats;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads an ESRI ASCII grid: keywords with a value each, in any order, and then the rows from north to south. */
final class AsciiGridReader {
    private static final String KEYWORDS = "ncols|nrows|[xy]llcorner|[xy]llcent(er|re)|cellsize|d[xy]|nodata(_value)?";
    private static final Pattern KEYWORD = Pattern.compile(KEYWORDS);
    private static final Pattern START = Pattern.compile("(?i)\\x{feff}?\\s*(" + KEYWORDS + ")\\h");

    private final WordScanner words;
    private final Map<String, Double> header = new HashMap<>();

    private AsciiGridReader(WordScanner words) {
        this.words = words;
    }

    static boolean recognises(byte[] head) {
        return START.matcher(new String(head, WordScanner.charset(head))).lookingAt();
    }

    static DecodedField read(ByteSource source, ReadOptions options) throws IOException {
        try (InputStream in = source.open()) {
            AsciiGridReader reader = new AsciiGridReader(new WordScanner(in, source.head()));
            reader.readHeader();
            return reader.readRows(source.length(), options);
        }
    }

    private void readHeader() throws IOException {
        while (words.next() && KEYWORD.matcher(words.lowerCase()).matches()) {
            String keyword = words.lowerCase().replace("centre", "center").replace("_value", "");
            if (header.containsKey(keyword)) {
                throw words.problem("appears twice");
            }
            if (!words.next()) {
                throw new IOException("it is cut off after '" + keyword + "'");
            }
            header.put(keyword, words.number());
        }
    }

    private DecodedField readRows(long fileLength, ReadOptions options) throws IOException {
        long columns = count("ncols");
        long lines = count("nrows");
        RowCollector.checkSize(columns, lines, options);
        int width = (int) columns;
        int depth = (int) lines;
        if (2L * width * depth > fileLength) {
            throw new IOException(
                    "it is cut off: " + fileLength + " bytes cannot hold " + width + " x " + depth + " values");
        }
        CellSize cells = options.cellSizeX() > 0 ? CellSize.UNIT : cells(depth);
        float nodata = header.getOrDefault("nodata", (double) RowCollector.USUAL_NODATA)
                .floatValue();
        RowCollector rows = new RowCollector(width, depth, nodata, options);
        float[] row = new float[width];
        for (int z = 0; z < depth; z++) {
            for (int x = 0; x < width; x++) {
                if (words.atEnd()) {
                    throw new IOException("it is cut off: it has " + ((long) z * width + x) + " values, but ncols "
                            + width + " and nrows " + depth + " need " + columns * lines);
                }
                row[x] = (float) words.number();
                words.next();
            }
            rows.add(row);
        }
        if (!words.atEnd()) {
            throw words.problem("is more than the values that ncols " + width + " and nrows " + depth + " announce");
        }
        return rows.finish(cells);
    }

    private long count(String keyword) throws IOException {
        Double value = header.get(keyword);
        if (value == null) {
            String lack = "the ASCII grid's header has no " + keyword;
            throw words.atEnd() ? new IOException(lack) : words.problem("is no keyword, and " + lack + " before it");
        }
        if (value != Math.rint(value)) {
            throw new IOException(keyword + " must be a whole number, but is " + value);
        }
        return value.longValue();
    }

    private CellSize cells(int depth) throws IOException {
        Double x = header.getOrDefault("dx", header.get("cellsize"));
        Double z = header.getOrDefault("dy", header.get("cellsize"));
        if (x == null || z == null) {
            throw new IOException("its header has neither cellsize nor dx and dy; give HeightOptions.withCellSize");
        }
        return CellSize.ofUnknownUnit(x, Math.abs(z), corner("x", x), corner("y", Math.abs(z)), depth);
    }

    private double corner(String axis, double cell) {
        Double centre = header.get(axis + "llcenter");
        return centre != null ? centre - cell / 2 : header.getOrDefault(axis + "llcorner", 0.0);
    }
}
