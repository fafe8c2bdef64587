package dev.lodestone.height;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads files that GDAL writes. Without GDAL this fails on Linux, and elsewhere is skipped with a message. */
class GdalTest extends Fields {
    private static final int WIDTH = 37;
    private static final int DEPTH = 23;
    private static final double US_FOOT = 1200.0 / 3937;

    @BeforeAll
    static void requireGdal() throws InterruptedException {
        try {
            new ProcessBuilder("gdal_translate", "--version").start().waitFor();
        } catch (IOException e) {
            String advice = "gdal_translate is missing; scripts/test installs it, as does: apt-get install gdal-bin";
            assumeTrue(System.getProperty("os.name").equals("Linux"), advice);
            throw new AssertionError(advice, e);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a.tif, -co COMPRESS=ZSTD",
        "a.tif, -co COMPRESS=ZSTD -co ZSTD_LEVEL=22 -co PREDICTOR=2 -ot Int16 -co ENDIANNESS=BIG",
        "a.tif, -of COG -co COMPRESS=ZSTD -co PREDICTOR=YES -co BLOCKSIZE=16 -ot Float32",
        "a.tif, -mo AREA_OR_POINT=Point",
        "a.tif, -co PROFILE=BASELINE -co TFW=YES",
        "a.png, -ot UInt16",
        "a.bil, -of EHdr -ot Int16",
        "a.flt, -of EHdr -ot Float32",
        "a.dat, -of ENVI -ot Float64",
        "a.asc, -of AAIGrid",
        "a.xyz, -of XYZ -co ADD_HEADER_LINE=YES -co COLUMN_SEPARATOR=;"
    })
    void everyFormatHasTheSameHeightsAtTheSamePlace(String name, String options) throws Exception {
        writeSource(500_000, 4_000_000, 10, Fields::hills);

        HeightField field = translate("-a_srs EPSG:32611 " + options, name);

        assertHolds(field, WIDTH, DEPTH, Fields::hills);
        assertCells(field, 10, 10);
        assertLiesAt(field, 0, DEPTH - 1, 500_005, 4_000_005);
        warnings.assertNone();
    }

    @ParameterizedTest
    @CsvSource({"a.tif, -a_srs EPSG:32611", "a.tif, -a_srs EPSG:32611+5703", "a.png, -ot UInt16", "a.bil, -of ENVI"})
    void scaleAndOffsetApplyUnlessTheCallerGivesOthers(String name, String options) throws Exception {
        writeSource(500_000, 4_000_000, 10, Fields::hills);

        assertNear(
                translate("-a_scale 0.1 -a_offset -40 " + options, name),
                WIDTH,
                DEPTH,
                (x, z) -> hills(x, z) / 10 - 40);
        assertHolds(
                HeightFields.read(folder.resolve(name), DEFAULTS.withVerticalScale(0.5f, 0)),
                WIDTH,
                DEPTH,
                (x, z) -> hills(x, z) / 2);
        warnings.assertNone();
    }

    @ParameterizedTest
    @CsvSource({
        "a.tif, EPSG:32611+6360, 1, " + US_FOOT,
        "a.tif, EPSG:2227+5703, " + US_FOOT + ", 1",
        "a.tif, EPSG:2227+6360, 1, 1",
        "a.tif, EPSG:2222+5715, 0.3048, -1",
        "a.tif, EPSG:32611+8228 -co GEOTIFF_VERSION=1.0, 1, 0.3048",
        "a.bil, EPSG:2227+5703 -of EHdr, " + US_FOOT + ", 1",
        "a.asc, EPSG:32611+6358, 1, -" + US_FOOT,
        "a.png, EPSG:32611+6360 -ot UInt16, 1, " + US_FOOT
    })
    void unitsThatDifferBecomeMetres(String name, String system, double cellFactor, double heightFactor)
            throws Exception {
        writeSource(500_000, 4_000_000, 10, Fields::hills);

        HeightField field = translate("-a_srs " + system, name);

        assertNear(field, WIDTH, DEPTH, (x, z) -> hills(x, z) * heightFactor);
        assertCells(field, 10 * cellFactor, 10 * cellFactor);
        assertLiesAt(field, 0, DEPTH - 1, 500_005, 4_000_005);
        warnings.assertNone();
    }

