package dev.lodestone.height;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestone.testing.Mutations;
import java.io.IOException;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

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
                try {
                    HeightField field = read(name, mutant);
                    assertThat(field.sample(field.width() - 1, field.depth() - 1))
                            .isFinite()
                            .isBetween(field.minHeight(), field.maxHeight());
                } catch (IOException e) {
                    assertThat(e).hasMessageContaining(name).message().doesNotEndWith(": null");
                    assertThat(e.getCause() instanceof OutOfMemoryError)
                            .as("%s, round %d", name, round)
                            .isFalse();
                    refused++;
                }
            }
        }
        assertThat(refused).isBetween(total / 10, total * 9 / 10);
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
