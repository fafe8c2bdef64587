package dev.lodestone.height;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lodestone.internal.access.HeightFieldAccess;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HgtTest extends Fields {
    private static final int SIDE = 1201;

    @Test
    void keepsSignsAndFillsVoidsAtAnEdge() throws IOException {
        Relief ground = (x, z) -> z < 600 ? -2 : -400;
        byte[] tile = tile(SIDE, (x, z) -> x < 30 && z >= 100 && z < 120 ? -32_768 : ground.at(x, z));
        byte[] zip =
                zip(Map.of("x/N45E006.hgt", tile, "readme.txt", new byte[3], "__MACOSX/._N45E006.hgt", new byte[8]));

        for (HeightField field : List.of(
                read("N45E006.hgt", tile),
                read("download.zip", zip),
                read("N45E006.hgt.gz", gzip(tile)),
                read("n45e006.dat", tile))) {
            assertHolds(field, SIDE, SIDE, ground);
            assertThat(field.voidCount()).isEqualTo(600);
            assertThat(field.cellSizeX()).isCloseTo(65.13f, within(0.01f));
            assertThat(field.cellSizeZ()).isCloseTo(92.62f, within(0.01f));
            assertThat(HeightFieldAccess.gridOf(field).floats).isFalse();
        }
    }

    @Test
    void takesCellsFromLatitudeAndResolution() throws IOException {
        byte[] tile = tile(11, Fields::hills);

        HeightField south = read("S61W070.HGT", tile);

        assertThat(south.cellSizeX())
                .isEqualTo(read("N60E000.hgt", tile).cellSizeX())
                .isCloseTo(5496f, within(5f));
        assertThat(read("tile.hgt", tile).cellSizeX()).isCloseTo(11_132f, within(1f));
        assertThat(read("tile.hgt", tile, DEFAULTS.withCellSize(3, 4)).cellSizeZ())
                .isEqualTo(4);
    }

    @Test
    void readsTheNarrowTilesOfHighLatitudes() throws IOException {
        HeightField field = read("N60E010.hgt", new byte[2 * 1801 * 3601]);

        assertThat(List.of(field.width(), field.depth())).containsExactly(1801, 3601);
        assertThat(field.cellSizeX()).isCloseTo(field.cellSizeZ(), within(0.5f));
    }

    @Test
    void refusesBrokenTilesAndUnclearArchives() throws IOException {
        byte[] tile = tile(41, Fields::hills);
        byte[] zip = zip(Map.of("N45E006.hgt", tile));

        assertRefused("N45E006.hgt", Arrays.copyOf(tile, tile.length - 1), "cut off");
        assertRefused("N45E006.hgt", tile(5, (x, z) -> -32_768), "every sample is a void");
        assertRefused("cut.zip", Arrays.copyOf(zip, zip.length / 2), "cut off");
        assertRefused("two.zip", zip(Map.of("a.hgt", tile, "b.hgt", tile)), "a.hgt", "b.hgt");
        assertRefused("none.zip", zip(Map.of("a.txt", tile, "b.txt", tile)), "no height file");
        assertRefused("nested.zip", zip(Map.of("inner.zip", zip)), "inside an archive");
    }

    private static byte[] tile(int side, Relief relief) {
        return raw(side, side, SampleType.INT16, BIG_ENDIAN, relief);
    }
}
