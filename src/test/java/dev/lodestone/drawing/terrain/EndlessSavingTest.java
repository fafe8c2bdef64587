package dev.lodestone.drawing.terrain;

import static dev.lodestone.drawing.terrain.EndlessScene.nodeWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.Savable;
import com.jme3.math.ColorRGBA;
import com.jme3.scene.Node;
import dev.lodestone.DebugView;
import dev.lodestone.drawing.Warnings;
import dev.lodestone.height.HeightFunction;
import dev.lodestone.height.HeightTileLoader;
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.internal.terrain.endless.EndlessEditsCodec;
import dev.lodestone.internal.terrain.endless.EndlessSnapshot;
import dev.lodestone.terrain.EndlessTerrainControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class EndlessSavingTest {
    /** A plane that rises to the east. The saved file names this class. */
    public static final class Ramp implements HeightFunction, HeightTileLoader, Savable {
        float slope;

        @Override
        public double height(double x, double z) {
            return slope * x;
        }

        @Override
        public float[] load(int level, int column, int row) throws IOException {
            return EndlessScene.tilesOf(this, 32).load(level, column, row);
        }

        @Override
        public void write(JmeExporter exporter) throws IOException {
            exporter.getCapsule(this).write(slope, "slope", 0);
        }

        @Override
        public void read(JmeImporter importer) throws IOException {
            slope = importer.getCapsule(this).readFloat("slope", 0);
        }
    }

    @Test
    void aSavedOrClonedControlHasAllThatItHad() {
        Node land = nodeWith(unusual());

        assertUnusual((Node) Scenes.load(Scenes.save(land)));
        assertUnusual((Node) land.deepClone());
    }

    @Test
    void version1OpensAndDraws() throws IOException {
        try (InputStream file = EndlessSavingTest.class.getResourceAsStream("endless-v1.j3o");
                EndlessScene scene = new EndlessScene(new Stage(64, 36), (Node) Scenes.load(file.readAllBytes()))) {
            assertUnusual(scene.land);
            scene.control.setDebugView(DebugView.NONE);
            scene.control.setWireframe(false);
            scene.far = 300;

            assertThat(scene.from(5000, 0, 20).check().largestError((x, z) -> x / 16))
                    .isLessThan(0.01);
        }
    }

    @Test
    void aLoaderIsSavedWithItsTileSize() {
        Node loaded = (Node) Scenes.load(Scenes.save(nodeWith(new EndlessTerrainControl(ramp(), 32, 3))));
        EndlessTerrainControl control = loaded.getControl(EndlessTerrainControl.class);

        assertThat(control.getFunction()).isNull();
        assertThat(control.getWorldHeight(-801, 5)).isEqualTo(-801 / 16f);
    }

    @Test
    void aSourceThatIsNotSavableIsLeftOutWithAWarningAndTheEditsWaitForIt() {
        EndlessTerrainControl control = unusual();
        control.setFunction((x, z) -> 3);
        try (Warnings warnings = new Warnings()) {
            byte[] file = Scenes.save(nodeWith(control));
            assertThat(warnings.messages()).singleElement().asString().contains("land", "not Savable");
            Node loaded = (Node) Scenes.load(Scenes.save(Scenes.load(file)));
            EndlessTerrainControl again = loaded.getControl(EndlessTerrainControl.class);

            assertThat(again.getStats().notes()).singleElement().asString().contains("setFunction");
            again.setFunction(ramp());
            assertUnusual(loaded);
        }
    }

    @Test
    void damagedEditsAreRefused() throws IOException {
        byte[] sound = EndlessEditsCodec.encode(
                ((EndlessSnapshot) TerrainAccess.heightsOf(unusual()).ground()).edits);

        for (int length = 0; length < sound.length; length++) {
            byte[] shortened = Arrays.copyOf(sound, length);
            assertThatIOException().isThrownBy(() -> EndlessEditsCodec.decode(shortened));
        }
        sound[sound.length / 2] ^= 1;
        assertThatIOException().isThrownBy(() -> EndlessEditsCodec.decode(sound));
    }

    private static Ramp ramp() {
        Ramp ramp = new Ramp();
        ramp.slope = 1 / 16f;
        return ramp;
    }

    private static EndlessTerrainControl unusual() {
        EndlessTerrainControl control = new EndlessTerrainControl(ramp());
        control.setCellSize(2);
        control.setTextureSize(77);
        control.setPixelError(3);
        control.setWorkBudget(500);
        control.setCacheBytes(20 << 20);
        control.setDebugView(DebugView.LEVEL);
        control.setWireframe(true);
        control.setPixelNormals(false);
        control.setMaterial(Scenes.lighting(ColorRGBA.Red));
        control.setSamples(-100_001, 63, 1, 2, new float[] {1.5f, -8});
        control.holes().cut(-7, -9, 2, 3);
        return control;
    }

    private static void assertUnusual(Node land) {
        EndlessTerrainControl control = land.getControl(EndlessTerrainControl.class);

        assertThat(Controls.settingsOf(control)).containsAllEntriesOf(Controls.settingsOf(unusual()));
        assertThat(land.getChildren()).hasSize(2);
        assertThat(control.getMaterial().<ColorRGBA>getParamValue("Diffuse")).isEqualTo(ColorRGBA.Red);
        assertThat(control.getWorldHeight(160, 0)).isEqualTo(10);
        assertThat(control.getWorldHeight(-200_002, 127)).isEqualTo(-3.25f);
        assertThat(control.holes().count()).isEqualTo(6);
        assertThat(control.getWorldHeight(-13, -17)).isNaN();
        assertThat(control.getStats().notes()).isEmpty();
    }
}
