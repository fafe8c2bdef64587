package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.MatParamOverride;
import com.jme3.material.RenderState;
import com.jme3.math.FastMath;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.scene.Geometry;
import com.jme3.shader.VarType;
import dev.lodestone.LodestoneControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.PassBracket;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.View;
import java.util.List;
import java.util.Random;

/**
 * Draws each frame twice, the second time with nothing left out, and compares the pixels. Both draws belong to one view
 * of one frame, so they have the same detail even while that is changing.
 */
final class HidingCheck {
    /** Totals over the frames so far. */
    long drawn;

    long hidden;

    private final Stage stage;
    private final View view;
    private final List<? extends LodestoneControl> terrains;
    private final Random random = new Random(18);
    private long differing;

    HidingCheck(Stage stage, List<? extends LodestoneControl> terrains) {
        this.stage = stage;
        this.terrains = terrains;
        view = stage.view();
    }

    HidingCheck(ControlledScene<?> scene) {
        this(scene.stage, List.of(scene.control));
    }

    /** An override that draws hidden ground too, for tests that are about all the ground in a frustum. */
    static MatParamOverride off() {
        return new MatParamOverride(VarType.Boolean, "LodOcclusionCulling", false);
    }

    /** Draws a frame, which must be the same both ways, and returns the triangles that it left out. */
    long frame() {
        long before = hidden;
        PassBracket second = new PassBracket(() -> {}, this::drawAgain);
        view.viewPort().addProcessor(second);
        stage.frame();
        view.viewPort().removeProcessor(second);
        assertThat(differing).as("pixels that differ, from %s", view.camera()).isZero();
        return hidden - before;
    }

    double hiddenShare() {
        return (double) hidden / (hidden + drawn);
    }

    /** Stands on the first terrain, at a place of its own space, and looks toward a bearing and up by a pitch. */
    void stand(float x, float above, float z, float bearing, float pitch) {
        TerrainControl ground = (TerrainControl) terrains.get(0);
        float height = ground.getHeightField()
                .sample(
                        Math.round(x + (ground.getHeightField().width() - 1) / 2f),
                        Math.round(z + (ground.getHeightField().depth() - 1) / 2f));
        stage.root().updateGeometricState();
        Camera camera = view.camera();
        camera.setLocation(ground.getSpatial().localToWorld(new Vector3f(x, height + above, z), null));
        camera.setRotation(
                ground.getSpatial().getWorldRotation().mult(new Quaternion().fromAngles(-pitch, bearing, 0)));
    }

    /** Teleports to places within a reach of the middle, and at each turns, walks, and lets the detail catch up. */
    HidingCheck roam(int places, float reach, float above) {
        for (int place = 0; place < places; place++) {
            float x = reach * (2 * random.nextFloat() - 1);
            float z = reach * (2 * random.nextFloat() - 1);
            float bearing = FastMath.atan2(-x, -z) + random.nextFloat() - 0.5f;
            for (int step = 0; step < 6; step++) {
                stand(x + 0.3f * step, above, z, bearing + (step > 3 ? 0.7f : 0), 0.5f * random.nextFloat() - 0.3f);
                if (step == 5) {
                    view.camera()
                            .setRotation(view.camera().getRotation().mult(new Quaternion().fromAngles(0, 0, 0.6f)));
                }
                frame();
            }
        }
        return this;
    }

    private void drawAgain() {
        Picture first = view.lastPicture();
        for (LodestoneControl terrain : terrains) {
            drawn += terrain.getStats().drawnTriangles();
            hidden += terrain.getStats().hiddenTriangles();
        }
        RenderManager manager = stage.renderManager();
        manager.applyViewPort(view.viewPort());
        // Nothing is left out under a forced state. This one is the default, which the materials have anyway.
        manager.setForcedRenderState(new RenderState());
        stage.root().depthFirstTraversal(spatial -> {
            if (spatial instanceof Geometry geometry) {
                manager.renderGeometry(geometry);
            }
        });
        manager.setForcedRenderState(null);
        terrains.forEach(
                terrain -> assertThat(terrain.getStats().hiddenTriangles()).isZero());
        differing = first.differingPixels(view.lastPicture());
    }
}
