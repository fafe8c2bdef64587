package dev.lodestone.height;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RawTest extends Fields {
    @ParameterizedTest
    @EnumSource
    void readsEveryTypeInBothOrders(SampleType type) throws IOException {
        Relief relief =
                switch (type) {
                    case UINT8 -> (x, z) -> 6 * x + z;
                    case UINT16 -> (x, z) -> hills(x, z) * 35;
                    case INT16 -> (x, z) -> 1700 - hills(x, z);
                    case UINT32 -> (x, z) -> hills(x, z) * 2e6;
                    case INT32 -> (x, z) -> hills(x, z) * -1000;
                    case FLOAT32 -> (x, z) -> hills(x, z) / 7;
                };
        for (ByteOrder order : List.of(LITTLE_ENDIAN, BIG_ENDIAN)) {
            HeightOptions options =
                    DEFAULTS.withRawSize(30, 20).withRawSampleType(type).withRawByteOrder(order);
            assertHolds(read("map.bin", raw(30, 20, type, order, relief), options), 30, 20, relief);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a.r16,64,UINT16",
        "a.raw,64,UINT16",
        "a.RAW,65,UINT8",
        "a.r8,64,UINT8",
        "a.r32,64,FLOAT32",
        "a.r16,2,UINT16"
    })
    void aSquareNeedsNoOptionsWhereOnlyOneReadingFits(String name, int side, SampleType type) throws IOException {
        Relief relief = (x, z) -> type == SampleType.UINT8 ? x + 2 * z : hills(x, z);

        assertHolds(read(name, raw(side, side, type, LITTLE_ENDIAN, relief)), side, side, relief);
    }

    @Test
    void noiseAndWallsAreNotMistakenForAnotherLayout() throws IOException {
        Random random = new Random(3);
        float[] noise = array(64, 64, (x, z) -> random.nextInt(40_000));
        for (Relief relief :
                List.<Relief>of((x, z) -> noise[z * 64 + x], (x, z) -> x < 9 ? 0 : 65_535, (x, z) -> z * 256)) {
            assertHolds(read("a.r16", raw(64, 64, SampleType.UINT16, LITTLE_ENDIAN, relief)), 64, 64, relief);
        }
    }

    @Test
    void namesTheOptionThatSettlesAnAmbiguousFile() throws IOException {
        byte[] floats = raw(256, 256, SampleType.FLOAT32, LITTLE_ENDIAN, Fields::hills);
        assertRefused("a.raw", floats, "512 squared of UINT8", "256 squared of FLOAT32", "withRawSampleType");
        assertHolds(read("a.raw", floats, DEFAULTS.withRawSize(256, 256)), 256, 256, Fields::hills);
        assertHolds(read("a.raw", floats, DEFAULTS.withRawSampleType(SampleType.FLOAT32)), 256, 256, Fields::hills);

        assertRefused("oblong.r16", new byte[300 * 200 * 2], "withRawSize");
        assertRefused("short.r16", new byte[257 * 257 * 2 - 1], "132097 bytes", "cut off", "withRawSize");
        assertRefused("short.raw", new byte[199], DEFAULTS.withRawSize(10, 10), "199 bytes", "10 x 10");
    }

    @Test
    void refusesSamplesThatContradictTheDefaults() {
        assertRefused("a.r16", raw(65, 65, SampleType.UINT16, BIG_ENDIAN, Fields::hills), "withRawByteOrder");
        assertRefused("low.raw", raw(65, 65, SampleType.UINT16, BIG_ENDIAN, (x, z) -> x + z), "withRawByteOrder");
        assertRefused("a.r32", raw(65, 65, SampleType.FLOAT32, BIG_ENDIAN, Fields::hills), "withRawByteOrder");
        assertRefused(
                "b.r32", raw(65, 65, SampleType.FLOAT32, BIG_ENDIAN, (x, z) -> hills(x, z) / 7), "withRawByteOrder");
        assertRefused("c.r32", raw(65, 65, SampleType.INT32, LITTLE_ENDIAN, Fields::hills), "withRawSampleType");
        assertRefused(
                "coast.r16",
                raw(65, 65, SampleType.INT16, LITTLE_ENDIAN, (x, z) -> hills(x, z) - 1000),
                "INT16",
                "withRawSampleType");
    }
}
