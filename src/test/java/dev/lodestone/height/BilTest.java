package dev.lodestone.height;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BilTest extends Fields {
    private static final String HEADER = "NROWS 3\nNCOLS 4\nNBITS 16\nPIXELTYPE SIGNEDINT\nBYTEORDER M\n";
    private static final byte[] SAMPLES = shorts(4, 3, (x, z) -> hills(x, z) - 1730);

    @Test
    void readsAnArcGisFloatGridFromItsZip() throws IOException {
        String header = "ncols 4\r\nnrows 3\r\nxllcorner 500000\r\nyllcorner 4000000\r\ncellsize 2,5\r\n"
                + "NODATA_value -1\r\nbyteorder LSBFIRST\r\n";
        byte[] samples = raw(4, 3, SampleType.FLOAT32, ByteOrder.LITTLE_ENDIAN, (x, z) -> x == z ? -1 : 0.5);

        HeightField field = read("a.zip", zip(Map.of("dem.flt", samples, "DEM.HDR", header.getBytes(UTF_8))));

        assertHolds(field, 4, 3, (x, z) -> 0.5);
        assertLiesAt(field, 0, 2, 500_001.25, 4_000_001.25);
        warnings.assertNone();
    }

    @Test
    void aNegativeNodataValueShowsTheSign() throws IOException {
        write("W020N40.HDR", HEADER.replace("PIXELTYPE SIGNEDINT", "NODATA -9999"));
        assertHolds(read("W020N40.DEM", SAMPLES), 4, 3, (x, z) -> hills(x, z) - 1730);
        warnings.assertNone();

        write("a.hdr", HEADER.replace("PIXELTYPE SIGNEDINT", ""));
        read("a.bil", SAMPLES);
        warnings.assertOne("UINT16", "withRawSampleType");
    }

    @Test
    void findsTheFirstBandInEveryLayout() throws IOException {
        write("a.hdr", HEADER + "NBANDS 2\nSKIPBYTES 20\nLAYOUT BIL\nTOTALROWBYTES 20");
        assertHolds(read("a.bil", shorts(10, 4, (x, z) -> x < 4 && z > 0 ? hills(x, z - 1) : 0)), 4, 3, Fields::hills);
        warnings.assertOne("first of its 2 bands");

        write("a.hdr", HEADER + "NBANDS 2");
        assertHolds(read("a.bip", shorts(8, 3, (x, z) -> x % 2 == 0 ? hills(x / 2, z) : 0)), 4, 3, Fields::hills);
        assertHolds(read("a.bsq", shorts(4, 6, Fields::hills)), 4, 3, Fields::hills);
    }

    @Test
    void optionsReplaceTheHeader() throws IOException {
        write("a.hdr", HEADER);
        byte[] bytes = raw(2, 3, SampleType.INT32, ByteOrder.LITTLE_ENDIAN, Fields::hills);

        assertHolds(
                read(
                        "a.bil",
                        bytes,
                        DEFAULTS.withRawSize(2, 3)
                                .withRawSampleType(SampleType.INT32)
                                .withRawByteOrder(ByteOrder.LITTLE_ENDIAN)),
                2,
                3,
                Fields::hills);
    }

    @ParameterizedTest
    @CsvSource({
        "NROWS 3, NROWS 20000, cut off",
        "NROWS 3, NROWS 1e30, too large",
        "NROWS 3, '', no nrows",
        "NCOLS 4, NCOLS four, not a number",
        "NBITS 16, NBITS 4, gdal_translate",
        "BYTEORDER M, BYTEORDER ?, withRawByteOrder",
        "BYTEORDER M, SKIPBYTES 1e19, cut off",
        "NCOLS 4, '', a.hdr is missing"
    })
    void namesWhatIsWrong(String good, String bad, String complaint) throws IOException {
        write("a.hdr", HEADER.replace(good, bad));

        assertRefused("a.bil", SAMPLES, complaint);
    }

    private static byte[] shorts(int width, int depth, Relief relief) {
        return raw(width, depth, SampleType.INT16, ByteOrder.BIG_ENDIAN, relief);
    }
}
