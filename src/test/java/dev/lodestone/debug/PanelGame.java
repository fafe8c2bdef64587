package dev.lodestone.debug;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.simsilica.lemur.Label;
import com.simsilica.lemur.Panel;
import dev.lodestone.LodestoneControl;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Game;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import java.util.ArrayList;
import java.util.List;

/** An application with the panel, which a test works as a user does: by what it reads, and with the mouse. */
final class PanelGame implements AutoCloseable {
    static final Mesh ROCK = Shapes.bumpySphere(4).mesh();

    /** More than the panel takes to search the scene again. */
    private static final int FRAMES_TO_NOTICE = 12;

    final Game game;
    final LodPanel panel = new LodPanel();

    PanelGame() {
        this(new Game(1280, 720));
    }

    PanelGame(Game game) {
        this.game = game;
        Scenes.light(game.getRootNode());
        game.getStateManager().attach(panel);
    }

    MeshLodControl addRock(String name) {
        Geometry rock = Scenes.geometry(name, ROCK);
        rock.addControl(new MeshLodControl());
        game.getRootNode().attachChild(rock);
        return rock.getControl(MeshLodControl.class);
    }

    <T extends TerrainControl> T addLand(T control) {
        Node land = new Node("land");
        control.setHeightField(Fields.mountains(65, 65));
        land.addControl(control);
        land.setLocalTranslation(0, -20, -80);
        game.getRootNode().attachChild(land);
        return control;
    }

    /** Runs until the panel has found everything, and that has settled. */
    void settle() {
        game.frames(FRAMES_TO_NOTICE);
        game.frameUntil(() -> panel.getSelection().stream().allMatch(LodestoneControl::isSettled));
        game.frames(2);
    }

    void click(String name) {
        drag(name, 0.5f, 0.5f);
    }

    /** Drags along an element, between shares of its width. */
    void drag(String name, float from, float to) {
        Vector3f start = pixelOf(element(name), from, 0.5f);
        game.drag((int) start.x, (int) start.y, (int) pixelOf(element(name), to, 0.5f).x, (int) start.y);
    }

    boolean shows(String name) {
        return visible(Panel.class).stream().anyMatch(element -> name.equals(element.getName()));
    }

    Panel element(String name) {
        List<Panel> named = visible(Panel.class).stream()
                .filter(element -> name.equals(element.getName()))
                .toList();
        assertThat(named).as("\"%s\" among %s", name, texts()).hasSize(1);
        return named.get(0);
    }

    /** All that can be read, in reading order. */
    List<String> texts() {
        return visible(Label.class).stream()
                .map(Label::getText)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    String textAfter(String label) {
        assertThat(texts()).contains(label);
        return texts().get(texts().indexOf(label) + 1);
    }

    /** The pixel at some shares of an element's width and height, from its top left. */
    static Vector3f pixelOf(Panel element, float right, float down) {
        return element.localToWorld(element.getSize().mult(new Vector3f(right, -down, 0)), null);
    }

    @Override
    public void close() {
        game.close();
    }

    <T extends Spatial> List<T> visible(Class<T> type) {
        List<T> found = new ArrayList<>();
        game.getGuiNode()
                .depthFirstTraversal(
                        spatial -> {
                            if (type.isInstance(spatial) && spatial.getCullHint() != Spatial.CullHint.Always) {
                                found.add(type.cast(spatial));
                            }
                        },
                        Spatial.DFSMode.PRE_ORDER);
        return found;
    }
}
