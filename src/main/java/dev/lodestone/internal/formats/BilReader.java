package dev.lodestone.internal.formats;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the first band of bare samples that a .hdr file describes: ESRI's .bil, .bip, .bsq and .flt, and ENVI's. */
final class BilReader {
    /** Bounds the buffer for one row of a file whose bands are interleaved by pixel. */
    private static final int MAX_BANDS = 1000;

    private static final Pattern SIZE_KEYWORD = Pattern.compile("(?im)^\\h*+(ncols|cols|samples)\\b");

    /** Keywords that no specification defines, and that may still change what the samples mean. */
    private static final Pattern UNAPPLIED = Pattern.compile(".*(scale|offset|factor|gain|rotation).*");

    private final ReadContext context;
    private final ReadOptions options;
    private final HeaderKeywords header;
    private final boolean envi;

    private BilReader(ReadContext context, String text) {
        this.context = context;
        options = context.options;
        envi = text.stripLeading().startsWith("ENVI");
        header = envi ? HeaderKeywords.ofAssignments(text) : HeaderKeywords.ofLines(text);
    }

    /** Returns the text of the file's header, or null if it has none. */
    static @Nullable String findHeader(ReadContext context) throws IOException {
        ByteSource source = context.source;
        for (String stem : List.of(source.fileName(), source.stem())) {
            ByteSource file = source.sideFile(stem, "hdr");
            // Radiance images have the same extension.
            if (file != null && !WordScanner.decode(file.head()).startsWith("#?")) {
                String text = file.text();
                if (SIZE_KEYWORD.matcher(text).find()) {
                    return text;
                }
                context.warnings.add(file.fileName() + " is not applied, because it gives no size");
            }
        }
        return null;
    }

    static DecodedField read(ReadContext context, String header) throws IOException {
        return new BilReader(context, header).read();
    }

    private DecodedField read() throws IOException {
        long width = options.rawWidth() > 0 ? options.rawWidth() : header.count(-1, "ncols", "cols", "samples");
        long depth = options.rawWidth() > 0 ? options.rawDepth() : header.count(-1, "nrows", "rows", "lines");
        RowCollector.checkSize(width, depth, options);
        long bands = header.count(1, "nbands", "bands");
        if (bands < 1 || bands > MAX_BANDS) {
            throw new IOException("its header gives " + bands + " bands, but 1 to " + MAX_BANDS + " are allowed");
        }
        if (bands > 1) {
            context.warnings.aboutBands(bands);
        }
        BinaryType type = options.rawSampleType();
        if (type == null) {
            type = envi ? EnviKeywords.sampleType(header) : sampleType(width * depth * bands);
        }
        RawLayout layout = layout((int) width, (int) depth, (int) bands, type);
        if (envi) {
            EnviKeywords.describe(header, context);
        } else {
            EsriGridKeywords.describe(header, layout.depth(), context);
            ProjectionText.describe(header, context.stated, context.warnings);
            header.values().keySet().stream()
                    .filter(UNAPPLIED.asMatchPredicate())
                    .forEach(keyword -> context.warnings.aboutHeights(
                            "the keyword " + ReadWarnings.quote(keyword) + " in its header is not applied"));
        }
        return layout.read(context);
    }

    private BinaryType sampleType(long samples) throws IOException {
        boolean flt = context.source.extension().equals("flt");
        long fitting = (context.source.length() - header.count(0, "skipbytes")) / samples * Byte.SIZE;
        long bits = header.count(flt ? Float.SIZE : Math.max(Byte.SIZE, fitting), "nbits");
        String stated = header.text("pixeltype").toLowerCase(Locale.ROOT);
        boolean floats =
                stated.startsWith("f") || (stated.isEmpty() && (bits == Double.SIZE || (flt && bits == Float.SIZE)));
        // The format's default is unsigned, but files such as GTOPO30 show their sign only by their nodata value.
        boolean negativeNodata = header.numberOr(0, "nodata", "nodata_value") < 0;
        boolean signed = stated.isEmpty() ? negativeNodata : !stated.startsWith("u");
        String name = (floats ? "FLOAT" : signed ? "INT" : "UINT") + bits;
        BinaryType type = Arrays.stream(BinaryType.values())
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IOException(
                        "its samples of " + name + " are not supported; convert it with gdal_translate -ot Float32"));
        if (stated.isEmpty() && (type == BinaryType.UINT16 || (bits == Integer.SIZE && !floats))) {
            context.warnings.addGuess(
                    "its header has no pixeltype, and its samples are taken to be " + type, "withRawSampleType");
        }
        return type;
    }

    private ByteOrder byteOrder(BinaryType type) throws IOException {
        ByteOrder given = options.rawByteOrder();
        if (given != null) {
            return given;
        }
        String stated = header.text("byteorder", "byte_order", "byte order");
        if (stated.isEmpty() && type.bytes > 1) {
            context.warnings.addGuess(
                    "its header has no byte order, and it is taken to be little-endian", "withRawByteOrder");
        }
        // Intel or least significant byte first; Motorola or most significant.
        if (!stated.matches("(?i)|[01]|[ilmb].*")) {
            throw new IOException("its header has the unknown byte order " + ReadWarnings.quote(stated)
                    + "; give HeightOptions.withRawByteOrder");
        }
        return stated.matches("(?i)1|[mb].*") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    private RawLayout layout(int width, int depth, int bands, BinaryType type) throws IOException {
        String interleave = header.text("layout", "interleave").toLowerCase(Locale.ROOT);
        interleave = interleave.isEmpty() ? context.source.extension() : interleave;
        boolean byPixel = interleave.equals("bip");
        boolean sequential = interleave.equals("bsq");
        long packed = (long) width * type.bytes;
        // The header's padding is for its own size and type, so it does not hold if options replace those.
        boolean padded = options.rawWidth() == 0 && options.rawSampleType() == null;
        double bandRow = padded && !byPixel ? Math.max(packed, header.count(0, "bandrowbytes")) : packed;
        double row = sequential ? bandRow : Math.max(bandRow * bands, padded ? header.numberOr(0, "totalrowbytes") : 0);
        long start = header.count(0, "skipbytes", "header offset");
        double expected = (double) start
                + row * depth * (sequential ? bands : 1)
                + (sequential ? header.numberOr(0, "bandgapbytes") * (bands - 1) : 0);
        double length = (double) context.source.length();
        String sizes = "its header describes " + width + " x " + depth + " samples of " + type + " in "
                + (long) expected + " bytes, but it has " + (long) length;
        if (!(Math.max(expected, (double) start + row * depth) <= length)) {
            throw new IOException("it is cut off, or the header is another file's: " + sizes);
        }
        if (expected < length) {
            context.warnings.addGuess(sizes + "; the rest is ignored", "withRawSize and withRawSampleType");
        }
        int sampleStride = type.bytes * (byPixel ? bands : 1);
        RandomAccessBytes.checkHeap((long) width * sampleStride, "convert it with gdal_translate -b 1");
        return new RawLayout(width, depth, type, byteOrder(type), start, sampleStride, (long) row);
    }
}
