package dev.lodestone.height;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.asset.plugins.FileLocator;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What files and their side files state, which of two statements counts, and what is said about a guess. */
class SideFilesTest extends Fields {
    private static final String TRANSFORM = "10\n0\n0\n-20\n500005\n4000010\n";
    private static final String FEET_UP =
            "COMPD_CS[\"\",PROJCS[\"UTM\",PROJECTION[\"Transverse_Mercator\"],UNIT[\"metre\",1]],"
                    + "VERT_CS[\"h\",UNIT[\"foot\",0.3048]]]";
    private static final String SMALL_CELLS = "ncols 2 nrows 2 xllcorner 10 yllcorner 20 cellsize 0.1 1 2 3 4";

    @Test
    void areFoundBesideFilesAndAssetsAndInArchives() throws IOException {
        byte[] png = Pngs.grey(9, 5, 1, 16, false, Fields::hills);
        Map<String, byte[]> files = Map.of(
                "maps/dem.png",
                png,
                "maps/dem.PGW",
                TRANSFORM.getBytes(UTF_8),
                "maps/dem.prj",
                FEET_UP.getBytes(StandardCharsets.UTF_16),
                "maps/dem.png.aux.xml",
                band("<Scale>2</Scale>").getBytes(UTF_8),
                "other/dem.prj",
                "EPSG:4326".getBytes(UTF_8));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Files.createDirectories(folder.resolve(file.getKey()).getParent());
            Files.write(folder.resolve(file.getKey()), file.getValue());
        }
        Files.write(folder.resolve("all.zip"), zip(files));
        Files.write(folder.resolve("maps/dem.png.gz"), gzip(png));
        AssetManager assets = new DesktopAssetManager();
        assets.registerLocator(folder.toString(), FileLocator.class);

