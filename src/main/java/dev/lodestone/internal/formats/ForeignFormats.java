package dev.lodestone.internal.formats;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises common formats that are not read here, to give the command that converts each. */
final class ForeignFormats {
    private static final String GDAL = "gdal_translate %s heights.tif";

    /**
     * One format.
     *
     * @param signature a regular expression for the first bytes, read as Latin-1; empty if there is none
     * @param extensions a regular expression for those that mean this format, also without the signature
     * @param command with %s for the file
     */
    private record ForeignFormat(String name, String signature, String extensions, String command) {
        ForeignFormat(String name, String signature, String extensions) {
            this(name, signature, extensions, GDAL);
        }

        String advice(ByteSource source) {
            String file = source.fileName().matches("[\\w.+-]+") ? source.fileName() : '"' + source.fileName() + '"';
            return "it is " + name + ", which is not read here; convert it with: " + command.replace("%s", file);
        }
    }

    private static final List<ForeignFormat> FORMATS = List.of(
            new ForeignFormat("an OpenEXR image", "v/1\\x01", "exr", "oiiotool %s --ch 0 -d float -o heights.tif"),
            new ForeignFormat("a DTED tile", "UHL1|(VOL|HDR)1.{76}(HDR|UHL)1", "dt[0-2]"),
            new ForeignFormat("a USGS DEM", "[ -~]{150} {5}[14] {5}[0-3]", "dem"),
            new ForeignFormat("a Terragen terrain", "TERRAGENTERRAIN", "ter"),
            new ForeignFormat("a Binary Terrain (BT) file", "binterr", "bt"),
            new ForeignFormat("a GDAL virtual raster (VRT)", ".{0,200}<VRTDataset", "vrt"),
            new ForeignFormat("a LERC tile", "Lerc2 |CntZImage ", "lerc[12]?"),
            new ForeignFormat("a netCDF file", "CDF[\\x01\\x02\\x05]", "nc"),
            new ForeignFormat("an HDF, netCDF-4 or BAG file", "\\x89HDF|\\x0e\\x03\\x13\\x01", "h5|hdf|bag"),
            new ForeignFormat("an ERDAS Imagine raster", "EHFA_HEADER_TAG", "img"),
            new ForeignFormat("a GeoPackage or MBTiles database", "SQLite format 3", "gpkg|mbtiles"),
            new ForeignFormat("a Surfer grid", "DSAA|DSBB|DSRB", "grd"),
            new ForeignFormat("a GRASS ASCII grid", "(north|south):", ""),
            new ForeignFormat("a GRIB file", "GRIB", "gri?b2?"),
            new ForeignFormat("a Leveller terrain", "trrn", ""),
            new ForeignFormat("an HF2 height field", "HF2\\x00", "hf[2z]"),
            new ForeignFormat("a PDS or ISIS image", "PDS_VERSION_ID|Object = IsisCube", "cub|lbl"),
            new ForeignFormat("a SAGA grid", "", "sdat"),
            new ForeignFormat("an Idrisi raster", "", "rst"),
            new ForeignFormat("part of an Arc/Info binary grid", "", "adf"),
            new ForeignFormat("a JPEG 2000 image", "\\x00{3}\\x0cjP  |\\xffO\\xffQ", "jp2"),
            new ForeignFormat("a JPEG image", "\\xff\\xd8\\xff", "jpe?g"),
            new ForeignFormat("a WebP image", "RIFF.{4}WEBP", "webp"),
            new ForeignFormat("a BMP image", "BM.{4}\\x00{4}", "bmp"),
            new ForeignFormat("a GIF image", "GIF8[79]a", "gif"),
            new ForeignFormat("a PGM or PPM image", "P[56]\\s", "p[gp]m"),
            new ForeignFormat(
                    "a LAS or LAZ point cloud",
                    "LASF",
                    "la[sz]",
                    "pdal translate %s heights.tif --writers.gdal.resolution=1 --writers.gdal.output_type=min"),
            new ForeignFormat("a 7-Zip or RAR archive", "7z\\xbc\\xaf|Rar!", "", "7z x %s"),
            new ForeignFormat("a bzip2 archive", "BZh\\d1AY", "", "bunzip2 %s"),
            new ForeignFormat("an xz archive", "\\xfd7zXZ", "", "unxz %s"),
            new ForeignFormat("a tar archive", ".{257}ustar", "", "tar xf %s"));

    private ForeignFormats() {}

    static boolean hasExtension(String extension) {
        return !extension.isEmpty() && FORMATS.stream().anyMatch(format -> extension.matches(format.extensions));
    }

    static @Nullable String adviceBySignature(ByteSource source, byte[] head) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        return advice(
                source,
                format -> !format.signature.isEmpty()
                        && Pattern.compile(format.signature, Pattern.DOTALL)
                                .matcher(start)
                                .lookingAt());
    }

    static @Nullable String adviceByExtension(ByteSource source) {
        String advice = advice(
                source,
                format -> !format.extensions.isEmpty() && source.extension().matches(format.extensions));
        // GTOPO30 and ENVI give these extensions to bare samples.
        return advice != null && source.extension().matches("dem|img")
                ? "it has no .hdr beside it, so by its name " + advice
                : advice;
    }

    private static @Nullable String advice(ByteSource source, Predicate<ForeignFormat> test) {
        return FORMATS.stream()
                .filter(test)
                .findFirst()
                .map(format -> format.advice(source))
                .orElse(null);
    }
}
