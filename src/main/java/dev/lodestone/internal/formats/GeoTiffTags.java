package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.MapTransform;
import java.io.IOException;

/** Reads what the tags of TIFF, GeoTIFF and GDAL state about a grid's place, direction, scale and voids. */
final class GeoTiffTags {
    private static final int PIXEL_SCALE = 33_550;
    private static final int TIE_POINT = 33_922;
    private static final int TRANSFORMATION = 34_264;
    private static final int GDAL_METADATA = 42_112;
    private static final int GDAL_NODATA = 42_113;
    private static final int RATIONAL_POLYNOMIALS = 50_844;

    /** A column, row and value, and the x, y and z that they stand for. */
    private static final int TIE_NUMBERS = 6;

    private final TiffDirectory tags;
    private final ReadOptions options;
    private final FileMetadata stated;
    private final ReadWarnings warnings;

    private GeoTiffTags(TiffDirectory tags, ReadContext context) {
        this.tags = tags;
        options = context.options;
        stated = context.stated;
        warnings = context.warnings;
    }

    static void describe(TiffDirectory tags, ReadContext context) throws IOException {
        GeoTiffTags reader = new GeoTiffTags(tags, context);
        reader.readGdalTags();
        try {
            reader.readOrientation();
            GeoTiffKeys keys = new GeoTiffKeys(tags);
            keys.describe(context.stated, context.warnings);
            reader.readTransform(keys);
        } catch (IOException e) {
            if (context.options.cellSizeX() == 0) {
                throw e;
            }
            context.warnings.add("its GeoTIFF tags are not applied, because " + HeightFileReader.cause(e));
        }
    }

    private void readGdalTags() throws IOException {
        try {
            String xml = tags.text(GDAL_METADATA);
            if (!xml.isEmpty()) {
                GdalXml.parse(xml, stated, warnings);
            }
        } catch (IOException e) {
            warnings.aboutHeights(
                    "any scale or unit in its GDAL metadata is not applied, because " + HeightFileReader.cause(e));
        }
        String nodata = tags.text(GDAL_NODATA);
        if (TextNumbers.isNumber(nodata)) {
            stated.nodata = TextNumbers.parse(nodata);
        } else if (!nodata.isEmpty() && options.nodata() == null) {
            throw new IOException("its nodata tag is not a number; give HeightOptions.withNodata");
        }
    }

    /** Orientations 1 to 4 start at the top left, top right, bottom right and bottom left. 5 to 8 store columns. */
    private void readOrientation() throws IOException {
        int orientation = tags.integer(TiffDirectory.ORIENTATION, 1);
        stated.eastFirst = orientation == 2 || orientation == 3;
        stated.southFirst = orientation == 3 || orientation == 4;
        if (orientation > 4) {
            warnings.add("its orientation tag " + orientation
                    + " swaps rows and columns, which is not applied; save it upright");
        }
    }

    private void readTransform(GeoTiffKeys keys) throws IOException {
        double[] scale = tags.numbers(PIXEL_SCALE);
        double[] matrix = tags.numbers(TRANSFORMATION);
        double[] ties = tags.numbers(TIE_POINT);
        if (scale.length >= 2) {
            stated.located = ties.length >= TIE_NUMBERS;
            double[] tie = stated.located ? ties : new double[TIE_NUMBERS];
            double cellY = scale[1];
            if (cellY < 0) {
                warnings.aboutRowOrder("its negative pixel scale in y is taken to mean south-up, as GeoTIFF says,"
                        + " though some programs write it for north-up");
                cellY = Boolean.FALSE.equals(options.southUp()) ? -cellY : cellY;
            }
            MapTransform map =
                    MapTransform.northUp(tie[3], tie[4], scale[0], cellY).startingAt(-tie[0], -tie[1]);
            stated.transform = keys.pixelIsPoint() ? map : map.startingAt(0.5, 0.5);
            double scaleZ = scale.length > 2 ? scale[2] : 0;
            takeVerticalScale(scaleZ, tie[5] - tie[2] * scaleZ, keys);
        } else if (matrix.length == 16) {
            MapTransform map = new MapTransform(matrix[3], matrix[7], matrix[0], matrix[4], matrix[1], matrix[5]);
            stated.setCornerTransform(keys.pixelIsPoint() ? map.startingAt(-0.5, -0.5) : map);
            takeVerticalScale(matrix[10], matrix[11], keys);
        } else if (ties.length > 0 || tags.has(RATIONAL_POLYNOMIALS)) {
            warnings.aboutCells(
                    "its control points are not applied, so they give no cell size (gdalwarp applies them)");
        }
    }

    /** Some programs repeat the cell size as the scale in z, so GDAL trusts it only with a vertical system, as here. */
    private void takeVerticalScale(double scale, double offset, GeoTiffKeys keys) {
        boolean neutral = (scale == 0 || scale == 1) && offset == 0;
        if (neutral || stated.scale != null || stated.offset != null) {
            return;
        }
        if (keys.hasVerticalSystem() && scale != 0) {
            stated.scale = scale;
            stated.offset = offset;
        } else {
            warnings.aboutHeights("its scale in z of " + scale + " and offset of " + offset
                    + " are not applied, as it has no vertical coordinate system");
        }
    }
}
