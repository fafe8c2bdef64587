package dev.lodestone.height;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.jme3.export.InputCapsule;
import com.jme3.export.JmeImporter;
import com.jme3.export.Savable;
import com.jme3.export.SavableClassUtil;
import com.jme3.export.binary.BinaryExporter;
import com.jme3.export.binary.BinaryImporter;
import com.jme3.export.xml.XMLExporter;
import com.jme3.export.xml.XMLImporter;
import dev.lodestone.internal.access.HeightFieldAccess;
import dev.lodestone.internal.terrain.field.GridCodec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedHeightFieldTest extends Fields {
    @ParameterizedTest
    @ValueSource(floats = {1, 65, -0.37f})
    void survivesBothExporters(float unit) throws IOException {
        float[] heights = array(50, 40, (x, z) -> x == z ? Double.NaN : (x * z * 7919 % 1000) * unit);
        HeightField field = HeightField.of(heights, 50, 40, 2, 3).withVerticalScale(0.5f, 4);
        ByteArrayOutputStream xml = new ByteArrayOutputStream();
        new XMLExporter().save(field, xml);

        for (Savable loaded : List.of(
                new BinaryImporter().load(save(field)),
                new XMLImporter().load(new ByteArrayInputStream(xml.toByteArray())))) {
            assertHolds((HeightField) loaded, 50, 40, field::sample);
            assertThat(loaded).hasToString(field.toString());
        }
    }

    @Test
    void smoothTerrainTakesUnderAByteASample() throws IOException {
        assertThat(save(HeightField.of(array(300, 300, Fields::hills), 300, 300, 1)))
                .hasSizeLessThan(300 * 300);
    }

    @Test
    void loadsVersionOne() throws IOException {
        HeightField whole = load("whole-v1.j3o");
        HeightField fractions = load("fractions-v1.j3o");

        assertThat(samples(whole)).containsExactly(-9, 1, 2001, 15, 121, 7);
        assertThat(List.of(whole.cellSizeX(), whole.cellSizeZ())).containsExactly(30f, 40f);
        assertThat(samples(fractions)).containsExactly(0.1f, -2.5f, 1e6f, 0.1f);
    }

    @Test
    void refusesNewerAndCorruptData() throws ReflectiveOperationException, IOException {
        byte[] good = GridCodec.encode(HeightFieldAccess.gridOf(HeightField.of(array(9, 9, Fields::hills), 9, 9, 1)));
        byte[] flipped = good.clone();
        flipped[good.length - 1] ^= 1;

        assertUnreadable(Map.of("formatVersion", 5), "version 5");
        assertUnreadable(Map.of("width", 9, "depth", 9, "samples", good, "georeference", new byte[49]), "georeference");
        assertUnreadable(Map.of("width", 9, "depth", 9, "samples", flipped), "corrupt");
        assertUnreadable(Map.of("width", 9, "depth", 8, "samples", good), "more than 9 x 8");
        assertUnreadable(Map.of("width", 9, "depth", 10, "samples", good), "end in row 9");
        assertUnreadable(Map.of("width", 20_000, "depth", 20_000, "samples", good), "cannot hold");
        assertUnreadable(Map.of("width", 9, "depth", 9, "samples", good, "cellSizeX", -1f), "cellSizeX");
    }

    /** The engine's importers log a Savable's exception and go on, so this feeds the values in directly. */
    private static void assertUnreadable(Map<String, Object> saved, String complaint)
            throws ReflectiveOperationException {
        ClassLoader loader = InputCapsule.class.getClassLoader();
        Object capsule = Proxy.newProxyInstance(
                loader,
                new Class<?>[] {InputCapsule.class},
                (self, method, args) -> saved.getOrDefault(args[0], args[1]));
        JmeImporter importer = (JmeImporter)
                Proxy.newProxyInstance(loader, new Class<?>[] {JmeImporter.class}, (self, method, args) -> capsule);
        Savable empty = SavableClassUtil.fromName(HeightField.class.getName());

        assertThatIOException().isThrownBy(() -> empty.read(importer)).withMessageContaining(complaint);
    }

    private static byte[] save(HeightField field) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new BinaryExporter().save(field, bytes);
        return bytes.toByteArray();
    }

    private static HeightField load(String resource) throws IOException {
        try (InputStream in = SavedHeightFieldTest.class.getResourceAsStream(resource)) {
            return (HeightField) new BinaryImporter().load(in);
        }
    }
}
