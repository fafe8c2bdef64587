package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.MapPlacement;
import dev.lodestone.internal.terrain.field.MapTransform;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Which way round a file's samples go into a field, whose row 0 is north and whose column 0 is west.
 *
 * @param placement of the field, after reversing
 */
record GridOrientation(
        boolean reverseColumns,
        boolean reverseRows,
        @Nullable MapPlacement placement) {
    /** In degrees. Less is rounding in the file's numbers. */
    private static final double NOTABLE_ANGLE = 0.01;

    static GridOrientation of(FileMetadata file, int width, int depth, ReadOptions options, ReadWarnings warnings) {
        Boolean southUp = options.southUp();
        MapTransform map = file.transform;
        if (map == null || !map.isInvertible()) {
            if (map != null) {
                warnings.add("its map coordinates are unusable, so it has no georeference");
            }
            return new GridOrientation(file.eastFirst, southUp != null ? southUp : file.southFirst, null);
        }
        if (file.eastFirst || file.southFirst) {
            warnings.aboutRowOrder("its orientation tag is not applied, as its map coordinates say which way it lies");
        }
        boolean reverseColumns = map.xPerColumn() < -Math.abs(map.yPerColumn());
        map = reverseColumns ? map.withColumnsReversed(width) : map;
        boolean mirrored = map.determinant() > 0;
        map = mirrored ? map.withRowsReversed(depth) : map;
        warnOfRotation(map, warnings);
        return new GridOrientation(
                reverseColumns, southUp != null ? southUp : mirrored, file.located ? place(map, file.system) : null);
    }

    private static MapPlacement place(MapTransform map, @Nullable CoordinateSystem system) {
        if (system == null) {
            return new MapPlacement(map, false, "");
        }
        boolean fits = system.name().getBytes(StandardCharsets.UTF_8).length <= MapPlacement.MAX_SYSTEM_BYTES;
        return new MapPlacement(
                system.isGeographic() ? map.times(system.degreesPerUnit()) : map,
                system.isGeographic(),
                fits ? system.name() : "");
    }

    private static void warnOfRotation(MapTransform map, ReadWarnings warnings) {
        double rowAngle = Math.toDegrees(Math.atan2(map.yPerColumn(), map.xPerColumn()));
        double columnAngle = Math.toDegrees(Math.atan2(map.xPerRow(), -map.yPerRow()));
        if (Math.max(Math.abs(rowAngle), Math.abs(columnAngle)) > NOTABLE_ANGLE) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "its grid is rotated on the map, its rows by %.2f degrees and its columns by %.2f."
                            + " The georeference allows for that, but the terrain is not turned; for"
                            + " north at -z, convert it with gdalwarp",
                    rowAngle,
                    columnAngle));
        }
    }
}
