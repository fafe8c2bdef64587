package dev.lodestone.internal.crowd.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.shape.Quad;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Stage;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ImageDecoderTest {
    private static final int SIDE = 16;

    @ParameterizedTest
    @EnumSource(names = {"DXT1", "DXT1A", "DXT3", "DXT5", "ABGR8", "BGR8"})
    void randomBytesAreDecodedAsTheDriverDoes(Image.Format format) {
        byte[] bytes = new byte[SIDE * SIDE * format.getBitsPerPixel() / 8];
        new Random(1).nextBytes(bytes);
        Image image = new Image(format, SIDE, SIDE, BufferUtils.createByteBuffer(bytes), ColorSpace.Linear);

        int[] texels = ImageDecoder.levelsOf(image, false).get(0).texels();

        Picture drawn = draw(image);
        for (int at = 0; at < texels.length; at++) {
            int argb = Integer.rotateRight(Integer.reverseBytes(texels[at]), 8);
            for (int shift = 0; shift < 32; shift += 8) {
                assertThat(argb >>> shift & 255).isCloseTo(drawn.argb(at % SIDE, at / SIDE) >>> shift & 255, within(3));
            }
        }
    }

    private static Picture draw(Image image) {
        Texture texture = new Texture2D(image);
        texture.setMagFilter(Texture.MagFilter.Nearest);
        texture.setMinFilter(Texture.MinFilter.NearestNoMipMaps);
        Geometry quad = new Geometry("quad", new Quad(2, 2));
        quad.setMaterial(new Material(GlContext.assets(), Materials.UNSHADED));
        quad.getMaterial().setTexture("ColorMap", texture);
        try (Stage stage = new Stage(SIDE, SIDE)) {
            stage.show(quad);
            stage.view().camera().setLocation(new Vector3f(1, 1, 5));
            stage.view().camera().lookAt(new Vector3f(1, 1, 0), Vector3f.UNIT_Y);
            stage.view().makeParallel(2);
            return stage.view().picture();
        }
    }
}
