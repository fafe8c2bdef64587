package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.MapTransform;
import java.io.IOException;

/** The keywords for position and voids that ESRI's ASCII grids and .hdr files share. */
final class EsriGridKeywords {
    private EsriGridKeywords() {}

    static void describe(HeaderKeywords header, int depth, ReadContext context) throws IOException {
        FileMetadata stated = context.stated;
        stated.nodata = header.number("nodata", "nodata_value");
        Double cellX = header.number("dx", "xdim", "cellsize");
        Double cellY = header.number("dy", "ydim", "cellsize");
        if (cellX == null || cellY == null) {
            if (header.text("ulxmap").isEmpty()) {
                return;
            }
            // The format's defaults.
            cellX = cellX == null ? 1 : cellX;
            cellY = cellY == null ? 1 : cellY;
        }
        Double top = header.number("ulymap");
        if (cellY < 0) {
            context.warnings.aboutRowOrder(
                    "its cell size in y is negative, but its first row is taken to be north, as the format says");
            cellY = -cellY;
        }
        double west = header.numberOr(header.numberOr(0, "xllcorner") + cellX / 2, "ulxmap", "xllcenter");
        double south = header.numberOr(header.numberOr(0, "yllcorner") + cellY / 2, "yllcenter");
        stated.transform = MapTransform.northUp(west, top != null ? top : south + (depth - 1) * cellY, cellX, cellY);
        stated.located = !header.text("ulxmap", "xllcenter", "xllcorner").isEmpty()
                && !header.text("ulymap", "yllcenter", "yllcorner").isEmpty();
    }
}
