package dev.lodestone.height;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestone.testing.Mutations;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** See {@link Mutations} for running it at length. */
class FuzzTest extends Fields {
    @Test
    void aMutatedFileGivesAFieldOrAnIoException() throws IOException {
        Random random = new Random(20);
        int refused = 0;
        int total = 0;
        for (Map.Entry<String, byte[]> seed : seeds().entrySet()) {
            String name = seed.getKey();
            assertThat(read(name, seed.getValue()).width()).isGreaterThan(1);
            for (int round = 0; round < Mutations.ROUNDS; round++, total++) {
                byte[] mutant = Mutations.of(seed.getValue(), random);
                if (name.endsWith(".png")) {
                    Pngs.sign(mutant);
                }
                refused += isRefused(name, mutant) ? 1 : 0;
            }
        }
        assertThat(refused).isBetween(total / 10, total * 9 / 10);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.hdr | NROWS 4~NCOLS 3~NBANDS 2~NBITS 16~BYTEORDER M~SKIPBYTES 0~ULXMAP 10~ULYMAP 50~"
                        + "XDIM .01~YDIM .01~NODATA -9~ZUNITS FEET",
                "a.hdr | ENVI~samples = 6~lines = 4~data type = 2~byte order = 1~map info = {UTM, 1, 1,"
                        + " 5e5, 4e6, 10, 10, rotation=5}~data gain values = {2}",
                "a.prj | PROJCS[\"a\",GEOGCS[\"b\",SPHEROID[\"c\",6378137,298]],"
                        + "PROJECTION[\"Mercator\"],PARAMETER[\"Scale_Factor\",1],UNIT[\"m\",1]],"
                        + "VERTCS[\"d\",UNIT[\"ft\",0.3048]]",
                "a.prj | Projection GEOGRAPHIC~Units DD~Zunits 10",
                "a.blw | 0.01~0~0~-0.01~10~50",
                "a.bil.aux.xml | <a><SRS>EPSG:3857</SRS><GeoTransform>9,1,0,9,0,-1</GeoTransform>"
                        + "<Scale>0.1</Scale><UnitType>ft</UnitType></a>"
            })
    void aMutatedSideFileGivesAFieldOrAnIoException(String name, String lines) throws IOException {
        Random random = new Random(22);
        byte[] samples = raw(6, 4, SampleType.INT16, BIG_ENDIAN, Fields::hills);
        byte[] seed = lines.replace('~', '\n').getBytes(UTF_8);
        write("a.hdr", "nrows 4\nncols 6\nbyteorder M\npixeltype signedint\nxllcorner 10\nyllcorner 50\ncellsize 0.01");
        Files.write(folder.resolve(name), seed);
        assertThat(isRefused("a.bil", samples)).isFalse();

        for (int round = 0; round < Mutations.ROUNDS; round++) {
            Files.write(folder.resolve(name), Mutations.of(seed, random));
            isRefused("a.bil", samples);
        }
    }

    /** Fails unless the file gives a sound field or a proper message. */
    private boolean isRefused(String name, byte[] content) {
        try {
            HeightField field = read(name, content);
            assertThat(field.sample(field.width() - 1, field.depth() - 1))
                    .isFinite()
                    .isBetween(field.minHeight(), field.maxHeight());
            return false;
        } catch (IOException e) {
            assertThat(e)
                    .hasMessageContaining(name)
                    .message()
                    .doesNotEndWith(": null")
                    .doesNotContain("Exception");
            assertThat(e.getCause() instanceof OutOfMemoryError)
                    .as(e.getMessage())
                    .isFalse();
            return true;
        } finally {
            assertThat(warnings.take()).noneMatch(warning -> warning.endsWith(" null"));
        }
    }

    private static Map<String, byte[]> seeds() throws IOException {
        Map<String, byte[]> seeds = new TreeMap<>();
        seeds.put("grey.png", Pngs.grey(11, 9, 1, 16, false, Fields::hills));
        seeds.put("palette.png", Pngs.palette(11, 9, true, (x, z) -> x * z));
        seeds.put("terrarium.png", Pngs.colour(11, 9, (x, z) -> x == z ? -1 : 8_400_000 + x));
        Tiff tiff =
                new Tiff().nodata("1721").doubles(33_550, 0.001, 0.001, 0).shorts(34_735, 1, 1, 0, 1, 1024, 0, 1, 2);
        seeds.put("plain.tif", tiff.write(11, 9, Fields::hills));
        tiff.compression = Tiff.LZW;
        tiff.predictor = 2;
        tiff.tiled = true;
        seeds.put("lzw.tif", tiff.write(19, 9, Fields::hills));
        tiff.compression = Tiff.DEFLATE;
        tiff.predictor = 3;
        tiff.format = Tiff.FLOAT;
        tiff.bits = 32;
        tiff.big = true;
        tiff.order = BIG_ENDIAN;
        seeds.put("big.tif", tiff.write(19, 9, Fields::hills));
        tiff.compression = Tiff.ZSTD;
        seeds.put("zstd.tif", tiff.write(19, 9, Fields::hills));
        Tiff described = new Tiff()
                .shorts(338, 2)
                .doubles(33_550, 30, -30, 0.5)
                .doubles(33_922, 0, 0, 0, 9, 8e6, 0)
                .shorts(34_735, 1, 1, 0, 4, 1024, 0, 1, 1, 3075, 0, 1, 7, 3078, 34_736, 1, 0, 4096, 0, 1, 6360)
                .doubles(34_736, 30)
                .text(42_112, "<a><Item sample='0' role='offset'>2</Item></a>");
        seeds.put("described.tif", described.write(5, 4, Fields::hills, (x, z) -> x));
        seeds.put("grid.xyz", "x,y,z\n10,5,1.5\n20,5,2\n30,5,3\n10,6,4\n30,6,-5\n20,7,6\n".getBytes(UTF_8));
        byte[] tile = raw(9, 9, SampleType.INT16, BIG_ENDIAN, Fields::hills);
        seeds.put("N10E010.hgt", tile);
        seeds.put("tile.zip", zip(Map.of("N10E010.hgt", tile)));
        seeds.put("N10E010.hgt.gz", gzip(tile));
        seeds.put("floats.r32", raw(6, 6, SampleType.FLOAT32, LITTLE_ENDIAN, Fields::hills));
        seeds.put(
                "grid.asc",
                "ncols 3\nnrows 2\nxllcorner 10\nyllcenter 40\ncellsize .01\nnodata_value 7\n1.5 -2 7\n4 5e2 6\n"
                        .getBytes(UTF_8));
        return seeds;
    }
}
