package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.jme3.export.binary.BinaryExporter;
import com.jme3.export.binary.BinaryImporter;
import com.jme3.math.Vector2f;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.drawing.Warnings;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.height.HoleMask;
import dev.lodestone.height.WorldFile;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holes in clones, saved scenes and world files. */
class HoleSavingTest {
    private static final HoleMask MASK = (x, z) -> (x + 2 * z) % 5 == 0 && x < 10;
    private static final HeightField FIELD = Fields.of(12, 9, (x, z) -> x + 2 * z);
    private static final String FILE = "dev/lodestone/scene/slope.asc";

    @ParameterizedTest
    @MethodSource("dev.lodestone.drawing.terrain.TerrainSavingTest#copiers")
    void aCopyHasTheHolesAndThenItsOwn(UnaryOperator<Spatial> copier) {
        for (Spatial original : List.of(Setup.CABTT.node(FIELD), Setup.NSS_WORLD.node(FIELD), quad(), fromFile())) {
            controlOf(original).holes().set(MASK);

            Spatial copy = copier.apply(copier.apply(original.clone()));

            assertHasMask(controlOf(copy).getHeightField());
            controlOf(copy).holes().restoreAll();
            assertHasMask(controlOf(original).getHeightField());
            assertThat(controlOf(copier.apply(copy)).holes().count()).isZero();
        }
    }

    @Test
    void aHeightFileIsStillSavedByItsPathAndAQuadByTheEnginesClasses() {
        Spatial named = fromFile();
        TerrainQuad quad = quad();
        controlOf(named).holes().set(MASK);
        controlOf(quad).holes().set(MASK);

        assertThat(new String(Scenes.save(named), StandardCharsets.ISO_8859_1)).doesNotContain("HeightField");
        assertThat(new String(Scenes.save(quad), StandardCharsets.ISO_8859_1)).doesNotContain(".internal.");
        assertThat(quad.getHeight(new Vector2f(-63.5f, -63.5f))).isNaN();
    }

    @Test
    void aWorldFileKeepsThemAndASceneMayCloseThem(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("holed.lwf");
        WorldFile.of(FIELD.withHoles(MASK)).writeTo(file);
        HeightField world = HeightFields.read(file);
        assertHasMask(world);
        assertThat(BinaryExporter.saveAndLoad(null, world.withHoles((x, z) -> false))
                        .isHole(0, 0))
                .isFalse();

        byte[] bytes = Files.readAllBytes(file);
        Path cutOff = Files.write(folder.resolve("short.lwf"), Arrays.copyOf(bytes, bytes.length - 1));
        bytes[bytes.length - 6] ^= 1;
        Path damaged = Files.write(folder.resolve("damaged.lwf"), bytes);
        assertThatIOException().isThrownBy(() -> HeightFields.read(cutOff)).withMessageContaining("cut off");
        assertThatIOException().isThrownBy(() -> HeightFields.read(damaged)).withMessageContaining("holes are damaged");
    }

    @Test
    void damagedHolesOfAQuadAreNamed() {
        TerrainQuad quad = quad();
        controlOf(quad).holes().cut(0, 0);
        byte[] saved = Scenes.save(quad);
        String size = new String(new char[] {128, 0, 0, 0, 128, 0, 0, 0, 2});
        saved[new String(saved, StandardCharsets.ISO_8859_1).indexOf(size) + size.length()] ^= 1;

        try (Warnings warnings = new Warnings()) {
            TerrainControl loaded = controlOf(Scenes.load(saved));

            assertThat(loaded.holes().count()).isZero();
            assertThat(loaded.getStats().notes()).singleElement().asString().contains("holes are damaged");
            assertThat(warnings.messages()).hasSize(1);
        }
    }

    /** Never write these files anew: they stand for the ones that users have saved. */
    @Test
    void theFirstFilesWithHolesStillOpen() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/dev/lodestone/height/holed-v4.j3o")) {
            assertHasMask((HeightField) new BinaryImporter().load(in));
        }
        assertHasMask(HeightFields.read(GlContext.assets(), "dev/lodestone/height/holed-v4.lwf.gz"));
        Node scene = (Node) GlContext.assets().loadModel("dev/lodestone/drawing/terrain/holed-v3.j3o");
        assertThat(scene.getChildren()).hasSize(2);
        scene.getChildren().forEach(terrain -> assertHasMask(controlOf(terrain).getHeightField()));
    }

    private static TerrainQuad quad() {
        TerrainQuad quad = Fields.quad(Fields.of(129, 129, (x, z) -> 0));
        quad.addControl(new NssControl());
        return quad;
    }

    private static Node fromFile() {
        Node node = new Node("from a file");
        node.addControl(new CabttControl());
        controlOf(node).setHeightFile(FILE);
        return node;
    }

    private static TerrainControl controlOf(Spatial terrain) {
        return terrain.getControl(TerrainControl.class);
    }

    private static void assertHasMask(HeightField field) {
        int columns = field.width() - 1;
        assertThat(IntStream.range(0, columns * (field.depth() - 1))
                        .filter(i -> field.isHole(i % columns, i / columns) != MASK.isHole(i % columns, i / columns)))
                .isEmpty();
    }
}
