package dev.lodestone.scene;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.DebugView;
import dev.lodestone.LodestoneControl;
import dev.lodestone.drawing.Warnings;
import dev.lodestone.height.HeightField;
import dev.lodestone.internal.bean.Property;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.physics.TerrainPhysicsControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.DetailSource;
import dev.lodestone.terrain.ErrorMetric;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each tag does, and what is said about each kind of mistake. */
public class LodTagsTest {
    private final AssetManager assets = new DesktopAssetManager(true);
    private final Warnings warnings = new Warnings();

    /** Named by a tag. */
    public static final class Flat implements DetailSource {
        @Override
        public float displacement(int x, int z, long seed) {
            return 0;
        }
    }

    @BeforeEach
    void offerFiles(@TempDir Path folder) throws IOException {
        Files.createDirectory(folder.resolve("Maps"));
        Files.write(folder.resolve("Maps/ramp.raw"), new byte[] {0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6});
        Files.writeString(
                folder.resolve("Maps/flat.asc"), "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 1\n1 1\n");
        Files.writeString(folder.resolve("grass.j3m"), "Material grass : Common/MatDefs/Misc/Unshaded.j3md {\n}\n");
        Files.writeString(folder.resolve("marked.gltf"), """
                {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
                 "nodes": [{"name": "statue", "extras": {"lodestone": "mesh", "lodestone.pixelError": 3}}]}
                """);
        assets.registerLocator(folder.toString(), FileLocator.class);
    }

    @AfterEach
    void close() {
        warnings.close();
    }

    @ParameterizedTest
    @EnumSource(Controls.class)
    void everySettingHasATagOfItsOwnTypeOrOfText(Controls kind) {
        for (boolean asText : new boolean[] {false, true}) {
            LodestoneControl wanted = kind.unusual();
            Node node = tagged(kind.name(), kind.isTerrain() ? Map.of("heightFile", "Maps/flat.asc") : Map.of());
            Controls.settingsOf(wanted)
                    .forEach((name, value) -> node.setUserData(
                            "lodestone." + name, asText || value instanceof Enum<?> ? value.toString() : value));

            assertThat(LodTags.attach(node, assets)).isEmpty();

            assertThat(Controls.settingsOf(node.getControl(wanted.getClass()))).isEqualTo(Controls.settingsOf(wanted));
            assertThat(Property.of(wanted.getClass()).stream().map(Property::name))
                    .as("the properties that the other tests here set")
                    .filteredOn(name -> !Controls.settingsOf(wanted).containsKey(name))
                    .isSubsetOf("heightFile", "heightField", "material", "metric", "detailSource");
        }
    }

    @Test
    void aTerrainTakesItsHeightsWithOptionsAndItsMaterialFromAssets() {
        Map<String, Object> tags = Map.of(
                "heightFile", "Maps\\ramp.raw",
                "heightFile.rawSize", "3, 2",
                "heightFile.rawSampleType", "uint16",
                "heightFile.rawByteOrder", "big endian",
                "heightFile.cellSize", 30,
                "heightFile.verticalScale", 0.5f,
                "material", "grass.j3m");
        Node scene = new Node("scene");
        scene.attachChild(tagged("cabtt", tags));
        scene.attachChild(tagged("nss", tags));

        assertThat(LodTags.attach(scene, assets)).isEmpty();

        CabttControl terrain = scene.getChild(0).getControl(CabttControl.class);
        HeightField field = terrain.getHeightField();
        assertThat(List.of(field.width(), field.depth(), field.cellSizeX(), field.sample(2, 1)))
                .containsExactly(3, 2, 30f, 3f);
        assertThat(terrain.getMaterial().getAssetName()).isEqualTo("grass.j3m");
        assertThat(scene.getChild(1).getControl(NssControl.class).getHeightField())
                .isSameAs(field);
    }

