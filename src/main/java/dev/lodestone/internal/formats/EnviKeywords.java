package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.MapTransform;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the keywords of an ENVI header state about the first band. */
final class EnviKeywords {
    /** The projection, then a pixel's column and row counted from 1, its x and y, and the cell sizes. */
    private static final int MAP_INFO_PARTS = 7;

    private EnviKeywords() {}

    static BinaryType sampleType(HeaderKeywords header) throws IOException {
        long code = header.count(-1, "data type");
        return switch ((int) Math.min(code, Integer.MAX_VALUE)) {
            case 1 -> BinaryType.UINT8;
            case 2 -> BinaryType.INT16;
            case 3 -> BinaryType.INT32;
            case 4 -> BinaryType.FLOAT32;
            case 5 -> BinaryType.FLOAT64;
            case 12 -> BinaryType.UINT16;
            case 13 -> BinaryType.UINT32;
            default ->
                throw new IOException(
                        "its ENVI data type " + code + " is not supported; convert it with gdal_translate -ot Float32");
        };
    }

    static void describe(HeaderKeywords header, ReadContext context) throws IOException {
        FileMetadata stated = context.stated;
        stated.nodata = header.number("data ignore value");
        stated.scale = first(header.text("data gain values"));
        stated.offset = first(header.text("data offset values"));
        stated.setHeightUnit(header.text("data units"), context.warnings);
        String system = header.text("coordinate system string");
        if (!system.isEmpty()) {
            ProjectionText.parseEmbedded(system, "its header", stated, context.warnings);
        }
        if (!header.text("map info").isEmpty()) {
            describeMap(header.text("map info"), context);
        }
    }

    private static void describeMap(String info, ReadContext context) throws IOException {
        String[] parts = info.split(",", -1);
        if (parts.length < MAP_INFO_PARTS) {
            throw new IOException("the map info in its header is cut off: " + ReadWarnings.quote(info));
        }
        double[] n = new double[MAP_INFO_PARTS];
        for (int i = 1; i < n.length; i++) {
            n[i] = TextNumbers.parse(parts[i]);
        }
        HeaderKeywords named = HeaderKeywords.ofAssignments(info.replace(',', '\n'));
        double degrees = named.numberOr(0, "rotation");
        double cosine = Math.cos(Math.toRadians(degrees));
        double sine = Math.sin(Math.toRadians(degrees));
        // GDAL writes a south-up grid as half a turn.
        MapTransform map = Math.abs(degrees) == 180
                ? MapTransform.northUp(n[3], n[4], n[5], -n[6])
                : new MapTransform(n[3], n[4], cosine * n[5], sine * n[5], sine * n[6], -cosine * n[6]);
        context.stated.setCornerTransform(map.startingAt(1 - n[1], 1 - n[2]));
        String projection = parts[0].strip();
        if (!projection.equalsIgnoreCase("Arbitrary") && context.stated.system == null) {
            String usual = projection.matches("(?i)geographic.*") ? "degrees" : "metres";
            Map<String, String> system =
                    Map.of("projection", projection, "units", named.values().getOrDefault("units", usual));
            ProjectionText.describe(new HeaderKeywords(system), context.stated, context.warnings);
        }
    }

    private static @Nullable Double first(String list) throws IOException {
        return list.isEmpty() ? null : TextNumbers.parse(list.split(",", 2)[0]);
    }
}
