package dev.lodestone.testing;

import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import dev.lodestone.terrain.TerrainControl;

/** Every kind of LOD control, for the tests that all of them must pass. */
public enum Controls {
    MESH("dev.lodestone.mesh.MeshLodControl"),
    CABTT("dev.lodestone.terrain.CabttControl"),
    NSS("dev.lodestone.terrain.NssControl");

    private final String className;

    Controls(String className) {
        this.className = className;
    }

    /** Makes a control as an editor does: from the name of its class. */
    public LodestoneControl create() {
        try {
            return Class.forName(className)
                    .asSubclass(LodestoneControl.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(className + " cannot be made by name", e);
        }
    }

    /** Puts a control on a new, small spatial of the kind that it is for. */
    public Spatial subject(LodestoneControl control) {
        Node node = new Node("subject");
        if (control instanceof TerrainControl terrain) {
            terrain.setHeightField(Fields.mountains(65, 65));
        } else {
            node.attachChild(Scenes.geometry("rock", Shapes.bumpySphere(4).mesh()));
        }
        node.addControl(control);
        return node;
    }
}