    @ParameterizedTest
    @CsvSource({
        "a.tif, EPSG:3857, 8400000, 30",
        "a.tif, ESRI:102100, -8400000, 30",
        "a.asc, EPSG:3857, 8400000, 30",
        "a.png, EPSG:3857, 8400000, 30",
        "a.tif, EPSG:3395, 8400000, 30",
        "a.tif, EPSG:3994, -4000000, 30",
        "a.asc, EPSG:5641, 7000000, 30",
        "a.tif, '+proj=merc +lat_ts=30 +y_0=900000 +datum=WGS84', 6000000, 30",
        "a.tif, '+proj=eqc +lat_ts=20 +datum=WGS84', 6000000, 30",
        "a.asc, EPSG:4326, 55, 0.25",
        "a.tif, EPSG:4807, 52, 0.001"
    })
    void cellsHaveTheLengthThatGdalFindsOnTheGround(String name, String system, double south, double cell)
            throws Exception {
        writeSource(0, south, cell, Fields::hills);
        run("", "gdal_translate", "-q", "-ot", "UInt16", "-a_srs", system, "source.asc", name);
        String ends = "18 11.5\n19 11.5\n18.5 11\n18.5 12\n";

        double[] points = Arrays.stream(run(ends, "gdaltransform", "-t_srs", "EPSG:4978", name)
                        .strip()
                        .split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();

        assertCells(HeightFields.read(folder.resolve(name)), distance(points, 0), distance(points, 6));
        warnings.assertNone();
    }

    @Test
    void smallCellsOfALocalSystemAreNotDegrees() throws Exception {
        writeSource(10, 20, 0.1, Fields::hills);

        for (String name : List.of("a.tif", "b.asc")) {
            assertCells(translate("-a_srs LOCAL_CS[\"site\",UNIT[\"metre\",1]]", name), 0.1, 0.1);
        }
        warnings.assertNone();
    }

    @ParameterizedTest
    @CsvSource({"EPSG:2227, withVerticalScale", "EPSG:3031, Polar Stereographic", "ESRI:54008, Sinusoidal"})
    void whatIsAssumedOrNotAppliedIsNamed(String system, String word) throws Exception {
        writeSource(500_000, 400_000, 10, Fields::hills);

        assertCells(translate("-a_srs " + system, "a.tif"), 10, 10);
        warnings.assertOne("a.tif", word);
    }

    @ParameterizedTest
    @CsvSource({
        "a.tif, 1000 5000 1370 5230, false",
        "a.tif, 1370 5000 1000 5230, true",
        "a.xyz, 1000 5000 1370 5230, false"
    })
    void rowZeroIsNorthAndColumnZeroIsWest(String name, String corners, boolean eastFirst) throws Exception {
        writeSource(0, 0, 1, Fields::hills);

        HeightField field = translate("-a_ullr " + corners, name);

        assertHolds(field, WIDTH, DEPTH, (x, z) -> hills(eastFirst ? WIDTH - 1 - x : x, DEPTH - 1 - z));
        assertLiesAt(field, 0, 0, 1005, 5225);
    }

    @ParameterizedTest
    @CsvSource({
        "a.tif, gdalwarp -dstalpha -dstnodata None -ot Float32",
        "a.tif, gdalwarp -dstalpha -dstnodata None -ot UInt16 -co INTERLEAVE=BAND",
        "a.tif, gdal_translate -a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK YES",
        "a.tif, gdal_translate -a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK NO",
        "a.tif, gdal_translate -a_nodata none -mask mask -of COG -co BLOCKSIZE=16",
        "a.png, gdal_translate -ot UInt16",
        "a.png, gdal_translate -ot UInt16 -a_nodata none -b 1 -b mask",
        "a.flt, gdal_translate -of EHdr -ot Float32"
    })
    void everyWayOfMarkingVoidsCounts(String name, String command) throws Exception {
        writeSource(500_000, 4_000_000, 10, (x, z) -> x == z + 3 ? 0 : 700);
        run("", (command + " -q source.asc " + name).split(" "));

        HeightField field = HeightFields.read(folder.resolve(name));

        assertThat(field.voidCount()).isEqualTo(DEPTH);
        assertHolds(field, WIDTH, DEPTH, (x, z) -> 700);
        warnings.assertNone();
        assertThat(HeightFields.read(folder.resolve(name), DEFAULTS.withNodata(Float.NaN))
                        .minHeight())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"BT, Binary Terrain", "VRT, VRT", "USGSDEM, USGS DEM", "netCDF, netCDF", "HFA, ERDAS", "GSAG, Surfer"})
    void otherFormatsAreKnownByContentAndTheirCommandWorks(String driver, String title) throws Exception {
        // A USGS DEM has its samples on multiples of the cell size.
        writeSource(499_995, 3_999_995, 10, Fields::hills);
        run(
                "",
                "gdal_translate",
                "-q",
                "-ot",
                "Int16",
                "-a_srs",
                "EPSG:32611",
                "-of",
                driver,
                "source.asc",
                "download");

        String message = assertThatIOException()
                .isThrownBy(() -> HeightFields.read(folder.resolve("download")))
                .withMessageContaining(title)
                .actual()
                .getMessage();
        run("", message.substring(message.indexOf("gdal_translate")).split(" "));

        assertHolds(HeightFields.read(folder.resolve("heights.tif")), WIDTH, DEPTH, Fields::hills);
    }

    private static double distance(double[] points, int at) {
        return Math.hypot(
                Math.hypot(points[at] - points[at + 3], points[at + 1] - points[at + 4]),
                points[at + 2] - points[at + 5]);
    }

    private void writeSource(double west, double south, double cell, Relief relief) throws IOException {
        StringBuilder text = new StringBuilder("ncols " + WIDTH + "\nnrows " + DEPTH + "\nxllcorner " + west
                + "\nyllcorner " + south + "\ncellsize " + cell + "\nNODATA_value 0\n");
        for (float height : array(WIDTH, DEPTH, relief)) {
            text.append((int) height).append('\n');
        }
        write("source.asc", text.toString());
    }

    private HeightField translate(String options, String name) throws IOException, InterruptedException {
        run("", ("gdal_translate -q " + options + " source.asc " + name).split(" "));
        return HeightFields.read(folder.resolve(name));
    }

    private String run(String input, String... command) throws IOException, InterruptedException {
        Path errors = folder.resolve("errors.log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectInput(write("input.log", input).toFile())
                .redirectError(errors.toFile())
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
        return output;
    }
}
