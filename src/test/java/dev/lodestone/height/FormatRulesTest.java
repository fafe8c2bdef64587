package dev.lodestone.height;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** The rarer things that PNG, TIFF, GeoTIFF and zip allow, or tell a reader to refuse. */
class FormatRulesTest extends Fields {
    private static final int AFTER_PNG_HEADER = 33;
    private static final byte[] TILE = raw(9, 9, SampleType.INT16, ByteOrder.BIG_ENDIAN, Fields::hills);

    @Test
    void aPngMayHaveUnknownChunksOnlyIfTheyAreAncillary() throws IOException {
        byte[] png = Pngs.grey(9, 9, 1, 16, false, Fields::hills);

        assertHolds(read("a.png", withChunk(png, "abCd", 7)), 9, 9, Fields::hills);
        assertRefused("a.png", withChunk(png, "AbCd", 7), "unknown chunk AbCd");
        assertRefused("a.png", withChunk(png, "IEND"), "before any pixel");
        png[28] = 2;
        Pngs.sign(png);
        assertRefused("a.png", png, "interlace method");
    }

    @Test
    void theOneTransparentColourOfAnRgbPngIsAVoid() throws IOException {
        byte[] png = Pngs.grey(9, 9, 3, 8, false, (x, z) -> x == 4 && z == 4 ? 0 : 128);

        HeightField field = read(
                "a.png", withChunk(png, "tRNS", 0, 0, 0, 0, 0, 0), DEFAULTS.withRgbEncoding(RgbEncoding.TERRARIUM));

        assertThat(field.voidCount()).isOne();
        assertThat(field.sample(4, 4)).isEqualTo(128.5f);
    }

    @Test
    void aTiffMayFillItsBytesFromTheLowestBit() throws IOException {
        Tiff tiff = new Tiff().shorts(266, 2).shorts(339, 4);
        tiff.bits = 8;

        byte[] file = tiff.write(9, 9, (x, z) -> Integer.reverse(x + 20 * z) >>> 24);

        assertHolds(read("a.tif", file), 9, 9, (x, z) -> x + 20 * z);
    }

    @Test
    void aTiffsFourthChannelIsAlphaUnlessItSaysOtherwise() throws IOException {
        Tiff tiff = new Tiff().shorts(262, 2);
        tiff.bits = 8;
        tiff.format = Tiff.UNSIGNED;
        Relief[] bands = {(x, z) -> 128, (x, z) -> x, (x, z) -> 0, (x, z) -> x};
        HeightOptions terrarium = DEFAULTS.withRgbEncoding(RgbEncoding.TERRARIUM);

        assertThat(read("a.tif", tiff.shorts(338, 2).write(9, 9, bands), terrarium)
                        .voidCount())
                .isEqualTo(9);
        assertHolds(read("a.tif", tiff.shorts(338, 0).write(9, 9, bands), terrarium), 9, 9, (x, z) -> x);
        assertRefused("a.tif", tiff.shorts(258, 8, 16, 8, 8).write(9, 9, bands), "channels differ");
    }

    @Test
    void theNodataOfHalfFloatsIsCutAsTheyAre() throws IOException {
        // The bits of 1 and of -9992, written as integers and then declared to be floats.
        byte[] file = new Tiff().shorts(339, 3).nodata("-9999").write(9, 9, (x, z) -> x == z ? 0xf0e1 : 0x3c00);

        HeightField field = read("a.tif", file);

        assertThat(field.voidCount()).isEqualTo(9);
        assertHolds(field, 9, 9, (x, z) -> 1);
    }

    @Test
    void aGeoTiffMayCountItsAnglesInSeconds() throws IOException {
        Tiff tiff = new Tiff()
                .doubles(33_550, 3, 3, 0)
                .doubles(33_922, 0, 0, 0, 0, 60 * 3600, 0)
                .shorts(34_735, 1, 1, 0, 2, 1024, 0, 1, 2, 2054, 0, 1, 9104);

        HeightField field = read("a.tif", tiff.write(9, 9, Fields::hills));

        assertThat(field.cellSizeX()).isCloseTo(46.5f, within(0.1f));
        assertThat(field.cellSizeZ()).isCloseTo(92.8f, within(0.1f));
    }

    @Test
    void aZipIsReadByItsDirectoryAndItsChecksumCounts() throws IOException {
        byte[] streamed = stored();
        // As a server writes it: the sizes are unknown until the directory.
        streamed[6] |= 8;
        Arrays.fill(streamed, 14, 26, (byte) 0);
        byte[] flipped = stored();
        flipped[100] ^= 1;

        assertHolds(read("a.zip", streamed), 9, 9, Fields::hills);
        assertRefused("a.zip", flipped, "damaged", "checksum");
    }

    @Test
    void aZipThatIsSoundButCannotBeReadSaysSo() throws IOException {
        assertRefused("a.zip", withBothHeaders(6, 1), "password");
        assertRefused("a.zip", withBothHeaders(8, 14), "unpack it first");
    }

    @Test
    void aGridNamedAsTextIsFoundInAZip() throws IOException {
        byte[] zip = zip(Map.of(
                "readme.txt", "Heights in metres".getBytes(ISO_8859_1),
                "dem.prj", new byte[9],
                "dem.txt", "ncols 2 nrows 2 cellsize 5 0 1 2 3".getBytes(ISO_8859_1)));

        assertHolds(read("a.zip", zip), 2, 2, (x, z) -> x + 2 * z);
    }

    private static byte[] withChunk(byte[] png, String type, int... content) {
        ByteBuffer out = ByteBuffer.allocate(png.length + content.length + 12).put(png, 0, AFTER_PNG_HEADER);
        out.putInt(content.length).put(type.getBytes(ISO_8859_1));
        Arrays.stream(content).forEach(value -> out.put((byte) value));
        Pngs.sign(out.putInt(0)
                .put(png, AFTER_PNG_HEADER, png.length - AFTER_PNG_HEADER)
                .array());
        return out.array();
    }

    /** Sets a field of the entry's own header, and its twin in the directory. */
    private static byte[] withBothHeaders(int offset, int value) throws IOException {
        ByteBuffer zip = ByteBuffer.wrap(stored()).order(ByteOrder.LITTLE_ENDIAN);
        int directory = zip.getInt(zip.limit() - 6);
        return zip.putChar(offset, (char) value)
                .putChar(directory + offset + 2, (char) value)
                .array();
    }

    private static byte[] stored() throws IOException {
        CRC32 sum = new CRC32();
        sum.update(TILE);
        ZipEntry entry = new ZipEntry("N10E010.hgt");
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(TILE.length);
        entry.setCrc(sum.getValue());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.putNextEntry(entry);
            out.write(TILE);
        }
        return bytes.toByteArray();
    }
}
