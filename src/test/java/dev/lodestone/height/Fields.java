package dev.lodestone.height;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lodestone.internal.formats.BinaryType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of height files share: a folder to write in, simple writers and comparisons. */
abstract class Fields {
    static final HeightOptions DEFAULTS = HeightOptions.defaults();

    @TempDir
    Path folder;

    @RegisterExtension
    final LoggedWarnings warnings = new LoggedWarnings();

    /** Heights by column and row. */
    interface Relief {
        double at(int x, int z);
    }

    /** Whole numbers from 200 to 1,800, with no symmetry. */
    static double hills(int x, int z) {
        return Math.rint(1000 + 500 * Math.sin(x * 0.07 + 1) + 300 * Math.cos(z * 0.05 + x * 0.01));
    }

    static float[] array(int width, int depth, Relief relief) {
        float[] heights = new float[width * depth];
        for (int i = 0; i < heights.length; i++) {
            heights[i] = (float) relief.at(i % width, i / width);
        }
        return heights;
    }

    static float[] samples(HeightField field) {
        return array(field.width(), field.depth(), field::sample);
    }

    static void assertHolds(HeightField field, int width, int depth, Relief relief) {
        assertThat(new int[] {field.width(), field.depth()}).containsExactly(width, depth);
        assertThat(samples(field)).isEqualTo(array(width, depth, relief));
    }

    static void assertNear(HeightField field, int width, int depth, Relief relief) {
        assertThat(new int[] {field.width(), field.depth()}).containsExactly(width, depth);
        assertThat(samples(field)).containsExactly(array(width, depth, relief), within(0.002f));
    }

    static void assertCells(HeightField field, double x, double z) {
        assertThat((double) field.cellSizeX()).isCloseTo(x, withinPercentage(0.02));
        assertThat((double) field.cellSizeZ()).isCloseTo(z, withinPercentage(0.02));
    }

    /** Checks both ways that a sample lies at a place on the map, to a thousandth of a cell. */
    static void assertLiesAt(HeightField field, int column, int row, double mapX, double mapY) {
        Georeference map = field.georeference().orElseThrow();
        float x = (column - (field.width() - 1) / 2f) * field.cellSizeX();
        float z = (row - (field.depth() - 1) / 2f) * field.cellSizeZ();
        assertThat(map.toLocal(mapX, mapY).x).isCloseTo(x, within(field.cellSizeX() / 1000));
        assertThat(map.toLocal(mapX, mapY).y).isCloseTo(z, within(field.cellSizeZ() / 1000));
        assertThat(map.toMap(x, z).x()).isCloseTo(mapX, within(1e-3));
        assertThat(map.toMap(x, z).y()).isCloseTo(mapY, within(1e-3));
    }

    static byte[] raw(int width, int depth, SampleType type, ByteOrder order, Relief relief) {
        ByteBuffer bytes = ByteBuffer.allocate(width * depth * BinaryType.valueOf(type.name()).bytes)
                .order(order);
        for (float height : array(width, depth, relief)) {
            switch (type) {
                case UINT8 -> bytes.put((byte) height);
                case UINT16, INT16 -> bytes.putShort((short) height);
                case UINT32, INT32 -> bytes.putInt((int) (long) height);
                case FLOAT32 -> bytes.putFloat(height);
            }
        }
        return bytes.array();
    }

    static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (String name : entries.keySet().stream().sorted().toList()) {
                ZipEntry entry = new ZipEntry(name);
                entry.setTime(0);
                out.putNextEntry(entry);
                out.write(entries.get(name));
            }
        }
        return bytes.toByteArray();
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    static byte[] deflate(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    HeightField read(String name, byte[] content) throws IOException {
        return HeightFields.read(Files.write(folder.resolve(name), content));
    }

    HeightField read(String name, byte[] content, HeightOptions options) throws IOException {
        return HeightFields.read(Files.write(folder.resolve(name), content), options);
    }

    void assertRefused(String name, byte[] content, String... words) {
        assertRefused(name, content, DEFAULTS, words);
    }

    void assertRefused(String name, byte[] content, HeightOptions options, String... words) {
        assertThatIOException()
                .isThrownBy(() -> read(name, content, options))
                .withMessageContaining(name)
                .withMessageContainingAll(words);
    }
}
