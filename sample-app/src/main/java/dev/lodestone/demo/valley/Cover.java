package dev.lodestone.demo.valley;

import com.jme3.math.FastMath;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import dev.lodestone.height.HeightField;
import java.nio.ByteBuffer;

/** What grows where. The ground's material and the scatter controls read the same map. */
final class Cover {
    private static final int SIDE = 512;

    /** The x, z and radius of each grove that the first view is composed with. */
    private static final float[][] GROVES = {{92, 528, 42}, {150, 590, 60}, {-100, 668, 36}, {110, 690, 40}};

    /** The same for what stays open: the statues' meadow and the mouth of the cave. */
    private static final float[][] CLEARINGS = {{0, 600, 52}, {Cave.MOUTH.x - 8, Cave.MOUTH.z, 30}};

    private Cover() {}

    /** Conifers in red, broad-leaved trees in green, and grass in blue. It lies as the terrain's texture does. */
    static Texture2D map(HeightField field) {
        ByteBuffer texels = BufferUtils.createByteBuffer(3 * SIDE * SIDE);
        int stride = (Mountains.SAMPLES - 1) / SIDE;
        for (int row = 0; row < SIDE; row++) {
            for (int column = 0; column < SIDE; column++) {
                float x = ((column + 0.5f) / SIDE - 0.5f) * Mountains.SIDE;
                float z = (0.5f - (row + 0.5f) / SIDE) * Mountains.SIDE;
                float height = field.sample(stride * column + stride / 2, stride * (SIDE - row) - stride / 2);
                float broad = Noise.smooth(x / 260, z / 260, 31);
                float woods = woods(x, z, height, broad);
                float lowland = Noise.step(70, 10, height + 70 * Noise.smooth(x / 120, z / 120, 33));
                float grass = Noise.step(200, 140, height) * (1 - 0.8f * woods);
                texels.put(byteOf(woods * (1 - 0.8f * lowland)))
                        .put(byteOf(woods * lowland))
                        .put(byteOf(grass));
            }
        }
        Texture2D map = new Texture2D(new Image(Image.Format.RGB8, SIDE, SIDE, texels.flip(), ColorSpace.Linear));
        map.setMinFilter(Texture.MinFilter.BilinearNoMipMaps);
        return map;
    }

    private static float woods(float x, float z, float height, float broad) {
        float ragged = Noise.smooth(x / 55, z / 55, 32);
        float belt =
                Noise.step(150, 380, (float) Math.hypot(x - 20, z - 580)) * Noise.step(250, 110, height + 45 * broad);
        float woods = Noise.step(0.35f, 0.6f, belt * (0.68f + 0.5f * broad + 0.25f * ragged));
        for (float[] grove : GROVES) {
            woods = Math.max(woods, inside(grove, x, z));
        }
        for (float[] clearing : CLEARINGS) {
            woods *= 1 - inside(clearing, x, z);
        }
        return woods * Noise.step(1, 2.5f, height);
    }

    private static float inside(float[] circle, float x, float z) {
        return Noise.step(1.15f, 0.85f, (float) Math.hypot(x - circle[0], z - circle[1]) / circle[2]);
    }

    private static byte byteOf(float share) {
        return (byte) Math.round(255 * FastMath.saturate(share));
    }
}
