package dev.lodestone.internal.terrain.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.lodestone.internal.terrain.paging.HoleTable;
import dev.lodestone.testing.Length;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quadtree of holes, its stored form and its table for the GPU, against a plain set of bits. */
class HolesTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "8, 8", "9, 3", "64, 64", "70, 45", "3, 300"})
    void randomEditsAgreeWithASetOfBits(int columns, int rows) throws IOException {
        Random random = new Random(columns);
        Holes holes = Holes.none(columns + 1, rows + 1);
        HoleTable table = new HoleTable(holes, 64);
        BitSet expected = new BitSet();
        for (int round = 0; round < Length.of(40, 2000); round++) {
            Holes before = holes;
            BitSet changed = (BitSet) expected.clone();
            HolePattern pattern = randomPattern(random, columns, rows);
            for (int i = 0; i < columns * rows; i++) {
                HolePattern.Effect effect = pattern.on(i % columns, i / columns, i % columns, i / columns);
                expected.set(i, effect == HolePattern.Effect.KEEP ? expected.get(i) : effect == HolePattern.Effect.CUT);
            }
            changed.xor(expected);

            holes = holes.with(pattern);
            table.update(holes);

            assertThat(bitsOf(holes)).isEqualTo(expected);
            assertThat(holes.count()).isEqualTo(expected.cardinality());
            assertThat(holes == before).isEqualTo(changed.isEmpty());
            assertThat(bitsOf(HoleCodec.decode(HoleCodec.encode(holes), columns + 1, rows + 1)))
                    .isEqualTo(expected);
            assertCovers(holes.differences(before), changed, columns);
            assertRectangles(holes, expected, random);
            assertTable(table, holes);
        }
    }

    @Test
    void aWorldPaysForTheOutlineOfItsHolesAlone() {
        Holes none = Holes.none(1_000_000, 20_000);
        Holes one = none.with(HolePattern.everywhere(true).within(777_777, 12_345, 1, 1));
        Holes half = none.with(HolePattern.everywhere(true).within(0, 0, 1 << 19, 20_000));

        assertThat(HoleCodec.encode(one)).hasSizeLessThan(100);
        assertThat(new HoleTable(one, 64).rows()).isEqualTo(1);
        assertThat(one.differences(none)).containsExactly(new SampleRegion(777_776, 12_336, 777_792, 12_352));
        assertThat(half.count()).isEqualTo(19_999L << 19);
        assertThat(HoleCodec.encode(half)).hasSizeLessThan(20);
    }

    @Test
    void aTableThatOverflowsSaysSoAndRecovers() {
        Holes dense = Holes.none(257, 257).with(HolePattern.cellByCell((x, z) -> (x + z) % 3 == 0));
        HoleTable table = new HoleTable(dense, 1);
        assertThat(table.hasOverflowed()).isTrue();

        Holes corner = dense.with(HolePattern.everywhere(false).within(0, 0, 256, 192));
        table.update(corner);

        assertThat(table.hasOverflowed()).isFalse();
        assertTable(table, corner);
    }

    @Test
    void damageIsRefusedOrHarmlessBehindAMendedChecksumToo() {
        Random random = new Random(1);
        Holes holes = Holes.none(71, 46).with(HolePattern.circle(60, 30, 1, 1, 19, true));
        int refused = 0;
        for (int round = 0; round < 300; round++) {
            byte[] bytes = HoleCodec.encode(holes);
            bytes[random.nextInt(bytes.length - 4)] ^= (byte) (1 << random.nextInt(8));
            assertThatIOException().isThrownBy(() -> HoleCodec.decode(bytes, 71, 46));
            CRC32 crc = new CRC32();
            crc.update(bytes, 0, bytes.length - 4);
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(bytes.length - 4, (int) crc.getValue());
            try {
                Holes read = HoleCodec.decode(bytes, 71, 46);
                assertThat(read.count()).isEqualTo(bitsOf(read).cardinality());
            } catch (IOException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(30, 270);
    }

    private static HolePattern randomPattern(Random random, int columns, int rows) {
        int x = random.nextInt(columns + 4) - 4;
        int z = random.nextInt(rows + 4) - 4;
        boolean cut = random.nextInt(5) < 3;
        int salt = random.nextInt();
        return switch (random.nextInt(4)) {
            case 0 -> HolePattern.circle(x + 0.3, z, 1, 1.5, random.nextInt(30), cut);
            case 1 ->
                HolePattern.cellByCell((i, j) -> (i * 7 + j * j + salt) % 3 == 0)
                        .within(x, z, 20, 11);
            default -> HolePattern.everywhere(cut).within(x, z, random.nextInt(columns + 9), random.nextInt(rows + 9));
        };
    }

    private static BitSet bitsOf(Holes holes) {
        BitSet bits = new BitSet();
        for (int i = 0; i < holes.columns * holes.rows; i++) {
            bits.set(i, holes.contains(i % holes.columns, i / holes.columns));
        }
        return bits;
    }

    private static void assertCovers(List<SampleRegion> regions, BitSet cells, int columns) {
        assertThat(cells.stream().filter(i -> regions.stream()
                        .noneMatch(region -> region.meets(i % columns + 1, i / columns + 1, i % columns, i / columns))))
                .isEmpty();
    }

    private static void assertRectangles(Holes holes, BitSet expected, Random random) {
        for (int round = 0; round < 10; round++) {
            int x = random.nextInt(holes.columns + 2) - 2;
            int z = random.nextInt(holes.rows + 2) - 2;
            SampleRegion cells = new SampleRegion(x, z, x + random.nextInt(20), z + random.nextInt(20));
            int[] within = IntStream.range(0, holes.columns * holes.rows)
                    .filter(i ->
                            cells.meets(i % holes.columns, i / holes.columns, i % holes.columns, i / holes.columns))
                    .toArray();
            long cut = IntStream.of(within).filter(expected::get).count();
            assertThat(holes.anyIn(x, z, cells.maxX(), cells.maxZ())).isEqualTo(cut > 0);
            assertThat(holes.allIn(x, z, cells.maxX(), cells.maxZ())).isEqualTo(cut > 0 && cut == within.length);
        }
    }

    /** A table that was kept up to date says the same as a new one, and both have every hole. */
    private static void assertTable(HoleTable table, Holes holes) {
        HoleTable fresh = new HoleTable(holes, 64);
        assertThat(IntStream.range(0, holes.columns * holes.rows).filter(i -> {
                    int x = i % holes.columns;
                    int z = i / holes.columns;
                    int texel = texel(table, x, z);
                    int bit = (z & 2) << 2 | (x & 2) << 1 | (z & 1) << 1 | (x & 1);
                    boolean hole = texel >>> 24 > 0 || (texel >> bit & 1) != 0;
                    return texel != texel(fresh, x, z) || hole != holes.contains(x, z);
                }))
                .isEmpty();
    }

    private static int texel(HoleTable table, int x, int z) {
        int texel = 0xFF000000;
        for (int level = table.rootTexelLevel; texel >>> 24 == 255; level -= 3) {
            int first = (texel >> 8 & 0xFFFF) * HoleTable.WIDTH + (texel & 0xFF) * 64;
            texel = table.bytes().getInt(4 * (first + (z >> level & 7) * 8 + (x >> level & 7)));
        }
        return texel;
    }
}
