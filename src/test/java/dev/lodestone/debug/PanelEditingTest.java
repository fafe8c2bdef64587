package dev.lodestone.debug;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.MatParamOverride;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.shape.Line;
import com.jme3.shader.VarType;
import dev.lodestone.BakeState;
import dev.lodestone.DebugView;
import dev.lodestone.LodestoneControl;
import dev.lodestone.drawing.Warnings;
import dev.lodestone.internal.bean.Property;
import dev.lodestone.mesh.BakeEffort;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the panel shows, and what the mouse does to the controls through it. */
class PanelEditingTest {
    private final PanelGame user = new PanelGame();

    @AfterEach
    void close() {
        user.close();
    }

    @Test
    void itShowsTheFiguresOfTheControlThatItFinds() {
        user.game.frames(2);
        assertThat(user.texts()).contains("No LOD control in the scene");

        MeshLodControl rock = user.addRock("rock");
        user.settle();

        long drawn = rock.getStats().drawnTriangles();
        assertThat(drawn).isBetween(1L, 5119L);
        assertThat(user.textAfter("›")).isEqualTo(String.format(Locale.ROOT, "%,d", drawn));
        assertThat(user.texts()).contains("rock · MeshLodControl", "of 5,120 triangles");
        assertThat(user.textAfter("Draw calls"))
                .isEqualTo(String.valueOf(rock.getStats().drawCalls()));
        assertThat(user.textAfter("Path")).isEqualTo(rock.getStats().path());
        assertThat(user.textAfter("Bake")).isEqualTo("ready");
        assertThat(user.textAfter("Update")).endsWith(" ms");
        assertThat(user.textAfter("Splits")).isEqualTo("0/s");

        rock.getSpatial().removeFromParent();
        user.settle();
        assertThat(user.panel.getSelection()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Controls.class)
    void theMouseReachesEverySetting(Controls kind) {
        LodestoneControl control = kind.create();
        user.game.getRootNode().attachChild(kind.subject(control));
        user.game.frames(2);

        for (Property property : Property.of(control.getClass())) {
            boolean plain = property.type().isPrimitive() || !property.choices().isEmpty();
            if (!plain || List.of("debugView", "wireframe").contains(property.name())) {
                continue;
            }
            String name = Formats.label(property.name());
            for (int turns = 0; turns < 3 && !user.shows(name); turns++) {
                user.click("next page");
            }
            Object before = property.get(control);
            user.drag(name, 0.3f, 0.3f);
            if (before.equals(property.get(control))) {
                user.drag(name, 0.9f, 0.9f);
            }
            assertThat(property.get(control)).as(name).isNotEqualTo(before);
            assertThat(user.texts()).as("at %s", name).noneMatch(text -> text.endsWith("…"));
            property.set(control, before);
        }
    }

    @Test
    void aSliderFollowsADragBeyondItsEndsAndShowsEditsMadeElsewhere() {
        CabttControl land = user.addLand(new CabttControl());
        user.game.frames(2);

        user.drag("Pixel error", 0.5f, 1.4f);
        assertThat(land.getPixelError()).isEqualTo(32);
        user.drag("Aggregation level", 0.5f, 1.4f);
        assertThat(land.getAggregationLevel()).isEqualTo(6);
        user.drag("Cache limit", 0.5f, -3);
        assertThat(land.getCacheBytes()).isZero();

        land.setPixelError(2.5f);
        land.setCacheBytes(64_000_000);
        user.game.frames(2);
        assertThat(user.textAfter("Pixel error")).isEqualTo("2.5 px");
        assertThat(user.textAfter("Cache limit")).isEqualTo("64 MB");
    }

    @Test
    void theListSelectsOneControlOneKindOrAll() {
        MeshLodControl first = user.addRock("first");
        MeshLodControl second = user.addRock("second");
        NssControl land = user.addLand(new NssControl());
        user.game.frames(2);
        assertThat(user.panel.getSelection()).containsExactlyInAnyOrder(first, second, land);

        user.click("next control");
        assertThat(user.panel.getSelection()).containsExactly(land);

        user.click("control");
        user.click("second · MeshLodControl");
        user.click("next Bake effort");
        assertThat(List.of(first.getBakeEffort(), second.getBakeEffort()))
                .containsExactly(BakeEffort.BALANCED, BakeEffort.CAREFUL);

        user.click("control");
        user.click("All 2 MeshLodControls");
        user.settle();
        assertThat(user.texts()).contains("mixed").noneMatch(text -> text.endsWith("…"));
        user.drag("Morph range", 0.5f, 2);
        assertThat(List.of(first.getMorphRange(), second.getMorphRange(), land.getMorphRange()))
                .containsExactly(4f, 4f, 0.25f);

        user.panel.select(first);
        user.game.frames(1);
        assertThat(user.texts()).contains("first · MeshLodControl");
    }

    @Test
    void eachColouringHasAButtonAndALegendAndCombinesWithTheWireframe() {
        MeshLodControl rock = user.addRock("rock");
        user.game.frames(2);

        List<String> buttons = List.of("Shaded", "Level", "Morph", "Wireframe", "Error", "Piece", "Age");
        assertThat(buttons).hasSameSizeAs(DebugView.values());
        for (DebugView view : DebugView.values()) {
            user.click(buttons.get(view.ordinal()));
            assertThat(rock.getDebugView()).isEqualTo(view == DebugView.WIREFRAME ? DebugView.MORPH : view);
            assertThat(rock.isWireframe()).isEqualTo(view.compareTo(DebugView.WIREFRAME) >= 0);
            assertThat(user.shows("legend")).isEqualTo(view != DebugView.NONE);
        }
        user.click("Wireframe");
        assertThat(rock.isWireframe()).isFalse();

        rock.setDebugView(DebugView.WIREFRAME);
        user.click("Wireframe");
        assertThat(List.of(rock.isWireframe(), rock.getDebugView())).containsExactly(false, DebugView.NONE);
    }

    @Test
    void theLegendHasTheColoursOfTheScene() {
        user.addRock("rock");
        user.game.frames(2);
        user.click("Error");

        Vector3f start = PanelGame.pixelOf(user.element("legend"), 0.003f, 0.5f);
        Vector3f end = PanelGame.pixelOf(user.element("legend"), 0.997f, 0.5f);
        Picture screen = user.game.picture();

        assertThat(strongestChannel(screen.argb((int) start.x, (int) start.y))).isEqualTo("green");
        assertThat(strongestChannel(screen.argb((int) end.x, (int) end.y))).isEqualTo("red");
        user.click("Full detail");
        user.settle();
        assertThat(strongestChannel(user.game.picture().argb(640, 360))).isEqualTo("green");
    }

    @Test
    void fullDetailWinsOverParametersAndPutsEverythingBack() {
        MeshLodControl rock = user.addRock("rock");
        MatParamOverride coarse = new MatParamOverride(VarType.Float, "LodPixelError", 6f);
        rock.getSpatial().addMatParamOverride(coarse);
        rock.setUniformLevel(0.1f);
        user.settle();
        assertThat(user.textAfter("Pixel error")).isEqualTo("6 px");

        user.click("Full detail");
        user.settle();
        assertThat(rock.getStats().drawnTriangles()).isEqualTo(PanelGame.ROCK.getTriangleCount());

        user.click("Full detail");
        assertThat(List.of(coarse.getValue(), rock.getUniformLevel(), rock.getPixelError()))
                .containsExactly(6f, 0.1f, 1f);
    }

    @Test
    void fullDetailThatTheApplicationChoseCanBeSwitchedOff() {
        MeshLodControl rock = user.addRock("rock");
        rock.setPixelError(0);
        user.game.frames(2);

        user.click("Full detail");

        assertThat(rock.getPixelError()).isEqualTo(1);
    }

    @Test
    void theFrozenCameraHoldsTheDetailAndDetachingReleasesIt() {
        MeshLodControl rock = user.addRock("rock");
        user.settle();
        long drawn = rock.getStats().drawnTriangles();

        user.click("Freeze LOD camera");
        user.game.getCamera().setLocation(new Vector3f(0, 0, 100));
        user.settle();
        assertThat(rock.getStats().drawnTriangles()).isEqualTo(drawn);

        user.click("Full detail");
        user.game.getStateManager().detach(user.panel);
        user.game.frames(2);
        assertThat(rock.isFrozen()).isFalse();
        assertThat(rock.getStats().drawnTriangles()).isLessThan(drawn / 4);
    }

    @Test
    void theMaterialTabEditsTheReadyDefinitions() {
        NssControl land = user.addLand(new NssControl());
        user.settle();

        user.click("Material");
        assertThat(user.textAfter("Snow line")).isEqualTo("0.62");
        user.drag("Snow line", 0.5f, 2);

        assertThat(land.getMaterial().<Float>getParamValue("SnowLine")).isEqualTo(1);
    }

    @Test
    void aCancelledBakeCanBeTakenUp() {
        MeshLodControl rock = user.addRock("rock");
        rock.setBakeEffort(BakeEffort.CAREFUL);
        ((Geometry) rock.getSpatial()).setMesh(Shapes.bumpySphere(4).mesh());
        rock.startBake();
        rock.cancelBake();
        user.game.frames(3);
        assertThat(user.texts()).contains("cancelled");

        user.click("bake");
        user.settle();

        assertThat(rock.getStats().bakeState()).isEqualTo(BakeState.READY);
        assertThat(user.shows("bake")).isFalse();
    }

    @Test
    void notesAreShown() {
        try (Warnings warnings = new Warnings()) {
            Geometry lines = Scenes.geometry("fence", new Line(Vector3f.ZERO, Vector3f.UNIT_X));
            lines.addControl(new MeshLodControl());
            user.game.getRootNode().attachChild(lines);
            user.settle();

            assertThat(String.join(" ", user.texts()))
                    .contains(warnings.messages().get(0));
        }
    }

    private static String strongestChannel(int argb) {
        int red = argb >> 16 & 0xff;
        int green = argb >> 8 & 0xff;
        return (argb & 0xff) >= Math.max(red, green) ? "blue" : red > green ? "red" : "green";
    }
}