        for (String name : List.of("maps/dem.png", "all.zip", "maps/dem.png.gz")) {
            for (HeightField field :
                    List.of(HeightFields.read(folder.resolve(name)), HeightFields.read(assets, name))) {
                assertNear(field, 9, 5, (x, z) -> hills(x, z) * 2 * 0.3048);
                assertCells(field, 10, 20);
                assertLiesAt(field, 0, 0, 500_005, 4_000_010);
            }
        }
        warnings.assertNone();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Projection UTM;Zone 11;Zunits FEET;Units METERS;Parameters | 0.1 | 0.3048",
                "Projection STATEPLANE;Units FEET;Zunits 100 | 0.03048 | 0.01",
                "Projection GEOGRAPHIC;Units DS;Zunits NO | 3.0922 | 1",
                "EPSG:32611 | 0.1 | 1",
                "GEOGCS[\"Mars\",DATUM[\"\",SPHEROID[\"\",3396190,0]],UNIT[\"Degree\","
                        + "0.0174532925199433]] | 5566.46 | 1",
                "COMPOUNDCRS[\"\",PROJCRS[\"\",BASEGEOGCRS[\"\",ANGLEUNIT[\"degree\",0.017]],"
                        + "CONVERSION[\"\",METHOD[\"Transverse Mercator\"]],"
                        + "AXIS[\"E\",east,LENGTHUNIT[\"foot\",0.3048]]],VERTCRS[\"\",AXIS[\"D\",down,"
                        + "LENGTHUNIT[\"metre\",1]]]] | 0.03048 | -1"
            })
    void aPrjInAnyDialectOverrulesTheGuess(String prj, double cellX, float firstHeight) throws IOException {
        write("a.prj", prj.replace(";", "\r\n"));

        HeightField field = HeightFields.read(write("a.asc", SMALL_CELLS));

        assertThat((double) field.cellSizeX()).isCloseTo(cellX, withinPercentage(0.02));
        assertThat(field.sample(0, 0)).isEqualTo(firstHeight);
        warnings.assertNone();
    }

    @Test
    void aGuessIsLoggedUntilItsOptionIsGiven() throws IOException {
        Path degrees = write("a.asc", SMALL_CELLS);
        HeightFields.read(degrees);
        warnings.assertOne("a.asc", "degrees", "withCellSize");
        HeightFields.read(degrees, DEFAULTS.withCellSize(0.1f));
        warnings.assertNone();

        byte[] holed = new Tiff().write(4, 4, (x, z) -> x == z ? -9999 : 5);
        read("b.tif", holed);
        warnings.assertOne("4 samples of -9999", "withNodata");
        read("b.tif", holed, DEFAULTS.withNodata(-9999));
        warnings.assertNone();

        read("c.tif", new Tiff().write(4, 4, (x, z) -> x == z ? -32_768 : 5));
        warnings.assertOne("-32768", "withNodata");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.prj | GEOGCS[\"cut | cut off",
                "a.prj | +proj=moll | no coordinate system",
                "a.tfw | 1 0 0 -1 | not 6 numbers",
                "a.tif.aux.xml | <PAMDataset> | XML is broken",
                "a.tif.aux.xml | <!DOCTYPE a [<!ENTITY b \"2\">]><a><Scale>&b;</Scale></a> | XML is broken",
                "a.tif.aux.xml | <a><UnitType>furlong</UnitType></a> | furlong",
                "a.tif.aux.xml | <a><Scale>0</Scale></a> | unusable",
                "a.tif.msk | nothing | .msk"
            })
    void oneThatCannotBeAppliedIsNamed(String name, String content, String cause) throws IOException {
        write(name, content);

        assertHolds(read("a.tif", new Tiff().write(4, 4, Fields::hills)), 4, 4, Fields::hills);
        warnings.assertOne(cause);
    }

    @Test
    void theFileOutranksItsTfwAndTheAuxXmlOutranksBoth() throws IOException {
        byte[] tiff = placed(30, 30).nodata("5").write(4, 4, (x, z) -> x + 5);
        write("a.tfw", TRANSFORM);
        assertCells(read("a.tif", tiff), 30, 30);
        warnings.assertOne("a.tfw", "not applied");

        write("b.tif.aux.xml", band("<NoDataValue>8</NoDataValue>"));
        assertThat(read("b.tif", tiff).maxHeight()).isEqualTo(7);
        warnings.assertOne("nodata value", "not applied");
    }

    @Test
    void aScaleThatTheCallerGivesIsTheOnlyConversion() throws IOException {
        byte[] feetAcross = placed(10, 10)
                .shorts(34_735, 1, 1, 0, 3, 1024, 0, 1, 1, 3076, 0, 1, 9002, 4099, 0, 1, 9001)
                .write(4, 4, Fields::hills);

        HeightField field = read("a.tif", feetAcross, DEFAULTS.withVerticalScale(3.25f, 0));

        assertCells(field, 10, 10);
        assertHolds(field, 4, 4, (x, z) -> 3.25 * hills(x, z));
        warnings.assertOne("cells stay in feet");
        assertCells(read("a.tif", feetAcross, DEFAULTS.withCellSize(7)), 7, 7);
    }

    @Test
    void aScaleInZNeedsAVerticalSystem() throws IOException {
        assertHolds(
                read("a.tif", placed(30, 30).doubles(33_550, 30, 30, 30).write(4, 4, Fields::hills)),
                4,
                4,
                Fields::hills);
        warnings.assertOne("scale in z", "withVerticalScale");
    }

    @Test
    void directionComesFromTheOptionTheMapOrTheOrientationTag() throws IOException {
        byte[] southUp = placed(10, -10).write(4, 3, Fields::hills);
        assertHolds(read("a.tif", southUp), 4, 3, (x, z) -> hills(x, 2 - z));
        warnings.assertOne("withSouthUp");
        assertHolds(read("a.tif", southUp, DEFAULTS.withSouthUp(true)), 4, 3, (x, z) -> hills(x, 2 - z));
        HeightField northUp = read("a.tif", southUp, DEFAULTS.withSouthUp(false));
        assertHolds(northUp, 4, 3, Fields::hills);
        assertLiesAt(northUp, 0, 0, 500_005, 3_999_995);
        assertHolds(
                read("b.tif", new Tiff().shorts(274, 3).write(4, 3, Fields::hills)),
                4,
                3,
                (x, z) -> hills(3 - x, 2 - z));
        warnings.assertNone();
    }

    @Test
    void aPngsAlphaMarksVoidsUnlessItHoldsOtherData() throws IOException {
        HeightField masked = read("a.png", Pngs.colour(5, 5, (x, z) -> x == 2 ? -1 : 0x505050));
        assertHolds(masked, 5, 5, (x, z) -> 0x50);
        assertThat(masked.voidCount()).isEqualTo(5);
        warnings.assertNone();

        assertHolds(read("b.png", Pngs.grey(9, 9, 2, 16, false, Fields::hills)), 9, 9, Fields::hills);
        warnings.assertOne("alpha");
    }

    @ParameterizedTest
    @CsvSource({
        "v/1%01, OpenEXR, oiiotool",
        "UHL1, DTED, gdal_translate",
        "TERRAGENTERRAIN, Terragen, gdal_translate",
        "'Lerc2 ', LERC, gdal_translate",
        "LASF, LAS, pdal"
    })
    void anotherFormatIsNamedWithItsCommand(String start, String title, String tool) {
        byte[] content = Arrays.copyOf(start.replace("%01", "\1").getBytes(ISO_8859_1), 333);

        assertRefused("a.raw", content, title, tool + " ");
    }

    private static Tiff placed(double cellX, double cellY) {
        return new Tiff().doubles(33_550, cellX, cellY, 0).doubles(33_922, 0, 0, 0, 500_000, 4_000_000, 0);
    }

    private static String band(String content) {
        return "<PAMDataset><PAMRasterBand band=\"2\"><Offset>9</Offset></PAMRasterBand><PAMRasterBand band=\"1\">"
                + content + "</PAMRasterBand></PAMDataset>";
    }
}
