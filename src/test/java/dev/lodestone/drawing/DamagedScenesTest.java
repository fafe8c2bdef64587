package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.ColorRGBA;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.LodestoneControl;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.height.WorldFile;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.physics.TerrainPhysicsControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.Tampering;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The engine's importer turns an exception into null, so a scene that is damaged or too new must load without one. */
class DamagedScenesTest {
    private static final Logger IMPORTER_LOG = Logger.getLogger("com.jme3.export.binary.BinaryImporter");
    private static final HeightField FIELD = Fields.mountains(33, 33);

    @BeforeAll
    static void silenceTheImporter() {
        IMPORTER_LOG.setLevel(Level.OFF);
    }

    @AfterAll
    static void restoreTheImporter() {
        IMPORTER_LOG.setLevel(null);
    }

    @ParameterizedTest
    @CsvSource({
        "mesh,    MeshLodControl,        formatVersion, true,  newer Lodestone",
        "mesh,    MeshLodControl,        pixelError,    true,  pixelError",
        "mesh,    SavedBake,             formatVersion, true,  newer Lodestone",
        "mesh,    SavedBake,             data,          true,  baked again",
        "patch,   PatchLodControl,       formatVersion, true,  newer Lodestone",
        "patch,   PatchLodControl,       tileDegree,    true,  tileDegree",
        "patch,   BakedPatches,          formatVersion, true,  newer Lodestone",
        "patch,   BakedPatches,          data,          true,  checksum",
        "shipped, PatchLodControl,       formatVersion, true,  newer Lodestone",
        "shipped, PatchMesh,             formatVersion, false, newer Lodestone",
        "shipped, BakedPatches,          formatVersion, false, newer Lodestone",
        "cabtt,   CabttControl,          formatVersion, true,  newer Lodestone",
        "cabtt,   CabttControl,          pixelError,    true,  pixelError",
        "cabtt,   TerrainPhysicsControl, formatVersion, true,  newer Lodestone",
        "cabtt,   HeightField,           formatVersion, false, newer Lodestone",
        "nss,     NssControl,            formatVersion, true,  newer Lodestone",
        "nss,     StockMetric,           formatVersion, true,  metric",
        "nss,     HeightField,           samples,       false, corrupt"
    })
    void theGameGoesOnWithOneWarning(String scene, String owner, String field, boolean drawn, String cause)
            throws InterruptedException {
        byte[] file = Tampering.save(build(scene), owner, field, DamagedScenesTest::spoil);

        try (Warnings warnings = new Warnings()) {
            Spatial loaded = Scenes.load(file);

            assertThat(drawnPixels(loaded) > 0).isEqualTo(drawn);
            assertThat(warnings.messages()).singleElement().asString().contains(cause);
            if (!drawn) {
                assertThat(loaded.getControl(LodestoneControl.class).getStats().notes())
                        .anyMatch(note -> note.contains(cause));
            }
            assertThat(drawnPixels(Scenes.load(Scenes.save(loaded.clone()))) > 0)
                    .isEqualTo(drawn);
        }
    }

    @Test
    void savingWhileAWorldIsMissingLosesNoEdit(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("world.lwf");
        WorldFile.of(FIELD).writeTo(file);
        Node first = terrain(new CabttControl(HeightFields.read(file)));
        first.getControl(TerrainControl.class).setSamples(3, 4, 1, 1, new float[] {77});
        Node scene = new Node("scene");
        scene.attachChild(first);
        scene.attachChild(first.clone());
        byte[] saved = Scenes.save(scene);

        Files.move(file, folder.resolve("away.lwf"));
        Node bereft = (Node) Scenes.load(saved);
        Files.move(folder.resolve("away.lwf"), file);
        Node restored = (Node) Scenes.load(Scenes.save(bereft));

        for (int i = 0; i < 2; i++) {
            assertThat(bereft.getChild(i)
                            .getControl(TerrainControl.class)
                            .getStats()
                            .notes())
                    .anyMatch(note -> note.contains("there is no file") && note.contains("world.lwf"));
            assertThat(restored.getChild(i)
                            .getControl(TerrainControl.class)
                            .getHeightField()
                            .sample(3, 4))
                    .isEqualTo(77);
        }
    }

    /** Never write this file anew: it stands for the ones that users have saved. */
    @Test
    void aQuadThatWasSavedWhileTakenOverStillOpens() {
        TerrainQuad quad = (TerrainQuad) GlContext.assets().loadModel("dev/lodestone/drawing/terrain/quad-v2.j3o");
        quad.getControl(TerrainControl.class).setMaterial(Scenes.lighting(ColorRGBA.White));

        assertThat(quad.getControl(TerrainControl.class).getHeightField().sample(3, 2))
                .isEqualTo(0.75f);
        assertThat(drawnPixels(quad)).isPositive();
        quad.removeControl(TerrainControl.class);
        assertThat(quad.getChildren()).hasSize(4).allMatch(patch -> patch.getCullHint() != Spatial.CullHint.Always);
    }

    private static Object spoil(Object value) {
        if (value instanceof byte[] bytes) {
            byte[] flipped = bytes.clone();
            flipped[bytes.length / 2] ^= 1;
            return flipped;
        }
        return value instanceof Float ? (Object) Float.NaN : (Object) 99;
    }

    private static Spatial build(String scene) throws InterruptedException {
        if (scene.equals("cabtt") || scene.equals("nss")) {
            Node node = terrain(scene.equals("nss") ? new NssControl(FIELD) : new CabttControl(FIELD));
            node.addControl(new TerrainPhysicsControl());
            return node;
        }
        Geometry model = Scenes.geometry("model", Shapes.bumpySphere(2).mesh());
        if (scene.equals("mesh")) {
            model.addControl(new MeshLodControl());
            model.getControl(MeshLodControl.class).awaitBake(share -> {});
            return model;
        }
        PatchLodControl control = new PatchLodControl();
        model.addControl(control);
        control.awaitBake(share -> {});
        if (scene.equals("shipped")) {
            control.discardSource();
        }
        return model;
    }

    private static Node terrain(TerrainControl control) {
        Node node = new Node("terrain");
        node.addControl(control);
        control.setMaterial(Scenes.lighting(ColorRGBA.White));
        return node;
    }

    private static long drawnPixels(Spatial spatial) {
        try (Stage stage = new Stage(96, 54)) {
            Scenes.light(stage.root());
            stage.show(spatial);
            stage.view().lookAt(spatial, 3);
            stage.frameUntil(spatial.getControl(LodestoneControl.class)::isSettled);
            return stage.view().picture().drawnPixels();
        }
    }
}
