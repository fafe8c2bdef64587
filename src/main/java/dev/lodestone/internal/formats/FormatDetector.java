package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.WorldHeader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/** Picks the reader for a file: by content where content tells, and otherwise by name. */
final class FormatDetector {
    private static final Set<String> EXTENSIONS = Set.of(
            "png", "tif", "tiff", "asc", "hgt", "raw", "r8", "r16", "r32", "f32", "lwf", "bil", "bip", "bsq", "flt");

    private FormatDetector() {}

    static boolean isGridExtension(String extension) {
        return EXTENSIONS.contains(extension);
    }

    static DecodedField read(ByteSource source, ReadOptions options) throws IOException {
        byte[] head = source.head();
        if (isZip(head)) {
            return readPlain(ArchiveReader.unzip(source), options);
        }
        return readPlain(isGzip(head) ? ArchiveReader.gunzip(source) : source, options);
    }

    private static DecodedField readPlain(ByteSource source, ReadOptions options) throws IOException {
        byte[] head = source.head();
        if (head.length == 0) {
            throw new IOException("it is empty");
        }
        if (isZip(head) || isGzip(head)) {
            throw new IOException("it is an archive inside an archive; unpack the outer one");
        }
        if (startsWith(head, WorldHeader.SIGNATURE)) {
            return WorldFileReader.read(source, options);
        }
        if (startsWith(head, "\211PNG\r\n\032\n")) {
            return PixelDecoder.read(source, options, PngReader::read);
        }
        if (startsWith(head, "II*\0", "MM\0*", "II+\0", "MM\0+")) {
            return PixelDecoder.read(source, options, TiffReader::read);
        }
        if (source.extension().equals("hdr") && !startsWith(head, "#?")) {
            throw new IOException("it is only a header; read the .bil, .flt or other file of samples beside it");
        }
        try (ReadContext context = new ReadContext(source, options)) {
            return AsciiGridReader.recognises(head) ? AsciiGridReader.read(context) : readUnmarked(context, head);
        }
    }

    /**
     * Bare samples can start with any bytes, so another format's signature counts only once they have been ruled out.
     */
    private static DecodedField readUnmarked(ReadContext context, byte[] head) throws IOException {
        try {
            return readByName(context, head);
        } catch (IOException e) {
            String advice = ForeignFormats.adviceBySignature(context.source, head);
            throw advice == null ? e : new IOException(advice, e);
        }
    }

    private static DecodedField readByName(ReadContext context, byte[] head) throws IOException {
        ByteSource source = context.source;
        return switch (source.extension()) {
            case "hgt" -> HgtReader.read(context);
            case "xyz" -> XyzReader.read(context);
            case "asc" -> XyzPoints.recognises(head) ? XyzReader.read(context) : AsciiGridReader.read(context);
            case "png", "tif", "tiff", "lwf", "zip", "gz" ->
                throw new IOException("it does not start as a ." + source.extension()
                        + " file does, nor as any other height file; it is damaged or mislabelled");
            default -> readOther(context, head);
        };
    }

    private static DecodedField readOther(ReadContext context, byte[] head) throws IOException {
        ByteSource source = context.source;
        boolean describedByOptions = context.options.rawWidth() > 0 || context.options.rawSampleType() != null;
        if (!describedByOptions && XyzPoints.recognises(head)) {
            return XyzReader.read(context);
        }
        String header = BilReader.findHeader(context);
        if (header != null) {
            return BilReader.read(context, header);
        }
        if (describedByOptions || source.extension().matches("raw|r8|r16|r32|f32")) {
            return RawReader.read(context);
        }
        if (HgtReader.recognises(source)) {
            return HgtReader.read(context);
        }
        if (source.extension().matches("bil|bip|bsq|flt")) {
            throw new IOException(
                    "its header " + source.stem() + ".hdr is missing or gives no size; put it beside the file, or give"
                            + " HeightOptions.withRawSize and withRawSampleType");
        }
        if (source.extension().equals("csv")) {
            throw new IOException("it is no list of x, y and z: " + XyzPoints.whyNotPoints(head));
        }
        String advice = ForeignFormats.adviceByExtension(source);
        throw new IOException(
                advice != null
                        ? advice
                        : "it is not a PNG, GeoTIFF, ESRI ASCII grid, XYZ grid or SRTM .hgt file, and has no .hdr;"
                                + " if it holds bare samples, give HeightOptions.withRawSampleType, and"
                                + " withRawSize unless it is square");
    }

    private static boolean isZip(byte[] head) {
        return startsWith(head, "PK\3\4", "PK\5\6");
    }

    private static boolean isGzip(byte[] head) {
        return startsWith(head, "\037\213\010");
    }

    private static boolean startsWith(byte[] head, String... signatures) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        for (String signature : signatures) {
            if (text.startsWith(signature)) {
                return true;
            }
        }
        return false;
    }
}
