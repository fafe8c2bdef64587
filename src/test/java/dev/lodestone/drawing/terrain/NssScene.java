package dev.lodestone.drawing.terrain;

import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.testing.DrawnTriangles;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainViews;
import java.util.HashMap;
import java.util.Map;

/** A terrain under a {@link NssControl}. */
final class NssScene extends ControlledScene<NssControl> {
    /** Neither square nor a power of two, so that every test also crosses the field's cut edges. */
    static final HeightField MOUNTAINS = Fields.mountains(300, 221);

    NssScene() {
        this(MOUNTAINS);
    }

    NssScene(HeightField field) {
        this(node(field));
    }

    NssScene(Spatial terrain) {
        this(new Stage(WIDTH, HEIGHT), terrain);
    }

    NssScene(Stage stage, Spatial terrain) {
        super(stage, terrain, NssControl.class);
    }

    static Node node(HeightField field) {
        Node node = new Node("terrain");
        node.addControl(new NssControl(field));
        return node;
    }

    /** Puts the eye some way above the ground, looking at the centre, and does not draw. */
    void hover(float x, float above, float z) {
        Vector3f eye = new Vector3f(x, control.getHeight(new Vector2f(x, z)) + above, z);
        TerrainViews.look(view.camera(), field(), eye, new Vector3f(0, control.getHeight(new Vector2f()), 0));
    }

    /** Draws a frame, and returns the height of each vertex by its place. */
    Map<Vector2f, Float> vertices() {
        Map<Vector2f, Float> heights = new HashMap<>();
        DrawnTriangles triangles = check().triangles();
        for (int corner = 0; corner < 3 * triangles.submitted(); corner++) {
            Vector3f vertex = triangles.corner(corner);
            heights.put(new Vector2f(vertex.x, vertex.z), vertex.y);
        }
        return heights;
    }
}