    @Test
    void aHeightFileOnTheClassPathStaysAPath() {
        Node land = tagged("cabtt", Map.of("heightFile", "dev/lodestone/scene/slope.asc"));

        assertThat(LodTags.attach(land, assets)).isEmpty();

        CabttControl loaded = Scenes.load(Scenes.save(land)).getControl(CabttControl.class);
        assertThat(loaded.getHeightFile()).isEqualTo("dev/lodestone/scene/slope.asc");
        assertThat(loaded.getHeightField().sample(1, 1)).isEqualTo(4);
    }

    @Test
    void aStockTerrainTakesAMetricADetailSourceAndPhysics() {
        Spatial quad = Fields.quad(Fields.mountains(65, 65));
        quad.setUserData("lodestone", "NssControl");
        quad.setUserData("lodestone.metric", "nestedBound().shoreline(0.5, 4).max(interpolation.fog(100, 50))");
        quad.setUserData("lodestone.detailSource", Flat.class.getName());
        quad.setUserData("lodestone.physics", true);
        quad.setUserData("lodestone.physics.friction", 0.9f);

        assertThat(LodTags.attach(quad, assets)).isEmpty();

        NssControl terrain = quad.getControl(NssControl.class);
        assertThat(terrain.getMetric())
                .isEqualTo(ErrorMetric.nestedBound()
                        .shoreline(0.5f, 4)
                        .max(ErrorMetric.interpolation().fog(100, 50)));
        assertThat(terrain.getDetailSource()).isInstanceOf(Flat.class);
        assertThat(quad.getControl(TerrainPhysicsControl.class).getFriction()).isEqualTo(0.9f);
    }

    @Test
    void caseSpacesAndSeparatorsDoNotMatter() {
        Node node = new Node("statue");
        node.setUserData(" Lodestone ", "\"MeshLodControl\"\u00a0");
        node.setUserData("LODESTONE_PIXEL_ERROR", " 2.5e0 ");
        node.setUserData("lodestone.draw mode", "Stream output");
        node.setUserData("lodestone.floorsenabled", 0.0);
        node.setUserData("lodestone.debugView", "cacheAge");

        assertThat(LodTags.attach(node, assets)).isEmpty();

        assertThat(Controls.settingsOf(node.getControl(MeshLodControl.class)))
                .containsAllEntriesOf(Map.of(
                        "pixelError",
                        2.5f,
                        "drawMode",
                        DrawMode.STREAM_OUTPUT,
                        "floorsEnabled",
                        false,
                        "debugView",
                        DebugView.CACHE_AGE));
    }

