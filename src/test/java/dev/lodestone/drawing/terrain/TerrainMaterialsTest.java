package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.light.DirectionalLight;
import com.jme3.material.MatParamOverride;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.material.TechniqueDef.LightMode;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.shader.VarType;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import dev.lodestone.DebugView;
import dev.lodestone.height.HeightField;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stock materials, the default one, shadows and debug views. */
class TerrainMaterialsTest {
    /** Smooth, so that vertex normals say the same at any detail. */
    private static final HeightField HILLS = Fields.of(200, 140, (x, z) -> 9 * Math.sin(x / 23 + 1) * Math.cos(z / 17))
            .withCellSize(1, 1.4f);

    @ParameterizedTest
    @ValueSource(strings = {Grounds.TERRAIN_LIGHTING, Grounds.PBR_TERRAIN, Materials.LIGHTING, Materials.UNSHADED})
    void aStockMaterialLooksAsOnTheFullMesh(String definition) {
        try (TerrainScene scene = new TerrainScene(HILLS)) {
            Material material = Grounds.material(definition);
            scene.control.setMaterial(material);

            Picture picture = scene.from(1).view.picture();

            assertThat(scene.control.getMaterial()).isSameAs(material);
            assertThat(picture.distinctColours()).isGreaterThan(200);
            assertThat(picture.mismatchShare(scene.pictureOf(Grounds.fullDetail(HILLS, material))))
                    .isLessThan(0.01);
            assertThat(scene.stats.drawnTriangles()).isLessThan(scene.stats.sourceTriangles() / 4);
        }
    }

    @Test
    void theNodesMaterialReachesTheTerrainAndNullRestoresTheDefault() {
        try (TerrainScene scene = new TerrainScene(HILLS)) {
            Picture byDefault = scene.from(1).view.picture();
            Material red = Scenes.lighting(ColorRGBA.Red);

            scene.terrain.setMaterial(red);
            assertThat(scene.settle().view.picture().argb(160, 60) & 0xffffff)
                    .isPositive()
                    .matches(c -> (c & 0xffff) == 0);
            assertThat(scene.control.getMaterial()).isSameAs(red);

            scene.control.setMaterial(null);
            assertThat(scene.settle().view.picture().differingPixels(byDefault)).isZero();
            assertThat(scene.control.getMaterial().getMaterialDef().getAssetName())
                    .isEqualTo(Grounds.DEFAULT);
        }
    }

