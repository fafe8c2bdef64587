package dev.lodestone.sdk;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.gde.core.sceneexplorer.nodes.actions.NewControlAction;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.Control;
import com.jme3.scene.shape.Box;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.crowd.CrowdControl;
import dev.lodestone.sdk.standin.EditorSession;
import dev.lodestone.sdk.standin.SpatialRow;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.SAXException;

/** The items of the "Add Control" menu. */
class AddControlTest {
    @TempDir
    Path project;

    private EditorSession sdk;

    @BeforeEach
    void start() throws SAXException {
        sdk = Fixtures.session(project);
    }

    @Test
    void everyControlOfTheLibraryHasAnItem() {
        List<String> labels = Fixtures.libraryControls().stream()
                .map(name -> "Lodestone " + name)
                .toList();

        assertThat(sdk.openMenu(sdk.show(new Node())).keySet())
                .as("each public control needs an entry in the plugin's layer.xml")
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(labels);
    }

    @ParameterizedTest
    @CsvSource({
        "MeshLodControl,",
        "PatchLodControl,",
        "CabttControl,",
        "NssControl,",
        "TerrainPhysicsControl, NssControl",
        "MeshLodControl, CabttControl"
    })
    void aControlIsAddedUndoneAndRedone(String name, String earlier) {
        TerrainQuad quad = new TerrainQuad("land", 17, 65, null);
        quad.setMaterial(new Material(sdk.assets, "Common/MatDefs/Terrain/TerrainLighting.j3md"));
        SpatialRow row = sdk.show(quad);
        if (earlier != null) {
            sdk.choose(row, "Lodestone " + earlier);
        }
        int controls = quad.getNumControls();
        List<Spatial> children = List.copyOf(quad.getChildren());

        sdk.choose(row, "Lodestone " + name);

        Control added = quad.getControl(controls);
        assertThat(added.getClass().getSimpleName()).isEqualTo(name);
        if (name.endsWith("LodControl")) {
            assertThat(added).hasFieldOrPropertyWithValue("savingBakes", false);
        }
        assertSdkSaw(row, controls + 1);
        assertThat(sdk.history.getUndoPresentationName()).endsWith("Add " + name);

        sdk.perform(sdk.history::undo);
        assertThat(quad.getChildren()).isEqualTo(children);
        assertSdkSaw(row, controls);

        sdk.perform(sdk.history::redo);
        assertThat(quad.getControl(controls)).isSameAs(added);
        assertSdkSaw(row, controls + 1);
        assertThat(sdk.dialogs()).isEmpty();
    }

    @Test
    void aCrowdTakesThePlaceOfItsNodesChildrenUntilItIsUndone() {
        Geometry crate = new Geometry("crate", new Box(1, 1, 1), new Material(sdk.assets, Materials.UNSHADED));
        Node yard = new Node("yard");
        yard.attachChild(crate);
        yard.attachChild(new Geometry("shed", new Box(3, 2, 3), crate.getMaterial()));
        yard.attachChild(crate.clone().move(5, 0, 0));
        List<Spatial> children = List.copyOf(yard.getChildren());

        sdk.choose(sdk.show(yard), "Lodestone CrowdControl");

        CrowdControl crowd = yard.getControl(CrowdControl.class);
        assertThat(sdk.dialogs()).singleElement().asString().contains("2 children of \"yard\" have become copies");
        assertThat(yard.getChildren()).contains(children.get(1)).doesNotContain(crate);
        sdk.perform(sdk.history::undo);
        assertThat(yard.getChildren()).isEqualTo(children);
        sdk.perform(sdk.history::redo);
        assertThat(crowd.size()).isEqualTo(2);
        assertThat(crowd.idsNear(new Vector3f(5, 0, 0), 0.1f)).hasSize(1);
    }

