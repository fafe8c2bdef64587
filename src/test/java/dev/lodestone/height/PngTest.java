package dev.lodestone.height;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lodestone.internal.access.HeightFieldAccess;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PngTest extends Fields {
    @Test
    void keepsAll65536ValuesInTwoBytesEach() throws IOException {
        HeightField field = read("all.png", Pngs.grey(256, 256, 1, 16, false, (x, z) -> z * 256 + x));

        assertHolds(field, 256, 256, (x, z) -> z * 256 + x);
        assertThat(HeightFieldAccess.gridOf(field).data.capacity()).isEqualTo(2 * 65_536);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "1,2", "1,4", "1,8", "1,16", "2,8", "2,16", "3,8", "3,16", "4,8", "4,16"})
    void readsTheStoredSamplesOfEveryColourType(int channels, int bits) throws IOException {
        Relief ramp = (x, z) -> (x * 1021 + z * 7) % (1 << bits);
        for (int[] size : new int[][] {{37, 21}, {2, 2}, {3, 9}}) {
            for (boolean interlaced : new boolean[] {false, true}) {
                byte[] png = Pngs.grey(size[0], size[1], channels, bits, interlaced, ramp);
                assertHolds(read("ramp.png", png), size[0], size[1], ramp);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsThePalettesGreysRatherThanItsIndices(boolean interlaced) throws IOException {
        assertHolds(
                read("ramp.png", Pngs.palette(40, 30, interlaced, (x, z) -> 5 * x + z)), 40, 30, (x, z) -> 5 * x + z);
    }

    @Test
    void undoesEveryFilterAsTheJdkDoes() throws IOException {
        byte[] lines = new byte[50 * 81];
        new Random(1).nextBytes(lines);
        for (int z = 0; z < 50; z++) {
            lines[z * 81] = (byte) (4 - z % 5);
        }
        byte[] png = Pngs.ofLines(40, 50, lines);
        Raster expected = ImageIO.read(new ByteArrayInputStream(png)).getRaster();

        assertHolds(read("filters.png", png), 40, 50, (x, z) -> expected.getSample(x, z, 0));
    }

    @ParameterizedTest
    @CsvSource({"2,2", "256,256", "258,258", "1201,1201", "300,200"})
    void keepsExtentAndOrientation(int width, int depth) throws IOException {
        Relief northEastMarked = (x, z) -> x == width - 1 && z == 0 ? 60_000 : 100;

        assertHolds(
                read("mark.png", Pngs.grey(width, depth, 1, 16, false, northEastMarked)),
                width,
                depth,
                northEastMarked);
    }

    @ParameterizedTest
    @CsvSource({
        "TERRAIN_RGB, 131072, 3107.2, 0.1, fuji.Terrain-RGB.png",
        "TERRARIUM, 8388608, 0, 0.00390625, terrarium_3.png"
    })
    void decodesColoursAcrossACarry(RgbEncoding encoding, int carry, float atCarry, float step, String name)
            throws IOException {
        byte[] png = Pngs.colour(600, 2, (x, z) -> carry - 300 + x);

        HeightField field = read("tile.png", png, DEFAULTS.withRgbEncoding(encoding));

        for (int x = 1; x < 600; x++) {
            assertThat(field.sample(x, 1))
                    .isGreaterThan(field.sample(x - 1, 1))
                    .isCloseTo(atCarry + (x - 300) * step, within(0.001f));
        }
        assertHolds(read(name, png), 600, 2, field::sample);
        assertRefused("tile.png", png, "colour", "withRgbEncoding", "TERRAIN_RGB", "TERRARIUM");
    }

    @Test
    void transparentEncodedPixelsAreVoids() throws IOException {
        HeightField field = read("terrainrgb.png", Pngs.colour(5, 5, (x, z) -> x == 2 ? -1 : 101_000));

        assertThat(field.voidCount()).isEqualTo(5);
        assertHolds(field, 5, 5, (x, z) -> 100);
    }

    @Test
    void aGreyImageIgnoresAnEncodingInItsName() throws IOException {
        assertHolds(read("terrarium.png", Pngs.grey(9, 4, 3, 8, false, (x, z) -> x)), 9, 4, (x, z) -> x);
    }

    @Test
    void refusesDamageAndAbsurdHeaders() throws IOException {
        byte[] png = Pngs.grey(40, 40, 1, 16, false, Fields::hills);
        assertRefused("cut.png", Arrays.copyOf(png, png.length / 2), "cut off");
        png[png.length - 13] ^= 1;
        assertRefused("flipped.png", png, "checksum");
        assertRefused("boast.png", Pngs.ofLines(20_000, 20_000, new byte[9]), "cannot hold 20000 x 20000");
        assertRefused("vast.png", Pngs.ofLines(-1, -1, new byte[9]), "too large");
        assertRefused("line.png", Pngs.ofLines(4, 1, new byte[9]), "at least 2");
    }
}
