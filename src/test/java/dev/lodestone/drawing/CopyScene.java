package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.instancing.InstancedNode;
import dev.lodestone.BakeState;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.util.ArrayList;
import java.util.List;

/** Rows of copies that run into the distance, each turned and scaled in its own way, under one control. */
final class CopyScene implements AutoCloseable {
    /** 1,280 triangles. */
    static final Mesh LUMP = Props.painted(Shapes.bumpySphere(3).mesh());

    static final int COLUMNS = 6;
    static final int COUNT = 10 * COLUMNS;

    final Stage stage = new Stage(240, 160);
    final Node forest;
    final List<Geometry> copies = new ArrayList<>();
    final MeshLodControl control = new MeshLodControl();

    CopyScene() {
        this(Scenes.lighting(ColorRGBA.White));
    }

    CopyScene(Material material) {
        this(new Node("forest"), Props.geometry(LUMP, material));
    }

    /** Copies have clones of the material, except in an InstancedNode, which needs the very same one. */
    CopyScene(Node forest, Geometry original) {
        this.forest = forest;
        for (int i = 0; i < COUNT; i++) {
            Geometry copy = original.clone(!(forest instanceof InstancedNode));
            copies.add(place(copy, i));
            forest.attachChild(copy);
        }
        if (forest instanceof InstancedNode instanced) {
            instanced.instance();
        }
        // The surface of a capture is up to 2% off that of the copies.
        control.setDrawMode(DrawMode.SINGLE_PASS);
        forest.addControl(control);
        Scenes.light(stage.root());
        stage.show(forest);
        Camera camera = stage.view().camera();
        camera.setFrustumPerspective(45, 1.5f, 1, 300);
        camera.setLocation(new Vector3f(0, 6, 19));
        camera.lookAt(new Vector3f(0, 0, -4), Vector3f.UNIT_Y);
    }

    static <T extends Spatial> T place(T copy, int index) {
        int row = index / COLUMNS;
        copy.setLocalTranslation(3 * (index % COLUMNS) - 7.5f, 0, -row * (3 + row));
        copy.setLocalRotation(new Quaternion().fromAngles(index, 2 * index, 0));
        copy.setLocalScale(1, 0.7f + 0.3f * (index % 3), 1 + 0.1f * (index % 2));
        return copy;
    }

    Picture settled() {
        Stage.await(() -> {
            stage.root().updateLogicalState(0);
            return control.getStats().bakeState() != BakeState.BAKING;
        });
        stage.frameUntil(control::isSettled);
        return stage.view().picture();
    }

    /** Draws a frame, and counts the calls of all its passes. */
    long callsOfFrame() {
        long before = GlContext.get().calls().draws;
        stage.frame();
        return GlContext.get().calls().draws - before;
    }

    /** Compares the very next frame with what single draws give, and returns the draw calls of its main pass. */
    int assertNextFrameIsAsDrawnAlone() {
        Picture together = stage.view().picture();
        int calls = control.getStats().drawCalls();
        control.setInstancing(false);
        Picture alone = settled();
        control.setInstancing(true);
        assertThat(together.drawnPixels()).isGreaterThan(1500);
        assertThat(together.mismatchShare(alone)).as("share of wrong colours").isLessThan(0.001);
        return calls;
    }

    void assertBatchedAsDrawnAlone(int mostCalls) {
        settled();
        assertThat(control.getStats().notes()).isEmpty();
        assertThat(assertNextFrameIsAsDrawnAlone()).as("draw calls").isBetween(1, mostCalls);
    }

    @Override
    public void close() {
        stage.close();
    }
}
