package dev.lodestone.crowd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.light.DirectionalLight;
import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.shape.Box;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import java.util.List;
import java.util.Random;

/** A crowd under a sun, which can also be drawn by the engine alone, as a clone for each copy. */
final class ForestScene implements AutoCloseable {
    final Stage stage;
    final Node node = new Node("forest");
    final CrowdControl control;
    final Camera camera;
    final DirectionalLight sun;

    private final Spatial model;

    /** The sums of a picture's pixels: how many are drawn, and their red, green and blue, each from 0 to 1. */
    record Sums(double pixels, double red, double green, double blue) {
        Sums over(Sums other) {
            return new Sums(pixels / other.pixels, red / other.red, green / other.green, blue / other.blue);
        }

        /** For ratios: fails unless they are so close to 1. */
        void assertWithin(double ofPixels, double ofColours) {
            assertThat(pixels).as("%s", this).isCloseTo(1, within(ofPixels));
            assertThat(List.of(red, green, blue)).as("%s", this).allMatch(ratio -> Math.abs(ratio - 1) <= ofColours);
        }

        @Override
        public String toString() {
            return String.format("pixels %.3f, red %.3f, green %.3f, blue %.3f", pixels, red, green, blue);
        }
    }

    ForestScene(Spatial model, int width, int height) {
        this.model = model;
        stage = new Stage(width, height);
        camera = stage.view().camera();
        control = new CrowdControl(model);
        node.addControl(control);
        Scenes.light(stage.root());
        sun = (DirectionalLight) stage.root().getLocalLightList().get(0);
        stage.show(node);
    }

    /** Adds copies at random on a square round the origin, turned and scaled. */
    ForestScene plant(int count, float side) {
        Random random = new Random(count);
        control.addAll(
                count, i -> Placement.at(side * (random.nextFloat() - 0.5f), 0, side * (random.nextFloat() - 0.5f))
                        .withYaw(random.nextFloat(FastMath.TWO_PI))
                        .withScale(random.nextFloat(0.8f, 1.2f)));
        return this;
    }

    /** Looks at a point from a distance, and from some degrees above the horizon. */
    ForestScene look(Vector3f target, float distance, float degrees) {
        float angle = degrees * FastMath.DEG_TO_RAD;
        camera.setFrustumPerspective(45, (float) camera.getWidth() / camera.getHeight(), distance / 20, distance * 4);
        camera.setLocation(new Vector3f(0.28f * FastMath.cos(angle), FastMath.sin(angle), 0.96f * FastMath.cos(angle))
                .multLocal(distance)
                .addLocal(target));
        camera.lookAt(target, Vector3f.UNIT_Y);
        return this;
    }

    Geometry addGround(float side) {
        Geometry ground = new Geometry("ground", new Box(side / 2, 0.1f, side / 2));
        ground.setMaterial(Scenes.lighting(new ColorRGBA(0, 0, 1, 1)));
        ground.setShadowMode(ShadowMode.Receive);
        stage.root().attachChild(ground.move(0, -0.1f, 0));
        return ground;
    }

    DirectionalLightShadowRenderer addShadows(int size, int splits) {
        DirectionalLightShadowRenderer shadows = new DirectionalLightShadowRenderer(GlContext.assets(), size, splits);
        shadows.setLight(sun);
        stage.view().viewPort().addProcessor(shadows);
        node.setShadowMode(ShadowMode.CastAndReceive);
        return shadows;
    }

    /** Draws until the control has settled. */
    Picture picture() {
        awaitBake(control);
        stage.frameUntil(control::isSettled);
        return stage.view().lastPicture();
    }

    /** A clone of the model in each place. They have no tints. */
    Node clones() {
        Node clones = new Node("clones");
        clones.setLocalTransform(node.getLocalTransform());
        clones.setShadowMode(node.getLocalShadowMode());
        node.getLocalMatParamOverrides().forEach(clones::addMatParamOverride);
        for (int id : control.ids()) {
            Node copy = new Node();
            copy.setLocalTransform(control.get(id).toTransform());
            copy.attachChild(model.clone(false));
            clones.attachChild(copy);
        }
        return clones;
    }

    /** What the engine draws of those. */
    Picture fullDetail() {
        Node clones = clones();
        node.removeFromParent();
        stage.root().attachChild(clones);
        Picture picture = stage.view().picture();
        clones.removeFromParent();
        stage.root().attachChild(node);
        return picture;
    }

    Sums sums(Picture picture) {
        double[] channels = new double[3];
        for (int y = 0; y < camera.getHeight(); y++) {
            for (int x = 0; x < camera.getWidth(); x++) {
                for (int channel = 0; channel < 3; channel++) {
                    channels[channel] += (picture.argb(x, y) >> 16 - 8 * channel & 255) / 255.0;
                }
            }
        }
        return new Sums((double) picture.drawnPixels(), channels[0], channels[1], channels[2]);
    }

    /** The sums of the control's picture over those at full detail. */
    Sums againstFullDetail() {
        return sums(picture()).over(sums(fullDetail()));
    }

    static void awaitBake(CrowdControl crowd) {
        try {
            crowd.awaitBake(progress -> {});
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() {
        stage.close();
    }
}
