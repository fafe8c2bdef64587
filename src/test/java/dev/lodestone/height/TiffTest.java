package dev.lodestone.height;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TiffTest extends Fields {
    @ParameterizedTest
    @CsvSource({"1,1", "5,1", "5,2", "5,3", "8,1", "8,2", "8,3", "50000,2", "50000,3"})
    void readsEveryLayout(int compression, int predictor) throws IOException {
        for (int variant = 0; variant < 32; variant++) {
            Tiff tiff = new Tiff();
            tiff.compression = compression;
            tiff.predictor = predictor;
            tiff.tiled = (variant & 1) != 0;
            tiff.order = (variant & 2) != 0 ? BIG_ENDIAN : LITTLE_ENDIAN;
            tiff.big = (variant & 4) != 0;
            tiff.overviews = (variant & 8) != 0;
            boolean floats = predictor == 3 || (variant & 16) != 0;
            tiff.format = floats ? Tiff.FLOAT : Tiff.SIGNED;
            tiff.bits = floats ? 32 : 16;
            Relief relief = (x, z) -> (hills(x, z) - 1700) * (floats ? 0.37 : 1);

            assertHolds(read("dem.tif", tiff.write(37, 23, relief)), 37, 23, relief);
        }
    }

    @ParameterizedTest
    @CsvSource({"8,1,200", "8,2,-100", "16,1,60000", "16,2,-30000", "32,1,4000000000", "32,2,-70000", "64,3,-0.125"})
    void readsEverySampleType(int bits, int format, double base) throws IOException {
        Tiff tiff = new Tiff();
        tiff.bits = bits;
        tiff.format = format;
        tiff.stripRows = 150;

        assertHolds(
                read("dem.tif", tiff.write(5, 150, (x, z) -> base + x + z / 7)), 5, 150, (x, z) -> base + x + z / 7);
    }

    @ParameterizedTest
    @CsvSource({"false,false", "false,true", "true,false", "true,true"})
    void readsTheFirstBandOrTheColours(boolean planar, boolean tiled) throws IOException {
        Tiff tiff = new Tiff();
        tiff.planar = planar;
        tiff.tiled = tiled;
        tiff.compression = Tiff.DEFLATE;
        tiff.predictor = 2;
        for (int count = 2; count <= 6; count++) {
            Relief[] bands = new Relief[count];
            Arrays.setAll(bands, band -> (Relief) (x, z) -> hills(x, z) - 1500 + band);
            assertHolds(read("bands.tif", tiff.write(20, 20, bands)), 20, 20, bands[0]);
        }

        tiff.bits = 8;
        tiff.format = Tiff.UNSIGNED;
        byte[] colours = tiff.shorts(262, 2).write(20, 20, (x, z) -> 129, (x, z) -> x, (x, z) -> z);
        assertHolds(read("terrarium.tif", colours), 20, 20, (x, z) -> 256 + x + z / 256.0);
        assertRefused("photo.tif", colours, "withRgbEncoding");
    }

    @ParameterizedTest
    @CsvSource({
        "NaN,nan",
        "NaN,",
        "-9999,-9999",
        "-9999,",
        "0,0",
        "3.4e38,3.4e+38",
        "-3.4028235e38,-3.40282e+38",
        "-3.4e38,"
    })
    void fillsNodata(float stored, String declared) throws IOException {
        Tiff tiff = declared == null ? new Tiff() : new Tiff().nodata(declared);
        tiff.bits = 32;
        tiff.format = Tiff.FLOAT;

        HeightField field = read("holes.tif", tiff.write(9, 9, (x, z) -> x == z ? stored : 12.5));

        assertThat(field.voidCount()).isEqualTo(9);
        assertHolds(field, 9, 9, (x, z) -> 12.5);
        assertRefused("nothing.tif", tiff.write(9, 9, (x, z) -> stored), "every sample is a void");
    }

    @Test
    void theNodataOptionReplacesTheFiles() throws IOException {
        byte[] bytes = new Tiff().nodata("5").write(4, 4, (x, z) -> x + 5);

        assertHolds(read("dem.tif", bytes, DEFAULTS.withNodata(Float.NaN)), 4, 4, (x, z) -> x + 5);
        assertThat(read("dem.tif", bytes, DEFAULTS.withNodata(8)).maxHeight()).isEqualTo(7);
    }

    @Test
    void aSparseTileIsNodataOrZero() throws IOException {
        Tiff tiff = new Tiff();
        tiff.tiled = true;
        tiff.sparseBlock = 1;

        assertHolds(read("dem.tif", tiff.write(32, 16, (x, z) -> 7)), 32, 16, (x, z) -> x < 16 ? 7 : 0);
        assertThat(read("dem.tif", tiff.nodata("-1").write(32, 16, (x, z) -> 7)).voidCount())
                .isEqualTo(256);
    }

    @Test
    void readsAFlatSeaHoweverWellItCompresses() throws IOException {
        Tiff tiff = new Tiff();
        tiff.compression = Tiff.DEFLATE;
        tiff.stripRows = 800;

        assertHolds(read("sea.tif", tiff.write(800, 800, (x, z) -> 0)), 800, 800, (x, z) -> 0);
    }

    @Test
    void convertsDegreesButNotMetres() throws IOException {
        Tiff tiff = new Tiff().doubles(33_550, 0.001, 0.002, 0).doubles(33_922, 0, 0, 0, 10, 60.01, 0);
        Tiff turned = new Tiff().doubles(34_264, 3, 8, 0, 5e5, 4, -6, 0, 5e6, 0, 0, 0, 0, 0, 0, 0, 1);

        HeightField unmarked = read("a.tif", tiff.write(10, 10, Fields::hills));
        HeightField degrees =
                read("b.tif", tiff.shorts(34_735, 1, 1, 0, 1, 1024, 0, 1, 2).write(10, 10, Fields::hills));
        HeightField metres =
                read("c.tif", tiff.shorts(34_735, 1, 1, 0, 1, 1024, 0, 1, 1).write(10, 10, Fields::hills));
        HeightField rotated = read("d.tif", turned.write(10, 10, Fields::hills));

        // At 60 degrees north, a degree is 55,800 m eastward and 111,412 m northward.
        assertThat(degrees.cellSizeX()).isCloseTo(55.8f, within(0.01f)).isEqualTo(unmarked.cellSizeX());
        assertThat(degrees.cellSizeZ()).isCloseTo(222.82f, within(0.01f));
        assertThat(List.of(metres.cellSizeX(), metres.cellSizeZ())).containsExactly(0.001f, 0.002f);
        assertThat(List.of(rotated.cellSizeX(), rotated.cellSizeZ())).containsExactly(5f, 10f);
    }

    @Test
    void refusesDamageAndAbsurdHeaders() throws IOException {
        assertRefused("cut.tif", Arrays.copyOf(new Tiff().write(40, 40, Fields::hills), 900), "cut off");
        assertRefused("lerc.tif", new Tiff().shorts(259, 34_887).write(4, 4, Fields::hills), "LERC", "gdal_translate");
        assertRefused("wide.tif", new Tiff().longs(256, 900_000).write(4, 4, Fields::hills), "cannot hold");
        assertRefused("long.tif", new Tiff().longs(257, 900_000).write(4, 4, Fields::hills), "strips or tiles");
        assertRefused("vast.tif", new Tiff().longs(256, 4e9).write(4, 4, Fields::hills), "too large");
        assertRefused("cell.tif", new Tiff().doubles(33_550, 0, 0, 0).write(4, 4, Fields::hills), "withCellSize");
    }
}
