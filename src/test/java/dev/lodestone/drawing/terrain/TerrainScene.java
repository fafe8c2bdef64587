package dev.lodestone.drawing.terrain;

import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Stage;

/** A terrain under a {@link CabttControl}. */
final class TerrainScene extends ControlledScene<CabttControl> {
    /** Shows mountains that no other scene has, so the cache starts empty. */
    TerrainScene() {
        this(Fields.mountains(513, 513));
    }

    TerrainScene(HeightField field) {
        this(node(field));
    }

    TerrainScene(Spatial terrain) {
        this(new Stage(WIDTH, HEIGHT), terrain);
    }

    TerrainScene(Stage stage, Spatial terrain) {
        super(stage, terrain, CabttControl.class);
    }

    static Node node(HeightField field) {
        Node node = new Node("terrain");
        node.addControl(new CabttControl(field));
        return node;
    }
}