    @Test
    void theDefaultMaterialsLightingBarelyChangesWithTheError() {
        try (TerrainScene scene = new TerrainScene(Fields.mountains(257, 257))) {
            double perPixel = changeWithTheError(scene);
            scene.control.setMaterial(Scenes.lighting(ColorRGBA.White));
            scene.control.setPixelNormals(false);
            double perVertex = changeWithTheError(scene);

            assertThat(perPixel).isLessThan(0.01).isLessThan(perVertex / 5);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MultiPass", "SinglePass"})
    void theDefaultMaterialFollowsTheLights(LightMode mode) {
        try (TerrainScene scene = new TerrainScene(Fields.mountains(129, 129))) {
            scene.stage.renderManager().setPreferredLightMode(mode);
            Picture lit = scene.from(1).view.picture();

            scene.stage.root().addLight(new DirectionalLight(new Vector3f(0.6f, -0.8f, 0), ColorRGBA.Red));

            assertThat(lit.distinctColours()).isGreaterThan(500);
            assertThat(scene.view.picture().mismatchShare(lit)).isGreaterThan(0.2);
        }
    }

    @Test
    void theDefaultMaterialDrawsOnAPlainMesh() {
        try (TerrainScene scene = new TerrainScene(HILLS)) {
            long covered = scene.from(1).view.picture().drawnPixels();

            Picture plain =
                    scene.pictureOf(Grounds.fullDetail(HILLS, new Material(GlContext.assets(), Grounds.DEFAULT)));

            assertThat(plain.drawnPixels()).isBetween(covered * 98 / 100, covered * 102 / 100);
            assertThat(plain.distinctColours()).isGreaterThan(50);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRidgeBehindTheCameraCastsItsShadowIntoView(boolean defaultMaterial) {
        HeightField ridge = Fields.of(257, 257, (x, z) -> 60 * Math.exp(-(x - 30) * (x - 30) / 30));
        try (TerrainScene scene = new TerrainScene(ridge)) {
            scene.control.setMaterial(defaultMaterial ? null : Scenes.lighting(ColorRGBA.White));
            assertTheRidgeCastsItsShadow(scene);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LEVEL", "WIREFRAME"})
    void aDebugViewShowsOnAnyMaterialAndGoesAgain(DebugView debugView) {
        try (TerrainScene scene = new TerrainScene(HILLS)) {
            assertShowsAndGoes(scene, debugView);
        }
    }

    @Test
    void materialParametersAndOverridesSetTheErrorAndTheDebugView() {
        try (TerrainScene scene = new TerrainScene()) {
            long atOne = scene.from(1).stats.drawnTriangles();
            scene.control.getMaterial().setFloat("LodPixelError", 6);
            Picture coarse = scene.settle().view.picture();
            assertThat(scene.stats.drawnTriangles()).isLessThan(atOne / 2);

            scene.terrain.addMatParamOverride(
                    new MatParamOverride(VarType.Int, "LodDebugView", DebugView.LEVEL.ordinal()));
            assertThat(scene.settle().view.picture().mismatchShare(coarse)).isGreaterThan(0.2);

            scene.terrain.addMatParamOverride(new MatParamOverride(VarType.Float, "LodPixelError", 0.5f));
            assertThat(scene.settle().stats.drawnTriangles()).isGreaterThan(atOne);
        }
    }

    static void assertTheRidgeCastsItsShadow(ControlledScene<?> scene) {
        DirectionalLight sun = new DirectionalLight(new Vector3f(2, -1, 0).normalizeLocal());
        scene.stage.root().addLight(sun);
        Picture unshadowed = scene.from(new Vector3f(-10, 40, 0), new Vector3f(22, 0, 0))
                .view
                .picture();
        var shadows = new DirectionalLightShadowRenderer(GlContext.assets(), 512, 2);
        shadows.setLight(sun);
        scene.view.viewPort().addProcessor(shadows);
        scene.terrain.setShadowMode(ShadowMode.CastAndReceive);

        Picture shadowed = scene.settle().view.picture();

        // The shadow ends 120 units from the ridge, which is at the centre of the picture.
        assertThat(green(shadowed, 70)).isLessThan(green(unshadowed, 70) / 2);
        assertThat(green(shadowed, 110)).isEqualTo(green(unshadowed, 110));
    }

    static void assertShowsAndGoes(ControlledScene<?> scene, DebugView debugView) {
        for (Material material : new Material[] {null, Grounds.material(Grounds.TERRAIN_LIGHTING)}) {
            scene.control.setMaterial(material);
            Picture plain = scene.from(1).view.picture();

            scene.control.setDebugView(debugView);
            Picture debug = scene.settle().view.picture();
            scene.control.setDebugView(DebugView.NONE);

            assertThat(debug.differingPixels(plain)).isGreaterThan(plain.drawnPixels() / 20);
            assertThat(debug.drawnPixels()).isGreaterThan(plain.drawnPixels() * 99 / 100);
            assertThat(scene.settle().view.picture().differingPixels(plain)).isZero();
        }
    }

    /** Straight down through a parallel camera, only shading can change. */
    private static double changeWithTheError(TerrainScene scene) {
        scene.control.setPixelError(0.1f);
        scene.from(new Vector3f(0, 200, 0), Vector3f.ZERO).view.makeParallel(120);
        Picture fine = scene.settle().view.picture();
        scene.control.setPixelError(4);
        return scene.settle().view.picture().mismatchShare(fine);
    }

    private static int green(Picture picture, int row) {
        return picture.argb(TerrainScene.WIDTH / 2, row) >> 8 & 0xff;
    }
}
