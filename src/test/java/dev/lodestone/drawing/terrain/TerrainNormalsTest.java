package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.material.TechniqueDef.LightMode;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.texture.TextureArray;
import com.jme3.util.BufferUtils;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.LitDifference;
import dev.lodestone.testing.LitTwins;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.SharedData;
import dev.lodestone.testing.TerrainViews;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Stock materials shade terrain from the height field, whatever triangles are drawn. */
class TerrainNormalsTest {
    private static final String ADVANCED_PBR = "Common/MatDefs/Terrain/AdvancedPBRTerrain.j3md";
    private static final int SIDE = 129;
    private static final double MOST_OFF = 0.005;

    /** Hills, with gullies too shallow to keep triangles. */
    private static final HeightField GULLIES = Fields.of(
            SIDE,
            SIDE,
            (x, z) -> 9 * Math.sin(x / 23 + 1) * Math.cos(z / 17) + 0.6 * Math.sin(x * 0.8) * Math.sin(z * 0.7));

    private final SoftAssertions softly = new SoftAssertions();

    @AfterEach
    void report() {
        softly.assertAll();
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void inEveryStockMaterialWithAndWithoutNormalMaps(Setup setup) {
        try (LitTwins twins = twins(setup.node(GULLIES), GULLIES)) {
            assertThat(twins.compareWithoutPixelNormals().offShare()).isGreaterThan(0.1);

            for (LightMode mode : List.of(LightMode.MultiPass, LightMode.SinglePass)) {
                twins.both(stage -> stage.renderManager().setPreferredLightMode(mode));
                Material material = Grounds.material(Grounds.TERRAIN_LIGHTING);
                assertAlike(wearing(twins, material), "TerrainLighting, " + mode);
                material.setTexture("NormalMap", Grounds.leaningNormals());
                assertAlike(wearing(twins, material), "TerrainLighting with a normal map, " + mode);
            }
            Material pbr = Grounds.material(Grounds.PBR_TERRAIN);
            pbr.clearParam("DebugValuesMode");
            GlContext.get().editingShaders(TerrainNormalsTest::withZeroedSurface, () -> {
                assertAlike(wearing(twins, pbr), "PBRTerrain");
                assertAlike(wearing(twins, advanced(pbr)), "AdvancedPBRTerrain");
            });
            wearing(twins, Scenes.lighting(ColorRGBA.White));
            twins.both(stage -> stage.renderManager().setForcedTechnique("PreNormalPass"));
            assertAlike(twins, "the normal pass");
        }
    }

    @ParameterizedTest
    @EnumSource
    void afterAnEditAndInAWorld(Setup setup) {
        try (LitTwins twins = twins(setup.node(Fields.of(SIDE, SIDE, (x, z) -> x / 9)), GULLIES)) {
            twins.compare();
            float[] changes = Fields.heights(GULLIES);
            for (int i = 0; i < changes.length; i++) {
                changes[i] -= (float) (i % SIDE / 9.0);
            }

            ((TerrainControl) twins.control).adjustSamples(0, 0, SIDE, SIDE, changes);

            assertAlike(twins, "edited");
        }
    }

    /** The engine puts the scale into a quad's normals and then its shaders apply it again. */
    @Test
    void anUnevenlyScaledQuadIsLitAsTheSameShapeUnscaled() {
        HeightField stretched = Fields.of(SIDE, SIDE, (x, z) -> GULLIES.sample((int) x, (int) z) / 2)
                .withCellSize(2, 2);
        TerrainQuad quad = Fields.quad(GULLIES);
        quad.setLocalScale(2, 0.5f, 2);
        quad.setMaterial(Scenes.lighting(ColorRGBA.White));
        TerrainQuad stock = quad.clone();
        quad.addControl(Setup.NSS.control());
        try (LitTwins twins = twins(quad, stretched)) {
            assertThat(twins.compare().offShare()).isLessThan(MOST_OFF);
            assertThat(twins.control.getStats().notes())
                    .singleElement()
                    .asString()
                    .contains("uneven scale");
            Picture right = twins.full.view().lastPicture();

            twins.full.show(stock);

            assertThat(LitDifference.between(twins.full.view().picture(), right).offShare())
                    .isGreaterThan(0.08);
        }
    }

    @ParameterizedTest
    @EnabledIf("dev.lodestone.testing.SharedData#isPresent")
    @CsvSource({
        "esri_srtm_front_range.asc, CABTT, 0.0005",
        "geotiff_float32_deflate_pred3_tiled_exploradores.tif, NSS, 0.009",
        "geotiff_float32_lzw_tiled_512.tif, NSS_WORLD, 0.0005"
    })
    void onRealMountains(String file, Setup setup, double mostOff) throws IOException {
        HeightField field = HeightFields.read(SharedData.heights(file));
        try (LitTwins twins = new LitTwins(1280, 720, setup.node(field), Scenes.geometry("full", Fields.mesh(field)))) {
            for (Material material : List.of(Scenes.lighting(ColorRGBA.White), matte())) {
                wearing(twins, material);
                LitDifference sum = LitDifference.NONE;
                for (int view = 0; view < 2; view++) {
                    TerrainViews.standard(twins.reduced.view().camera(), field, view);
                    sum = sum.plus(twins.compare());
                }
                softly.assertThat(sum.offShare())
                        .as(material.getMaterialDef().getName())
                        .isLessThan(mostOff);
            }
        }
    }

    private static Material matte() {
        Material material = new Material(GlContext.assets(), Materials.PBR);
        material.setFloat("Metallic", 0);
        return material;
    }

    private static Material advanced(Material plain) {
        Material material = new Material(GlContext.assets(), ADVANCED_PBR);
        material.setTexture("AlphaMap", plain.getTextureParam("AlphaMap").getTextureValue());
        material.setTexture(
                "AlbedoTextureArray",
                new TextureArray(List.of(
                        plain.getTextureParam("AlbedoMap_0").getTextureValue().getImage())));
        material.setInt("AlbedoMap_0", 0);
        material.setFloat("Roughness_0", 0.9f);
        return material;
    }

    /** The engine's terrain shader adds its lights to fields that nothing has set. */
    private static String withZeroedSurface(String shader) {
        return shader.replace(
                "surface.exposure = 1.0;",
                "surface.exposure = 1.0; surface.NdotV = 0.0; surface.brightestNonGlobalLightStrength = 0.0;"
                        + " surface.specularColor = vec3(0.0); surface.bakedLightContribution = vec3(0.0);"
                        + " surface.directLightContribution = vec3(0.0); surface.envLightContribution = vec3(0.0);");
    }

    private static LitTwins twins(Spatial terrain, HeightField field) {
        Mesh mesh = Fields.mesh(field);
        Vector3f[] normals = BufferUtils.getVector3Array(mesh.getFloatBuffer(Type.Normal));
        FloatBuffer tangents = BufferUtils.createFloatBuffer(4 * normals.length);
        Arrays.stream(normals)
                .map(normal -> new Vector3f(normal.y, -normal.x, 0).normalizeLocal())
                .forEach(along -> tangents.put(along.x).put(along.y).put(0).put(1));
        mesh.setBuffer(Type.Tangent, 4, tangents.flip());
        LitTwins twins =
                wearing(new LitTwins(200, 150, terrain, new Geometry("full", mesh)), Scenes.lighting(ColorRGBA.White));
        twins.reduced.view().lookAt(mesh.getBound(), 2.2f, new Vector3f(0.2f, 1, 0.6f));
        return twins;
    }

    private static LitTwins wearing(LitTwins twins, Material material) {
        ((TerrainControl) twins.control).setMaterial(material.clone());
        twins.full.root().getChild(0).setMaterial(material.clone());
        return twins;
    }

    private void assertAlike(LitTwins twins, String what) {
        twins.assertAlike(softly, MOST_OFF, what);
    }
}
