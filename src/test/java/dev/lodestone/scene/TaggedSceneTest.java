package dev.lodestone.scene;

import static dev.lodestone.testing.Scenes.save;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.jme3.math.ColorRGBA;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.system.JmeDesktopSystem;
import com.jme3.terrain.Terrain;
import dev.lodestone.LodStats;
import dev.lodestone.LodestoneControl;
import dev.lodestone.drawing.Warnings;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Game;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A tagged scene on its way from an editor that knows only the engine into a game. */
class TaggedSceneTest {
    @Test
    void itPassesThroughAnEditorWithOnlyTheEngineAndThenDraws() throws Exception {
        Node scene = new Node("scene");
        for (Controls kind : Controls.values()) {
            Spatial spatial = kind.isTerrain() ? Fields.quad(Fields.mountains(65, 65)) : rock(kind.name());
            spatial.setMaterial(Scenes.lighting(ColorRGBA.Gray));
            spatial.setName(kind.name());
            spatial.setUserData("lodestone", kind.name());
            spatial.setUserData("lodestone.pixelError", 8f);
            scene.attachChild(spatial);
        }
        byte[] file = save(scene);
        assertThat(new String(file, StandardCharsets.ISO_8859_1)).doesNotContain("dev.lodestone");

        Node edited = (Node) Scenes.load(edit(file));

        assertThat(edited.getName()).isEqualTo("edited");
        assertThat(LodTags.attach(edited, GlContext.assets())).isEmpty();
        try (Stage stage = new Stage(320, 180)) {
            stage.show(edited);
            stage.view().lookAt(edited, 2);
            for (Controls kind : Controls.values()) {
                LodestoneControl control =
                        edited.getChild(kind.name()).getControl(kind.create().getClass());
                stage.frameUntil(control::isSettled);
                LodStats stats = control.getStats();
                assertThat(stats.drawnTriangles()).as("%s", kind).isBetween(1L, stats.sourceTriangles() / 2);
            }
        }
    }

    @Test
    void noneKeepsASpatialAtFullDetailBelowAnotherTag() {
        Node scene = new Node("scene");
        scene.attachChild(rock("rock"));
        scene.attachChild(rock("water"));
        scene.setUserData("lodestone", "mesh");
        scene.getChild("water").setUserData("lodestone", "none");
        LodTags.attach(scene, GlContext.assets());
        long each = scene.getChild("water").getTriangleCount();

        try (Stage stage = new Stage(320, 180)) {
            stage.show(scene);
            stage.view().lookAt(scene, 10);
            stage.frameUntil(scene.getControl(MeshLodControl.class)::isSettled);

            assertThat(stage.view().submittedTriangles()).isBetween(each + 1, each * 3 / 2);
        }
    }

    @Test
    void theStateFindsWhatArrivesLaterAndSaysEachThingOnce() {
        try (Warnings warnings = new Warnings();
                Game game = new Game(64, 64)) {
            Node root = game.getRootNode();
            for (int i = 0; i < 2500; i++) {
                root.attachChild(new Node());
                root.getChild(i).setUserData("health", i);
            }
            root.getChild(0).setUserData("lodestone", "mesh");
            root.getChild(1).setUserData("lodestone", "mash");
            game.getStateManager().attach(new LodTagState());
            game.frames(1);
            assertThat(root.getChild(0).getNumControls()).isOne();
            root.getChild(0).removeControl(MeshLodControl.class);

            root.getChild(0).setUserData("mana", 1);
            root.getChild(2).setUserData("lodestone", "mesh");
            Spatial late = rock("late");
            late.setUserData("lodestone", "mesh");
            root.attachChild(late);
            game.frames(6);

            assertThat(Stream.of(root.getChild(0), root.getChild(2), late).map(Spatial::getNumControls))
                    .containsExactly(0, 1, 1);
            assertThat(warnings.messages()).singleElement().asString().contains("mash");
            var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
            LodTagState state = game.getStateManager().getState(LodTagState.class);
            long start = threads.getCurrentThreadAllocatedBytes();
            for (int frame = 0; frame < 300; frame++) {
                state.update(0.1f);
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - start).isLessThan(300);
        }
    }

    @SuppressWarnings("unchecked") // The editor's class is known here only by its name.
    private static byte[] edit(byte[] file) throws Exception {
        URL[] path = Stream.of(Spatial.class, Terrain.class, JmeDesktopSystem.class, EngineOnlyEditor.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader engine = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            Thread.currentThread().setContextClassLoader(engine);
            assertThatExceptionOfType(ClassNotFoundException.class)
                    .isThrownBy(() -> engine.loadClass(LodestoneControl.class.getName()));
            return ((UnaryOperator<byte[]>) engine.loadClass(EngineOnlyEditor.class.getName())
                            .getConstructor()
                            .newInstance())
                    .apply(file);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    private static Spatial rock(String name) {
        return Scenes.geometry(name, Shapes.bumpySphere(4).mesh());
    }
}