    @Test
    void aTerrainTakesSeveralScattersWithSeedsOfTheirOwn() {
        Node land = new Node("land");
        SpatialRow row = sdk.show(land);
        sdk.choose(row, "Lodestone ScatterControl");
        assertUntouched(land, "it is on no terrain");
        sdk.choose(row, "Lodestone CrowdPhysicsControl");
        assertUntouched(land, "Add a CrowdControl or ScatterControl first");

        for (String name : List.of("CabttControl", "ScatterControl", "ScatterControl", "CrowdPhysicsControl")) {
            sdk.choose(row, "Lodestone " + name);
        }

        assertThat(land.getNumControls()).isEqualTo(4);
        assertThat(land.getControl(2)).hasFieldOrPropertyWithValue("seed", 1);
        assertThat(sdk.dialogs()).last().asString().contains("set modelFile");
    }

    @Test
    void aTerrainControlIsRefusedOnAGeometry() {
        Geometry crate = new Geometry("crate", new Box(1, 1, 1));

        sdk.choose(sdk.show(crate), "Lodestone NssControl");

        assertUntouched(crate, "NssControl was not added to \"crate\": it is a Geometry. Choose a TerrainQuad");
    }

    @Test
    void physicsIsRefusedWithoutATerrain() {
        Node land = new Node("land");

        sdk.choose(sdk.show(land), "Lodestone TerrainPhysicsControl");

        assertUntouched(land, "Add a CabttControl or NssControl first");
    }

    @ParameterizedTest
    @CsvSource({"MeshLodControl, MeshLodControl", "MeshLodControl, PatchLodControl", "CabttControl, NssControl"})
    void aSecondControlForTheSameJobIsRefused(String first, String second) {
        Node node = new Node("town");
        SpatialRow row = sdk.show(node);
        sdk.choose(row, "Lodestone " + first);
        sdk.dialogs();

        sdk.choose(row, "Lodestone " + second);

        assertThat(sdk.dialogs()).singleElement().asString().contains("it has a " + first + " already");
        assertThat(node.getNumControls()).isOne();
        assertThat(sdk.history.getUndoPresentationName()).endsWith(first);
    }

    @Test
    void aControlThatFailsAsItIsAddedIsTakenOffAgain() {
        Node locked = new Node("locked") {
            @Override
            public int attachChild(Spatial child) {
                throw new UnsupportedOperationException("this node takes no children");
            }
        };

        sdk.choose(sdk.show(locked), "Lodestone CabttControl");

        assertUntouched(locked, "CabttControl failed on \"locked\" and was taken off: this node takes no children");
    }

    @Test
    void aControlThatCannotBeMadeIsReported() {
        Object entry = AddControlEntry.create(
                Map.of("instanceOf", NewControlAction.class.getName(), "control", "dev.lodestone.AbsentControl"));
        sdk = new EditorSession(List.of((NewControlAction) entry), project);
        Node node = new Node("town");

        sdk.choose(sdk.show(node), "Lodestone AbsentControl");

        assertUntouched(node, "AbsentControl was not added: it could not be made");
    }

    @Test
    void undoLeavesOtherControlsAloneIfItsOwnWasDeleted() {
        Node node = new Node("town");
        SpatialRow row = sdk.show(node);
        sdk.choose(row, "Lodestone MeshLodControl");
        node.removeControl(node.getControl(0));
        Control other = ControlFactory.create("dev.lodestone.patch.PatchLodControl", null);
        node.addControl(other);

        sdk.perform(sdk.history::undo);
        sdk.perform(sdk.history::redo);

        assertThat(node.getNumControls()).isOne();
        assertThat(node.getControl(0)).isSameAs(other);
        assertThat(sdk.dialogs()).singleElement().asString().contains("it has a PatchLodControl already");
    }

    private void assertSdkSaw(SpatialRow row, int controls) {
        assertThat(row.listedControls()).as("controls in the Scene Explorer").isEqualTo(controls);
        assertThat(sdk.file.isModified()).as("scene marked as unsaved").isTrue();
        sdk.file.setModified(false);
    }

    private void assertUntouched(Spatial spatial, String message) {
        assertThat(sdk.dialogs()).singleElement().asString().contains(message);
        assertThat(spatial.getNumControls()).isZero();
        assertThat(sdk.file.isModified()).isFalse();
        assertThat(sdk.history.canUndo()).isFalse();
    }
}
