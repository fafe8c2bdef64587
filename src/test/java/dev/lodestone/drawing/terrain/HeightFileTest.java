package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.export.binary.BinaryExporter;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.Vector2f;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Heights given as an asset path, as an editor gives them. */
class HeightFileTest {
    private static final String ON_CLASS_PATH = "dev/lodestone/height/ramp-v1.lwf";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void itIsFoundOnceAMaterialKnowsItAndIsSavedByNameUntilEdited(Setup setup) throws IOException {
        Files.write(folder.resolve("dunes.r8"), new byte[] {1, 2, 3, 4});
        AssetManager assets = new DesktopAssetManager(true);
        assets.registerLocator(folder.toString(), FileLocator.class);
        TerrainControl control = setup.control();
        Node node = new Node("dunes");
        node.addControl(control);

        control.setHeightFile("dunes.r8");
        assertThat(control.getStats().notes())
                .anyMatch(note -> note.contains("\"dunes\"") && note.contains("dunes.r8"));
        control.setMaterial(new Material(assets, Materials.UNSHADED));

        assertThat(control.getHeightMap()).containsExactly(1, 2, 3, 4);
        assertThat(control.getStats().notes()).isEmpty();
        Files.write(folder.resolve("dunes.r8"), new byte[] {5, 6, 7, 8});
        assertThat(reloaded(node.clone(), assets).getHeightMap()).containsExactly(5, 6, 7, 8);
        control.setSamples(0, 0, 1, 1, new float[] {9});
        assertThat(reloaded(node, assets).getHeightMap()).containsExactly(9, 2, 3, 4);
        assertThat(reloaded(node, assets).getHeightFile()).isEqualTo("dunes.r8");
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void aWrongPathLosesNothing(Setup setup) {
        TerrainControl control = setup.control();
        control.setHeightFile(ON_CLASS_PATH);
        Node node = new Node("ramp");
        node.addControl(control);

        control.setHeightFile("nowhere.png");

        try (ControlledScene<TerrainControl> scene = Setup.show(node)) {
            scene.fromAbove().assertFaithful();
            assertThat(scene.stats.notes()).singleElement().asString().contains("nowhere.png");
            assertThat(reloaded(node, GlContext.assets()).getHeightMap()).isEqualTo(control.getHeightMap());
            control.setHeightField(Fields.mountains(9, 9));
            assertThat(control.getHeightFile()).isEmpty();
            assertThat(scene.stats.notes()).isEmpty();
        }
    }

    /** Never write these files anew: they stand for the ones that users have saved. */
    @ParameterizedTest
    @ValueSource(strings = {"cabtt-v2.j3o", "nss-v2.j3o"})
    void aSavedFileOfTheSecondFormatOpensTwiceAsIndependentTerrains(String name) {
        Spatial first = GlContext.assets().loadModel("dev/lodestone/drawing/terrain/" + name);
        Spatial second = GlContext.assets().loadModel("dev/lodestone/drawing/terrain/" + name);
        TerrainControl edited = first.getControl(TerrainControl.class);
        first.move(0, 100, 0);

        edited.setHeight(new Vector2f(), 50);

        assertThat(edited.getHeightFile()).isEqualTo(ON_CLASS_PATH);
        assertThat(edited.getWorldHeight(0, 0)).isEqualTo(150);
        assertThat(second.getControl(TerrainControl.class).getWorldHeight(0, 0)).isEqualTo(16);
        try (ControlledScene<TerrainControl> scene = Setup.show(second)) {
            scene.fromAbove().assertFaithful();
        }
    }

    private static TerrainControl reloaded(Spatial terrain, AssetManager assets) {
        return BinaryExporter.saveAndLoad(assets, terrain).getControl(TerrainControl.class);
    }
}
