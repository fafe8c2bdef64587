package dev.lodestone.internal.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** What the GeoTIFF and GDAL tags say about cells and voids. */
final class GeoTiffTags {
    private static final int PIXEL_SCALE = 33_550;
    private static final int TIE_POINT = 33_922;
    private static final int TRANSFORMATION = 34_264;
    private static final int KEY_DIRECTORY = 34_735;
    private static final int GDAL_NODATA = 42_113;

    private static final int MODEL_TYPE_KEY = 1024;
    private static final int ANGULAR_UNIT_KEY = 2054;
    private static final int PROJECTED = 1;
    private static final int GEOGRAPHIC = 2;

    private GeoTiffTags() {}

    static boolean declaresNodata(TiffDirectory tags) throws IOException {
        return !tags.text(GDAL_NODATA).isEmpty();
    }

    static float nodata(TiffDirectory tags) throws IOException {
        WordScanner words = new WordScanner(
                new ByteArrayInputStream(tags.text(GDAL_NODATA).getBytes(StandardCharsets.UTF_8)), new byte[0]);
        try {
            return words.next() ? (float) words.number() : RowCollector.USUAL_NODATA;
        } catch (IOException e) {
            throw new IOException("its nodata tag is not a number; give HeightOptions.withNodata", e);
        }
    }

    static CellSize cells(TiffDirectory tags, int width, int depth) throws IOException {
        double[] scale = tags.numbers(PIXEL_SCALE);
        double[] matrix = tags.numbers(TRANSFORMATION);
        double x;
        double z;
        double west;
        double middle;
        if (scale.length >= 2) {
            double[] tie = tags.numbers(TIE_POINT);
            x = Math.abs(scale[0]);
            z = Math.abs(scale[1]);
            west = tie.length >= 6 ? tie[3] - tie[0] * scale[0] : 0;
            middle = tie.length >= 6 ? tie[4] + (tie[1] - depth / 2.0) * scale[1] : depth * z / 2;
        } else if (matrix.length == 16) {
            x = Math.hypot(matrix[0], matrix[4]);
            z = Math.hypot(matrix[1], matrix[5]);
            west = matrix[3];
            middle = matrix[7] + (matrix[4] * width + matrix[5] * depth) / 2;
        } else {
            return CellSize.UNIT;
        }
        return switch (key(tags, MODEL_TYPE_KEY)) {
            case PROJECTED -> new CellSize(x, z);
            case GEOGRAPHIC -> {
                double degrees = degreesIn(key(tags, ANGULAR_UNIT_KEY));
                yield CellSize.ofDegrees(x * degrees, z * degrees, middle * degrees);
            }
            default -> CellSize.ofUnknownUnit(x, z, west, middle - depth * z / 2, depth);
        };
    }

    /** By EPSG code: radians, minutes, seconds, and two names for grads. */
    private static double degreesIn(int angularUnit) {
        return switch (angularUnit) {
            case 9101 -> Math.toDegrees(1);
            case 9103 -> 1 / 60.0;
            case 9104 -> 1 / 3600.0;
            case 9105, 9106 -> 0.9;
            default -> 1;
        };
    }

    /** Keys come in fours after a header of four: id, where the value is, count and value. */
    private static int key(TiffDirectory tags, int id) throws IOException {
        double[] keys = tags.numbers(KEY_DIRECTORY);
        for (int i = 4; i + 3 < keys.length; i += 4) {
            if (keys[i] == id && keys[i + 1] == 0) {
                return (int) keys[i + 3];
            }
        }
        return 0;
    }
}