    @Test
    void theExtrasOfAGltfFileAreTags() {
        Node scene = (Node) assets.loadModel("marked.gltf");

        assertThat(LodTags.attach(scene, assets)).isEmpty();

        assertThat(scene.getChild("statue").getControl(MeshLodControl.class).getPixelError())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mesh  | lodestone.pixelEror          | 2            | Did you mean "lodestone.pixelError"?
            mesh  | lodestone.error              | 2            | Did you mean "lodestone.pixelError"?
            mesh  | lodestone.aggregationLevel   | 2            | "mesh" does not have. The choices are pixelError
            mesh  | lodstone.pixelError          | 2            | Did you mean "lodestone.pixelError"?
            mesh  | lodestonePixelError          | 2            | Did you mean "lodestone.pixelError"?
            mesh  | pixelError                   | 2            | Did you mean "lodestone.pixelError"?
            mesh  | lodestone.pixelError         | 1,5          | "1,5": it must be a number, written like 1.5
            mesh  | lodestone.pixelError         | -1           | pixelError must be a number from 0 to
            mesh  | lodestone.pixelError         | ''           | it must be a number
            mesh  | lodestone.bakeEffort         | carefull     | Did you mean "CAREFUL"?
            mesh  | lodestone.bakeEffort         | best         | The choices are FAST, BALANCED, CAREFUL.
            mesh  | lodestone.floorsEnabled      | flase        | it must be true or false
            mesh  | lodestone.floorsEnabled      | -1           | it must be true or false
            cabtt | lodestone.workBudget         | 2.5          | it must be a whole number
            cabtt | lodestone.aggregationLevel   | 9            | from 0 to 6, but is 9
            cabtt | lodestone.material           | gras.j3m     | gras.j3m was not found
            cabtt | lodestone.material           | grass.png    | the asset path of a .j3m file
            cabtt | lodestone.heightFile         | Maps/no.png  | Maps/no.png
            cabtt | lodestone.heightFile.celSize | 2            | Did you mean "lodestone.heightFile.cellSize"?
            cabtt | lodestone.cellSize           | 2            | Did you mean "lodestone.heightFile.cellSize"?
            cabtt | lodestone.heightMap          | Maps/no.png  | Did you mean "lodestone.heightFile"?
            cabtt | lodestone.heightFile.rawSize | 3            | has 1 values between commas, and takes 2
            cabtt | lodestone.physics.friction   | 1            | "lodestone.physics"
            nss   | lodestone.metric             | nestedBound.shorline(0, 4) | Did you mean "shoreline"?
            nss   | lodestone.metric             | nestedBound.shoreline(0, 4 | must have its values in brackets
            nss   | lodestone.detailSource       | java.lang.Object           | must name a public DetailSource
            """)
    void aMistakeInASettingIsNamedAndSkipped(String kind, String key, String value, String advice) {
        Node node = tagged(kind, kind.equals("mesh") ? Map.of() : Map.of("heightFile", "Maps/flat.asc"));
        node.setUserData(key, value);
        new Node("town").attachChild(node);

        List<String> messages = LodTags.attach(node.getParent(), assets);

        assertThat(messages)
                .singleElement()
                .asString()
                .startsWith("Spatial \"statue\" in town ")
                .contains(advice);
        assertThat(warnings.messages()).isEqualTo(messages);
        assertThat(node.getControl(LodestoneControl.class).getPixelError()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lodestone            | mseh    | Did you mean "mesh"?
            lodestone            | cabt    | Did you mean "cabtt"?
            lodestone            | true    | The choices are mesh,
            loadstone            | mesh    | Did you mean "lodestone"?
            lodestone.pixelError | 2       | no tag "lodestone"
            lodestone            | nss     | is for a Node or a TerrainQuad
            """)
    void aMistakeInTheMainTagLeavesTheSpatialAlone(String key, String value, String advice) {
        Spatial rock = Scenes.geometry("rock", Shapes.icosphere(1).mesh());
        rock.setUserData(key, value);

        assertThat(LodTags.attach(rock, assets)).singleElement().asString().contains("\"rock\"", advice);
        assertThat(rock.getNumControls()).isZero();
    }

    @Test
    void aTerrainWithoutHeightsAndAModelTagOnATerrainAreNamed() {
        Spatial quad = Fields.quad(Fields.mountains(65, 65));
        quad.setUserData("lodestone", "mesh");

        assertThat(LodTags.attach(quad, assets)).singleElement().asString().contains("use \"cabtt\" or \"nss\"");
        assertThat(LodTags.attach(tagged("nss", Map.of()), assets))
                .singleElement()
                .asString()
                .contains("has no heights");
    }

    @ParameterizedTest
    @ValueSource(strings = {"limestone", "limestone.color", "enabled", "material", "lod", "", "."})
    void theGamesOwnUserDataDrawsNoComment(String key) {
        Node node = tagged("mesh", Map.of());
        node.setUserData(key, 3);

        assertThat(LodTags.attach(node, assets)).isEmpty();
    }

    @Test
    void attachingAgainChangesNothing() {
        Node node = tagged("mesh", Map.of("pixelError", 2));
        LodTags.attach(node, assets);
        node.getControl(MeshLodControl.class).setPixelError(5);

        LodTags.attach(node, assets);

        assertThat(node.getNumControls()).isOne();
        assertThat(node.getControl(MeshLodControl.class).getPixelError()).isEqualTo(5);
    }

    private static Node tagged(String kind, Map<String, Object> settings) {
        Node node = new Node("statue");
        node.setUserData("lodestone", kind);
        settings.forEach((name, value) -> node.setUserData("lodestone." + name, value));
        return node;
    }
}
