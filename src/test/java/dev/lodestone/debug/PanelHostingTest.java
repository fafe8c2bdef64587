package dev.lodestone.debug;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.collision.Collidable;
import com.jme3.collision.CollisionResults;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.simsilica.lemur.Button;
import com.simsilica.lemur.GuiGlobals;
import com.simsilica.lemur.Label;
import com.simsilica.lemur.Panel;
import com.simsilica.lemur.event.MouseAppState;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.testing.Game;
import dev.lodestone.testing.Picture;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the panel fits into an application and onto its screen. */
class PanelHostingTest {
    private static final String WINDOW = "Lodestone panel";

    @ParameterizedTest
    @CsvSource({"1280, 720, 12", "3840, 2160, 28", "800, 600, 10"})
    void itFitsTheScreenReadablyAndAnswersTheMouse(int width, int height, float leastLetterPixels) {
        try (PanelGame user = new PanelGame(new Game(640, 360))) {
            NssControl land = user.addLand(new NssControl());
            user.game.frames(1);
            user.game.resize(width, height);
            user.game.frames(1);
            user.click("Level");
            user.drag("Pixel error", 0.5f, 1.2f);

            assertThat(land.getPixelError()).isEqualTo(32);
            assertOnScreen(user.element(WINDOW), width, height);
            assertThat(user.texts()).noneMatch(text -> text.endsWith("…"));
            Picture screen = user.game.picture();
            for (Label label : user.visible(Label.class)) {
                assertThat(label.getFontSize() * label.getWorldScale().y)
                        .isGreaterThanOrEqualTo(leastLetterPixels - 0.01f);
                assertThat(label.getText().isEmpty() || contrastIn(label, screen) > 60)
                        .as("\"%s\" stands out from its ground", label.getText())
                        .isTrue();
            }
        }
    }

    @Test
    void itFoldsAndMovesButStaysOnTheScreen() {
        try (PanelGame user = new PanelGame()) {
            user.addRock("rock");
            user.game.frames(2);
            float open = user.element(WINDOW).getSize().y;

            user.drag("title", 0.5f, -9);
            assertThat(user.element(WINDOW).getWorldTranslation().x).isBetween(0f, 20f);
            user.click("fold");
            assertThat(user.texts()).containsExactly("Lodestone", "+");
            Vector3f title = PanelGame.pixelOf(user.element("title"), 0.5f, 0.5f);
            user.game.drag((int) title.x, (int) title.y, 600, 0);
            user.click("fold");

            assertThat(user.element(WINDOW).getSize().y).isEqualTo(open);
            assertOnScreen(user.element(WINDOW), 1280, 720);
        }
    }

    @Test
    void theFlyCameraTurnsOnlyForDragsOutsideThePanel() {
        try (PanelGame user = new PanelGame()) {
            user.addRock("rock");
            user.game.frames(2);
            Quaternion before = user.game.getCamera().getRotation().clone();

            user.drag("Pixel error", 0.2f, -2);
            user.drag(WINDOW, 0.01f, -1);
            assertThat(user.game.getCamera().getRotation()).isEqualTo(before);

            user.game.drag(100, 600, 1200, 600);
            assertThat(user.game.getCamera().getRotation()).isNotEqualTo(before);
            assertThat(user.game.getInputManager().isCursorVisible())
                    .as("the drag has ended")
                    .isTrue();
        }
    }

    @Test
    void hiddenItLeavesNothingBehindAndAllocatesNothing() {
        try (PanelGame user = new PanelGame()) {
            user.panel.setEnabled(false);
            user.game.frames(2);
            Picture without = user.game.picture();
            assertThat(user.game.getStateManager().getState(MouseAppState.class))
                    .as("Lemur waits until it is needed")
                    .isNull();
            user.panel.setEnabled(true);
            assertThat(user.game.picture().differingPixels(without)).isGreaterThan(50_000);

            user.panel.setEnabled(false);

            assertThat(user.game.picture().differingPixels(without)).isZero();
            assertThat(user.game.getGuiNode().getChildren()).isEmpty();
            assertThat(user.game.getFlyByCamera().isDragToRotate()).isFalse();
            assertThat(user.game.getInputManager().isCursorVisible()).isFalse();
            var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
            long start = threads.getCurrentThreadAllocatedBytes();
            for (int frame = 0; frame < 1000; frame++) {
                user.game.getStateManager().update(0.1f);
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - start).isLessThan(1000);
        }
    }

