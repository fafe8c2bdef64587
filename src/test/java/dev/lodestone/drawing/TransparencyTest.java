package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Material;
import com.jme3.material.RenderState.BlendMode;
import com.jme3.material.RenderState.FaceCullMode;
import com.jme3.math.ColorRGBA;
import com.jme3.renderer.queue.RenderQueue.Bucket;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Blending shows the order of triangles and any that is drawn twice, which an opaque picture hides. */
class TransparencyTest {
    @ParameterizedTest
    @EnumSource(DrawMode.class)
    void twoSidedGlassRoundASolidCoreBlendsInTheSourcesOrder(DrawMode mode) {
        try (Twins twins = new Twins(TransparencyTest::coreInGlass)) {
            twins.control.setDrawMode(mode);

            twins.from(Props.ROCK_BOUND, 1.6f).assertAlike();
            twins.from(Props.ROCK_BOUND, 4).assertAlikeAndReduced();
        }
    }

    @Test
    void aCutOutKeepsItsHolesAlsoInItsShadow() {
        try (Twins twins = new Twins(TransparencyTest::cutOut)) {
            twins.both(side -> {
                Props.addFloor(side.stage(), Props.ROCK_BOUND);
                Props.addSunShadows(side.stage());
            });
            var picture = twins.from(Props.ROCK_BOUND, 3).reduced.picture();
            var reference = twins.full.picture();

            twins.full.model().removeFromParent();

            assertThat(Twins.mismatchAgainst(twins.full.picture(), picture, reference))
                    .isLessThan(Twins.MOST_MISMATCH);
            assertThat(twins.control.getStats().drawnTriangles()).isLessThan(Props.ROCK.getTriangleCount() / 2);
        }
    }

    private static Node coreInGlass() {
        Material glass = Scenes.lighting(new ColorRGBA(0.5f, 0.8f, 1, 0.5f));
        glass.getAdditionalRenderState().setBlendMode(BlendMode.Alpha);
        glass.getAdditionalRenderState().setFaceCullMode(FaceCullMode.Off);
        glass.getAdditionalRenderState().setDepthWrite(false);
        Geometry shell = Props.geometry(Props.ROCK, glass);
        shell.setQueueBucket(Bucket.Transparent);
        Node model = new Node("core in glass");
        model.attachChild(shell);
        model.attachChild(Props.rock().scale(0.5f));
        return model;
    }

    private static Geometry cutOut() {
        Geometry rock = Props.rock();
        rock.getMaterial().setTexture("DiffuseMap", Props.chequers());
        rock.getMaterial().setFloat("AlphaDiscardThreshold", 0.75f);
        rock.setShadowMode(ShadowMode.Cast);
        return rock;
    }
}
