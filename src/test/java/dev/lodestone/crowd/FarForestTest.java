package dev.lodestone.crowd;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.light.PointLight;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.material.TechniqueDef;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.post.FilterPostProcessor;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.shadow.DirectionalLightShadowFilter;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Trees;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Impostors and their thinning, against clones at full detail. */
class FarForestTest {
    private static final Node TREE = Trees.tree(60);

    /** Keeps the bakes from one test to the next. */
    @SuppressWarnings("UnusedVariable")
    private static final CrowdControl HELD = new CrowdControl(TREE);

    @ParameterizedTest(name = "from {0} units and {1} degrees up, within {2} triangles")
    @CsvSource({"330, 20, 0", "700, 4, 0", "700, 30, 1200", "2200, 45, 0"})
    void coverageAndColourHold(float distance, float degrees, long budget) {
        try (ForestScene scene = new ForestScene(TREE, 240, 160)) {
            scene.plant(1200, 500).look(Vector3f.ZERO, distance, degrees);
            scene.control.setTriangleBudget(budget);

            scene.againstFullDetail().assertWithin(0.05, 0.08);

            assertThat(scene.control.getStats().notes()).hasSize(budget == 0 ? 0 : 1);
            assertThat(scene.control.getStats().drawnTriangles()).isLessThan(budget == 0 ? 60_000 : budget);
        }
    }

