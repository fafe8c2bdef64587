package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.WorldHeader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/** Picks the reader for a file: by content where content tells, and otherwise by name. */
final class FormatDetector {
    private static final Set<String> EXTENSIONS =
            Set.of("png", "tif", "tiff", "asc", "hgt", "raw", "r8", "r16", "r32", "f32", "lwf");

    private FormatDetector() {}

    static boolean isHeightExtension(String extension) {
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
        if (AsciiGridReader.recognises(head)) {
            return AsciiGridReader.read(source, options);
        }
        return readByName(source, options);
    }

    private static DecodedField readByName(ByteSource source, ReadOptions options) throws IOException {
        return switch (source.extension()) {
            case "hgt" -> HgtReader.read(source, options);
            case "raw", "r8", "r16", "r32", "f32" -> RawReader.read(source, options);
            case "asc" -> AsciiGridReader.read(source, options);
            case "png", "tif", "tiff", "lwf", "zip", "gz" ->
                throw new IOException("it does not start as a ." + source.extension()
                        + " file does, nor as any other height file; it is damaged or mislabelled");
            default -> {
                if (options.rawWidth() > 0 || options.rawSampleType() != null) {
                    yield RawReader.read(source, options);
                }
                if (HgtReader.recognises(source)) {
                    yield HgtReader.read(source, options);
                }
                throw new IOException("it is not a PNG, GeoTIFF, ESRI ASCII grid or SRTM .hgt file; if it holds bare"
                        + " samples, give HeightOptions.withRawSampleType, and withRawSize unless it is square");
            }
        };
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
