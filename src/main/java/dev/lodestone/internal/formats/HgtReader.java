package dev.lodestone.internal.formats;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an SRTM tile: one degree square, big-endian 16-bit metres, named after its south-west corner. */
final class HgtReader {
    private static final Logger LOG = Logger.getLogger(HgtReader.class.getName());

    /** The greedy start finds the last tile name, which is the entry's rather than its archive's. */
    private static final Pattern TILE_NAME = Pattern.compile("(?is)^.*([NS])(\\d\\d)_?[EW]\\d{3}");

    private static final float VOID = -32_768;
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

    static DecodedField read(ByteSource source, ReadOptions options) throws IOException {
        boolean narrow = source.length() == 2L * HALF_WIDTH * ONE_SECOND;
        int depth = narrow ? ONE_SECOND : RawLayout.squareSide(source.length(), BinaryType.INT16);
        int width = narrow ? HALF_WIDTH : depth;
        if (depth == 0) {
            throw new IOException("its " + source.length() + " bytes are not a square of 16-bit samples, so it is cut"
                    + " off or no SRTM tile; those have 2884802 or 25934402 bytes");
        }
        RawLayout layout = new RawLayout(width, depth, BinaryType.INT16, ByteOrder.BIG_ENDIAN);
        CellSize cells = CellSize.ofDegrees(1.0 / (width - 1), 1.0 / (depth - 1), middleLatitude(source, options));
        return layout.read(source, VOID, cells, options);
    }

    private static double middleLatitude(ByteSource source, ReadOptions options) {
        Matcher name = TILE_NAME.matcher(source.name());
        if (name.find()) {
            return Integer.parseInt(name.group(2)) * (name.group(1).equalsIgnoreCase("S") ? -1 : 1) + 0.5;
        }
        if (options.cellSizeX() == 0) {
            LOG.log(
                    Level.WARNING,
                    "{0} is not named like N45E006.hgt, so its cells are those at the equator;"
                            + " rename it or give HeightOptions.withCellSize",
                    source.name());
        }
        return 0;
    }
}
