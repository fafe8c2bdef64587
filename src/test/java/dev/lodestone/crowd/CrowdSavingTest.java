package dev.lodestone.crowd;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.asset.plugins.FileLocator;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Ray;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.BakeState;
import dev.lodestone.DebugView;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CrowdSavingTest {
    private static final Placement LAST =
            Placement.at(4, 0.123f, 0).withScale(2).withTint(ColorRGBA.Red);

    static Stream<UnaryOperator<Spatial>> ways() {
        return Stream.of(Spatial::clone, Spatial::deepClone, node -> Scenes.load(Scenes.save(node)));
    }

    @ParameterizedTest
    @MethodSource("ways")
    void aCloneOrALoadedCrowdLooksTheSameAndIsIndependent(UnaryOperator<Spatial> duplicate) {
        Node node = threeBalls();
        CrowdControl original = node.getControl(CrowdControl.class);
        original.setWireframe(true);
        original.setDebugView(DebugView.LEVEL);
        original.setPixelNormals(false);
        Node other = (Node) duplicate.apply(node);
        CrowdControl copy = other.getControl(CrowdControl.class);

        assertThat(Controls.settingsOf(copy)).isEqualTo(Controls.settingsOf(original));
        assertThat(other.getQuantity()).isOne();
        assertThat(pictureOf(other).differingPixels(pictureOf(node))).isZero();
        assertThat(copy.add(LAST)).isEqualTo(original.add(LAST));
        copy.remove(0);
        original.move(3, Vector3f.ZERO);
        assertThat(original.contains(0)).isTrue();
        assertThat(copy.get(3)).isEqualTo(LAST);
        other.removeControl(copy);
        assertThat(other.getQuantity()).isZero();
        assertThat(node.getQuantity()).isOne();
    }

    @Test
    void aFileOfFormat1Opens() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("crowd-v1.j3o")) {
            Spatial node = Scenes.load(file.readAllBytes());
            CrowdControl crowd = node.getControl(CrowdControl.class);

            assertThat(crowd.ids()).containsExactly(0, 2, 3);
            assertThat(crowd.get(3)).isEqualTo(LAST);
            assertThat(crowd.getPixelError()).isEqualTo(0.5f);
            assertThat(crowd.getTriangleBudget()).isEqualTo(12_345);
            assertThat(pictureOf(node).differingPixels(pictureOf(threeBalls()))).isZero();
        }
    }

    @Test
    void damagedPlacementsAreDroppedWithANoteAndTheSceneLoads() {
        byte[] file = Scenes.save(threeBalls());
        byte[] height = ByteBuffer.allocate(4)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putFloat(LAST.position().y)
                .array();
        file[latin(file).indexOf(latin(height))] ^= 1;

        CrowdControl crowd = Scenes.load(file).getControl(CrowdControl.class);

        assertThat(crowd.size()).isZero();
        assertThat(crowd.getStats().notes()).singleElement().asString().contains("lost its saved copies", "checksum");
        assertThat(crowd.getTriangleBudget()).isEqualTo(12_345);
    }

    @Test
    void aModelFileIsFoundOnceItsAssetManagerIsInReachAndOnlyItsPathIsSaved(@TempDir Path folder) throws IOException {
        Files.write(folder.resolve("crowd-ball.j3o"), Scenes.save(ball()));
        GlContext.assets().registerLocator(folder.toString(), FileLocator.class);
        try {
            CrowdControl crowd = new CrowdControl();
            crowd.setModelFile("crowd-ball.j3o");
            crowd.add(Placement.at(0, 0, 0));
            assertThat(crowd.getStats().notes()).singleElement().asString().contains("crowd-ball.j3o");
            Node node = new Node("crowd");
            new Node("scene").attachChild(node);
            node.getParent().attachChild(ball());

            node.addControl(crowd);
            node.removeFromParent();
            byte[] file = Scenes.save(node);
            CrowdControl loaded = Scenes.load(file).getControl(CrowdControl.class);

            assertThat(crowd.getStats().notes()).isEmpty();
            assertThat(loaded.getModelFile()).isEqualTo("crowd-ball.j3o");
            assertThat(loaded.pick(new Ray(new Vector3f(0.1f, 0.2f, 9), new Vector3f(0, 0, -1))))
                    .isNotNull();
            assertThat(latin(file)).doesNotContain("MeshLodControl");
        } finally {
            GlContext.assets().unregisterLocator(folder.toString(), FileLocator.class);
        }
    }

    @Test
    void theBakeIsSharedWithAMeshLodControlAndCanBeCancelled() {
        Spatial ball = ball();
        CrowdControl crowd = new CrowdControl(ball);
        crowd.cancelBake();
        assertThat(crowd.getStats().bakeState()).isEqualTo(BakeState.CANCELLED);
        crowd.startBake();
        ForestScene.awaitBake(crowd);

        MeshLodControl single = new MeshLodControl();
        ball.addControl(single);

        assertThat(crowd.getStats().bakeState()).isEqualTo(BakeState.READY);
        assertThat(single.getStats().bakeState()).isEqualTo(BakeState.READY);
    }

    private static Spatial ball() {
        return Scenes.geometry("ball", Shapes.icosphere(1).mesh());
    }

    private static Node threeBalls() {
        CrowdControl crowd = new CrowdControl(ball());
        crowd.setPixelError(0.5f);
        crowd.setTriangleBudget(12_345);
        crowd.addAll(3, i -> Placement.at(2 * i - 4, 0, 0).withYaw(i));
        crowd.add(LAST);
        crowd.remove(1);
        ForestScene.awaitBake(crowd);
        Node node = new Node("balls");
        node.addControl(crowd);
        return node;
    }

    private static Picture pictureOf(Spatial node) {
        try (Stage stage = new Stage(80, 40)) {
            Scenes.light(stage.root());
            stage.show(node);
            stage.view().lookAt(node, 1.5f);
            stage.frameUntil(node.getControl(CrowdControl.class)::isSettled);
            Picture picture = stage.view().picture();
            assertThat(picture.drawnPixels()).isGreaterThan(200);
            return picture;
        }
    }

    private static String latin(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