    @Test
    void anOrchardSeenFromAboveLosesLittleWhenThinnedThoughItsTreesThenOverlap() {
        try (ForestScene scene = new ForestScene(TREE, 160, 160)) {
            scene.control.addAll(10_000, i -> Placement.at(7 * (i % 100 - 50), 0, 7 * (i / 100 - 50))
                    .withYaw(i));
            scene.look(Vector3f.ZERO, 1100, 80).control.setPixelError(0.3f);
            scene.control.setTriangleBudget(45_000);
            ForestScene.Sums all = scene.sums(scene.picture());
            assertThat(scene.control.getStats().drawnTriangles()).isGreaterThan(20_000);

            scene.control.setPixelError(3);

            scene.sums(scene.picture()).over(all).assertWithin(0.14, 0.14);
            assertThat(scene.control.getStats().drawnTriangles()).isLessThan(4500);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shadowsAreAsDarkOnTheGroundAndInTheCrowns(boolean filter) {
        try (ForestScene scene = new ForestScene(TREE, 200, 120)) {
            scene.plant(600, 300).look(Vector3f.ZERO, 400, 35).addGround(400);
            if (filter) {
                DirectionalLightShadowFilter shadows = new DirectionalLightShadowFilter(GlContext.assets(), 1024, 1);
                shadows.setLight(scene.sun);
                FilterPostProcessor filters = new FilterPostProcessor(GlContext.assets());
                filters.addFilter(shadows);
                scene.stage.view().viewPort().addProcessor(filters);
                scene.node.setShadowMode(ShadowMode.CastAndReceive);
            } else {
                scene.addShadows(1024, 1);
            }

            scene.againstFullDetail().assertWithin(0.01, 0.05);
            assertThat(scene.control.getStats().path()).isEqualTo("impostors");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {Materials.LIGHTING, Materials.PBR, "MatDefs/Lodestone/Lit.j3md"})
    void impostorsAreLitAsTheModelIsAndFollowItsMaterial(String definition) {
        Geometry crown = (Geometry) TREE.getChild("leaves").clone(false);
        Material material = new Material(GlContext.assets(), definition);
        String map = definition.equals(Materials.LIGHTING)
                ? "DiffuseMap"
                : definition.equals(Materials.PBR) ? "BaseColorMap" : "ColorMap";
        material.setTexture(
                map, crown.getMaterial().getTextureParam("DiffuseMap").getTextureValue());
        material.setFloat("AlphaDiscardThreshold", 0.5f);
        material.getAdditionalRenderState().set(crown.getMaterial().getAdditionalRenderState());
        if (definition.equals(Materials.PBR)) {
            material.setFloat("Metallic", 0);
        }
        crown.setMaterial(material);
        try (ForestScene scene = new ForestScene(crown, 200, 120)) {
            scene.stage.renderManager().setPreferredLightMode(TechniqueDef.LightMode.SinglePass);
            scene.stage.renderManager().setSinglePassLightBatchSize(1);
            // The nearest are meshes, so that the material is drawn with twice in one pass.
            scene.plant(40, 90).look(Vector3f.ZERO, 85, 25);

            scene.againstFullDetail().assertWithin(0.05, 0.08);
            scene.sun.setDirection(new Vector3f(0.3f, -0.2f, 1).normalizeLocal());
            scene.sun.setColor(new ColorRGBA(1, 0.6f, 0.3f, 1));
            scene.stage.root().addLight(new PointLight(new Vector3f(0, 40, 0), 500));
            material.setFloat("AlphaDiscardThreshold", 0.01f);
            scene.againstFullDetail().assertWithin(0.04, 0.07);
            assertThat(scene.control.getStats().notes()).isEmpty();
            assertThat(scene.control.getStats().drawCalls()).isGreaterThan(1);
        }
    }

    @Test
    void aCopyTurnsFromAMeshIntoAnImpostorAndThinsWithoutAJump() {
        try (ForestScene scene = new ForestScene(TREE, 120, 80)) {
            // All are equally far, so whatever happened at once to one would happen to all.
            scene.control.addAll(400, i -> Placement.at(14 * (i % 20 - 9.5f), 14 * (i / 20 - 9.5f), 0)
                    .withYaw(i));
            scene.look(Vector3f.ZERO, 100, 0).camera.lookAtDirection(new Vector3f(0, 0, -1), Vector3f.UNIT_Y);
            scene.camera.setLocation(new Vector3f(0, 0, 100));
            scene.stage.view().makeParallel(300);
            double before = scene.sums(scene.picture()).green();
            double largestStep = 0;
            String firstPath = "";

            for (float error = 0.1f; error < 8; error *= error < 0.15f ? 1.03f : 1.2f) {
                scene.control.setPixelError(error);
                double now = scene.sums(scene.picture()).green();
                largestStep = firstPath.isEmpty() ? 0 : Math.max(largestStep, Math.abs(now / before - 1));
                firstPath = firstPath.isEmpty() ? scene.control.getStats().path() : firstPath;
                before = now;
            }

            assertThat(firstPath).isEqualTo("instanced meshes");
            assertThat(scene.control.getStats().drawnTriangles()).isLessThan(200);
            assertThat(largestStep).isLessThan(0.06);
        }
    }

    @Test
    void noPassGoesOverTheBudgetOnAWalkOrAfterATurn() {
        try (ForestScene scene = new ForestScene(TREE, 640, 360)) {
            scene.plant(40_000, 1000).look(Vector3f.ZERO, 400, 1).control.setTriangleBudget(60_000);
            ForestScene.awaitBake(scene.control);

            GlContext.get().withoutDrawing(() -> {
                for (int step = 0; step < 120; step++) {
                    scene.camera.setLocation(new Vector3f(0, 2, 450 - step));
                    scene.camera.lookAtDirection(new Vector3f(0, 0, step / 40 % 2 * 2 - 1), Vector3f.UNIT_Y);
                    scene.stage.frame();
                    assertThat(scene.control.getStats().drawnTriangles()).isBetween(25_000L, 60_000L);
                    assertThat(scene.control.getStats().drawCalls()).isLessThan(30);
                }
                scene.stage.frameUntil(scene.control::isSettled);
            });
        }
    }

    @Test
    void whatARidgeHidesIsLeftOutAndThePictureStays() {
        try (ForestScene scene = new ForestScene(TREE, 120, 80)) {
            CabttControl terrain = new CabttControl();
            terrain.setHeightField(Fields.of(65, 65, (x, z) -> Math.max(0, 4 - Math.abs(z - 52))));
            Spatial ground = new Node("ground").scale(16);
            ground.addControl(terrain);
            scene.stage.root().attachChild(ground);
            scene.plant(4000, 400).look(Vector3f.ZERO, 480, 0.5f).control.add(Placement.at(130, 0, 440));
            scene.stage.frameUntil(terrain::isSettled);
            Picture culled = scene.picture();
            long triangles = scene.control.getStats().drawnTriangles();

            terrain.setOcclusionCulling(false);

            assertThat(scene.picture().differingPixels(culled)).isZero();
            assertThat(triangles).isLessThan(scene.control.getStats().drawnTriangles() / 4);
        }
    }
}