    @Test
    void theLemurThatItStartsLeavesTheSceneAlone() {
        try (PanelGame user = new PanelGame()) {
            AtomicInteger picks = new AtomicInteger();
            user.game.getRootNode().attachChild(new Node() {
                @Override
                public int collideWith(Collidable other, CollisionResults results) {
                    return picks.incrementAndGet();
                }
            });
            user.addRock("one");
            user.addRock("other");
            user.game.frames(2);

            user.game.drag(640, 360, 641, 360);

            assertThat(picks).hasValue(0);
            assertThat(user.game.getRootNode().getChild("one").getUserDataKeys())
                    .isEmpty();
        }
    }

    @Test
    void itJoinsAnApplicationsLemurAndTakesItsStyling() {
        Game game = new Game(1280, 720);
        GuiGlobals.initialize(game);
        GuiGlobals own = GuiGlobals.getInstance();
        own.getStyles().setDefaultStyle("game");
        own.getStyles().getSelector("game").set("fontSize", 40f);
        own.getStyles().getSelector("lodestone.window", LodPanel.STYLE).set("color", ColorRGBA.Blue);
        game.getFlyByCamera().setDragToRotate(true);
        try (PanelGame user = new PanelGame(game)) {
            user.addRock("rock");
            game.frames(2);
            Button play = new Button("Play");
            AtomicInteger clicks = new AtomicInteger();
            play.addClickCommands(source -> clicks.incrementAndGet());
            play.setName("play");
            play.setLocalTranslation(50, 600, 0);
            game.getGuiNode().attachChild(play);

            Vector3f edge = PanelGame.pixelOf(user.element(WINDOW), 0.01f, 0.5f);
            assertThat(game.picture().argb((int) edge.x, (int) edge.y) & 0xffffff)
                    .isEqualTo(0xff);
            user.click("play");
            user.click("Wireframe");
            assertThat(own.getCurrentFocus()).isSameAs(play);
            user.panel.setEnabled(false);
            user.click("play");

            assertThat(GuiGlobals.getInstance()).isSameAs(own);
            assertThat(play.getFontSize()).isEqualTo(40);
            assertThat(clicks).hasValue(2);
            assertThat(game.getInputManager().isCursorVisible()).isTrue();
        }
    }

    @Test
    void itMovesOverToALemurThatTheApplicationStartsLater() {
        try (PanelGame user = new PanelGame()) {
            MeshLodControl rock = user.addRock("rock");
            user.game.frames(2);

            GuiGlobals.initialize(user.game);
            user.game.frames(2);
            user.click("Floors enabled");
            user.panel.setEnabled(false);

            assertThat(rock.isFloorsEnabled()).isFalse();
            assertThat(user.game.getGuiNode().getChildren()).isEmpty();
        }
    }

    private static void assertOnScreen(Panel window, int width, int height) {
        for (Vector3f corner : new Vector3f[] {PanelGame.pixelOf(window, 0, 0), PanelGame.pixelOf(window, 1, 1)}) {
            assertThat(corner.x).isBetween(0f, (float) width);
            assertThat(corner.y).isBetween(0f, (float) height);
        }
    }

    /** The spread of the green channel across the middle of a label, clear of its round corners. */
    private static int contrastIn(Label label, Picture screen) {
        Vector3f from = PanelGame.pixelOf(label, 0.01f, 0.75f);
        Vector3f to = PanelGame.pixelOf(label, 0.99f, 0.25f);
        int least = 255;
        int most = 0;
        for (int y = (int) from.y; y < to.y; y++) {
            for (int x = (int) from.x + 1; x < to.x; x++) {
                int level = screen.argb(x, y) >> 8 & 0xff;
                least = Math.min(least, level);
                most = Math.max(most, level);
            }
        }
        return most - least;
    }
}
