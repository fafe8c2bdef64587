package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.MapTransform;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an SRTM tile: one degree square, big-endian 16-bit metres, named after its south-west corner. */
final class HgtReader {
    /** The greedy start finds the last tile name, which is the entry's rather than its archive's. */
    private static final Pattern TILE_NAME = Pattern.compile("(?is)^.*([NS])(\\d\\d)_?([EW])(\\d{3})");

    private static final double VOID = -32_768;
    private static final int THREE_SECONDS = 1201;
    private static final int ONE_SECOND = 3601;

    /** Beyond 50 degrees of latitude, some one-second tiles keep only every other column. */
    private static final int HALF_WIDTH = 1801;

    private HgtReader() {}

    /** Tells whether a file with some other extension has both the name and the length of a tile. */
    static boolean recognises(ByteSource source) {
        int side = RawLayout.squareSide(source.length(), BinaryType.INT16);
        return (side == THREE_SECONDS || side == ONE_SECOND)
                && TILE_NAME.matcher(source.name()).find();
    }

    static DecodedField read(ReadContext context) throws IOException {
        ByteSource source = context.source;
        boolean narrow = source.length() == 2L * HALF_WIDTH * ONE_SECOND;
        int depth = narrow ? ONE_SECOND : RawLayout.squareSide(source.length(), BinaryType.INT16);
        int width = narrow ? HALF_WIDTH : depth;
        if (depth == 0) {
            throw new IOException("its " + source.length() + " bytes are not a square of 16-bit samples, so it is cut"
                    + " off or no SRTM tile; those have 2884802 or 25934402 bytes");
        }
        describe(context, width, depth);
        return new RawLayout(width, depth, BinaryType.INT16, ByteOrder.BIG_ENDIAN).read(context);
    }

    /** The outer samples lie on the whole degrees. */
    private static void describe(ReadContext context, int width, int depth) {
        FileMetadata stated = context.stated;
        Matcher name = TILE_NAME.matcher(context.source.name());
        stated.located = name.find();
        double west = stated.located ? degrees(name.group(3), name.group(4)) : 0;
        double north = stated.located ? degrees(name.group(1), name.group(2)) + 1 : 0.5;
        stated.transform = MapTransform.northUp(west, north, 1.0 / (width - 1), 1.0 / (depth - 1));
        stated.system = CoordinateSystem.geographic(CoordinateSystem.EPSG + "4326", 1, Ellipsoid.WGS_84);
        stated.heightUnit = LengthUnit.METRE;
        stated.nodata = VOID;
        if (!context.metadata().located) {
            context.warnings.aboutCells("it is not named like N45E006.hgt, so its cells are those at the equator");
        }
    }

    private static int degrees(String hemisphere, String digits) {
        return Integer.parseInt(digits) * (hemisphere.matches("[SWsw]") ? -1 : 1);
    }
}
