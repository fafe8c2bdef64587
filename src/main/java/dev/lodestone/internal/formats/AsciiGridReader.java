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
    private final Map<String, String> header = new HashMap<>();

    private AsciiGridReader(WordScanner words) {
        this.words = words;
    }

    static boolean recognises(byte[] head) {
        return START.matcher(new String(head, WordScanner.charset(head))).lookingAt();
    }

    static DecodedField read(ReadContext context) throws IOException {
        ByteSource source = context.source;
        try (InputStream in = source.open()) {
            AsciiGridReader reader = new AsciiGridReader(new WordScanner(in, source.head()));
            reader.readHeader();
            return reader.readRows(context);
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
            // Parsing it now lets an error name the line.
            words.number();
            header.put(keyword, words.lowerCase());
        }
    }

    private DecodedField readRows(ReadContext context) throws IOException {
        long fileLength = context.source.length();
        long columns = count("ncols");
        long lines = count("nrows");
        RowCollector.checkSize(columns, lines, context.options);
        int width = (int) columns;
        int depth = (int) lines;
        if (2L * width * depth > fileLength) {
            throw new IOException(
                    "it is cut off: " + fileLength + " bytes cannot hold " + width + " x " + depth + " values");
        }
        EsriGridKeywords.describe(new HeaderKeywords(header), depth, context);
        if (context.metadata().transform == null && context.options.cellSizeX() == 0) {
            throw new IOException("its header has neither cellsize nor dx and dy; give HeightOptions.withCellSize");
        }
        RowCollector rows = new RowCollector(context, width, depth);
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
        return rows.finish();
    }

    private long count(String keyword) throws IOException {
        if (!header.containsKey(keyword)) {
            String lack = "the ASCII grid's header has no " + keyword;
            throw words.atEnd() ? new IOException(lack) : words.problem("is no keyword, and " + lack + " before it");
        }
        return new HeaderKeywords(header).count(-1, keyword);
    }
}
