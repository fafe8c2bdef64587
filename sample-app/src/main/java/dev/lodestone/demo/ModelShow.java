package dev.lodestone.demo;

import com.jme3.app.SimpleApplication;
import com.jme3.input.KeyInput;
import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import dev.lodestone.demo.scene.Exhibit;
import dev.lodestone.demo.scene.Stage;
import dev.lodestone.mesh.MeshLodControl;
import java.util.List;

/** One model, framed, to orbit. */
final class ModelShow implements Show {
    private static final float DISTANCE_IN_RADII = 3;

    private final Exhibit exhibit;
    private final List<LodestoneControl> controls;
    private final float distance;

    /** The controls are on the model or its parts. */
    ModelShow(Spatial model, List<LodestoneControl> controls, ViewFlags flags) {
        this.controls = controls;
        exhibit = Exhibit.of(model, flags.zUp);
        exhibit.setWireframe(flags.wireframe);
        distance = flags.distance == null ? DISTANCE_IN_RADII : flags.distance;
        controls.forEach(flags::applyTo);
    }

    @Override
    public List<LodestoneControl> controls() {
        return controls;
    }

    @Override
    public void open(SimpleApplication app, boolean unattended) {
        app.getRootNode().attachChild(exhibit.model());
        Stage.build(app.getAssetManager(), app.getRootNode(), app.getViewPort(), exhibit.floor());
        app.getStateManager().attach(new OrbitCamera(app.getCamera(), app.getInputManager(), distance));
        Keys.onPress(app.getInputManager(), KeyInput.KEY_W, () -> exhibit.setWireframe(!exhibit.isWireframe()));
        controls.forEach(lod -> Keys.bind(app.getInputManager(), lod));
    }

    @Override
    public String status() {
        LodestoneControl lod = controls.get(0);
        return Hud.describe(lod) + (lod instanceof MeshLodControl mesh ? "\n" + Keys.settings(mesh) : "");
    }

    @Override
    public String keyHelp() {
        return "drag orbit    wheel zoom    1 2 pixel error    W wireframe    L full detail    Tab panel    Esc quit";
    }
}
