package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.jme3.light.DirectionalLight;
import com.jme3.light.PointLight;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.material.RenderState.FaceCullMode;
import com.jme3.material.TechniqueDef.LightMode;
import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.shape.Sphere;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.texture.image.ImageRaster;
import com.jme3.util.BufferUtils;
import com.jme3.util.mikktspace.MikktspaceTangentGenerator;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import java.nio.FloatBuffer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of material draws the reduced model as it draws full detail. */
class MaterialsTest {
    static final Mesh GLOBE = globe();

    static Stream<Arguments> materials() {
        return Stream.of(
                argumentSet("PBRLighting", pbr(), LightMode.SinglePass),
                argumentSet("Lighting, single pass", lighting(), LightMode.SinglePass),
                argumentSet("Lighting, a pass a light", lighting(), LightMode.MultiPass),
                argumentSet("Unshaded", unshaded(Materials.UNSHADED), LightMode.MultiPass),
                argumentSet("UnshadedNodes", unshaded("Common/MatDefs/Misc/UnshadedNodes.j3md"), LightMode.MultiPass),
                argumentSet("hand-written GLSL100", handWritten("Glsl100"), LightMode.MultiPass),
                argumentSet("hand-written GLSL150", handWritten("Glsl150"), LightMode.MultiPass));
    }

    @ParameterizedTest
    @MethodSource("materials")
    void looksLikeFullDetail(Material material, LightMode lightMode) {
        Geometry model = new Geometry("globe", GLOBE);
        model.setMaterial(material);
        try (Warnings warnings = new Warnings();
                LodScene scene = new LodScene(model)) {
            scene.stage.renderManager().setPreferredLightMode(lightMode);
            // Three lights in batches of two, so that even the single-pass mode draws twice.
            scene.stage.renderManager().setSinglePassLightBatchSize(2);
            scene.stage.root().addLight(new PointLight(new Vector3f(-3, 1, 3), ColorRGBA.Orange, 20));
            scene.stage.root().addLight(new DirectionalLight(new Vector3f(0, 1, 0), ColorRGBA.Blue));

            scene.from(1.5f).assertLooksLikeFullDetail();
            scene.from(5).assertLooksLikeFullDetail();

            assertThat(scene.view.picture().distinctColours()).isGreaterThan(500);
            assertThat(scene.submitted()).isLessThan(GLOBE.getTriangleCount());
            assertEvolvesInTheShader(scene);
            assertThat(model.getMaterial()).isSameAs(material);
            assertThat(warnings.messages()).isEmpty();
        }
    }

    @Test
    void aForcedMaterialDrawsTheSameSurface() {
        try (LodScene scene = new LodScene(GLOBE)) {
            long ownMaterial = scene.from(8).submitted();

            scene.stage.renderManager().setForcedMaterial(handWritten("Glsl150"));

            assertThat(scene.submitted()).isEqualTo(ownMaterial).isLessThan(GLOBE.getTriangleCount() / 2);
            assertEvolvesInTheShader(scene);
        }
    }

    @Test
    void changesToTheMaterialShowInTheNextFrame() {
        Geometry model = Scenes.geometry("globe", GLOBE);
        try (LodScene scene = new LodScene(model)) {
            Picture white = scene.from(4).view.picture();

            model.getMaterial().setColor("Diffuse", ColorRGBA.Red);
            model.getMaterial().setTexture("DiffuseMap", pattern());
            model.getMaterial().getAdditionalRenderState().setFaceCullMode(FaceCullMode.Front);

            Geometry twin = new Geometry("twin", GLOBE);
            twin.setMaterial(model.getMaterial().clone());
            scene.compareWith(twin);
            scene.assertLooksLikeFullDetail();
            assertThat(scene.view.picture().mismatchShare(white)).isGreaterThan(0.5);
        }
    }

    /** With floors off, only code spliced into this very material can make the picture coarse. */
    private static void assertEvolvesInTheShader(LodScene scene) {
        scene.from(2);
        scene.control.setFloorsEnabled(false);
        Picture fine = scene.view.picture();
        scene.control.setUniformLevel(0.005f);
        Picture coarse = scene.view.picture();
        scene.control.setFloorsEnabled(true);

        assertThat(coarse.mismatchShare(fine)).isGreaterThan(0.02);
        assertThat(scene.view.picture().mismatchShare(coarse)).isLessThan(0.001);
    }

    /** A sphere with a UV seam, poles, tangents and colours packed in bytes. */
    private static Mesh globe() {
        Sphere sphere = new Sphere(60, 120, 1, true, false);
        sphere.setTextureMode(Sphere.TextureMode.Projected);
        FloatBuffer positions = sphere.getFloatBuffer(Type.Position);
        byte[] colours = new byte[4 * sphere.getVertexCount()];
        for (int i = 0; i < colours.length; i++) {
            colours[i] = (byte) (i % 4 == 3 ? 255 : 170 + 85 * positions.get(i / 4 * 3 + i % 4));
        }
        sphere.setBuffer(Type.Color, 4, colours);
        sphere.getBuffer(Type.Color).setNormalized(true);
        MikktspaceTangentGenerator.generate(sphere);
        return sphere;
    }

    private static Material pbr() {
        Material material = new Material(GlContext.assets(), Materials.PBR);
        material.setTexture("BaseColorMap", pattern());
        material.setTexture("NormalMap", ripples());
        material.setFloat("Metallic", 0.1f);
        material.setFloat("Roughness", 0.6f);
        return material;
    }

    private static Material lighting() {
        Material material = Scenes.lighting(ColorRGBA.White);
        material.setTexture("DiffuseMap", pattern());
        material.setTexture("NormalMap", ripples());
        material.setColor("Specular", ColorRGBA.Gray);
        material.setFloat("Shininess", 12);
        return material;
    }

    private static Material unshaded(String definition) {
        Material material = new Material(GlContext.assets(), definition);
        material.setTexture("ColorMap", pattern());
        material.setBoolean("VertexColor", true);
        return material;
    }

    private static Material handWritten(String name) {
        return new Material(GlContext.assets(), "dev/lodestone/drawing/" + name + ".j3md");
    }

    /** Squares show a texture that slides, and the ramp shows one smeared across the seam. */
    private static Texture pattern() {
        return texture((x, y) -> new ColorRGBA(x / 64f, (x / 8 + y / 8) % 2 == 0 ? 0.9f : 0.3f, y / 64f, 1));
    }

    private static Texture ripples() {
        return texture((x, y) -> new ColorRGBA(0.5f + 0.2f * FastMath.sin(x * FastMath.PI / 4), 0.5f, 0.95f, 1));
    }

    private static Texture texture(BiFunction<Integer, Integer, ColorRGBA> texel) {
        Image image =
                new Image(Image.Format.RGBA8, 64, 64, BufferUtils.createByteBuffer(4 * 64 * 64), ColorSpace.Linear);
        ImageRaster raster = ImageRaster.create(image);
        for (int i = 0; i < 64 * 64; i++) {
            raster.setPixel(i % 64, i / 64, texel.apply(i % 64, i / 64));
        }
        return new Texture2D(image);
    }
}
