package dev.lodestone.demo.valley;

import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import dev.lodestone.height.HeightField;
import java.nio.ByteBuffer;

/** The textures of the ground and the lake. */
final class GroundMaps {
    private static final int SIDE = 1025;
    private static final float TEXEL = Mountains.SIDE / (SIDE - 1);
    private static final int GRAIN_SIDE = 256;
    private static final float PENUMBRA = 14;
    private static final float DEEP_WATER = 8;

    /** Over the whole valley: sunlight in red, openness to the sky in green, dug earth in blue, water in alpha. */
    final Texture2D survey;

    /** Repeats: noise in red and green, and the slope of the red in blue and alpha. */
    final Texture2D grain = grain();

    private final ByteBuffer texels = BufferUtils.createByteBuffer(4 * SIDE * SIDE);
    private final HeightField field;

    /** The sunlight must travel mostly toward +x. */
    GroundMaps(HeightField field, Vector3f sunlight) {
        this.field = field;
        // The top of the mountains' shadow, carried from west to east.
        float[] shade = new float[SIDE];
        float drift = -sunlight.z / sunlight.x;
        for (int x = 0; x < SIDE; x++) {
            float[] before = shade.clone();
            for (int z = 0; z < SIDE; z++) {
                float from = FastMath.clamp(z + drift, 0, SIDE - 1.001f);
                float top = FastMath.interpolateLinear(from % 1, before[(int) from], before[(int) from + 1])
                        + TEXEL * sunlight.y / sunlight.x;
                float height = height(x, z);
                shade[z] = Math.max(top, Math.max(0, height));
                put(texels, z * SIDE + x, 0, Noise.step(PENUMBRA, 0, top - Math.max(0, height)));
                put(texels, z * SIDE + x, 1, 0.5f + 0.5f * (bulge(x, z, 3) + bulge(x, z, 12)));
                put(texels, z * SIDE + x, 3, -height / DEEP_WATER);
            }
        }
        survey = texture(SIDE, texels);
    }

    /** Shows bare earth around a point. */
    void scar(Vector3f centre, float radius) {
        float column = centre.x / TEXEL + (SIDE - 1) / 2f;
        float row = centre.z / TEXEL + (SIDE - 1) / 2f;
        float reach = radius / TEXEL + 1;
        for (int z = Math.max(0, (int) (row - reach)); z <= Math.min(SIDE - 1, row + reach); z++) {
            for (int x = Math.max(0, (int) (column - reach)); x <= Math.min(SIDE - 1, column + reach); x++) {
                float before = Byte.toUnsignedInt(texels.get(4 * (z * SIDE + x) + 2)) / 255f;
                float bare = (reach - (float) Math.hypot(x - column, z - row)) / 2;
                put(texels, z * SIDE + x, 2, Math.max(before, bare));
            }
        }
        survey.getImage().setUpdateNeeded();
    }

    private float height(int x, int z) {
        int stride = (Mountains.SAMPLES - 1) / (SIDE - 1);
        return field.sample(stride * Math.max(0, Math.min(SIDE - 1, x)), stride * Math.max(0, Math.min(SIDE - 1, z)));
    }

    /** Positive on a ridge and negative in a gully, as a slope. */
    private float bulge(int x, int z, int reach) {
        float around = height(x - reach, z) + height(x + reach, z) + height(x, z - reach) + height(x, z + reach);
        return (height(x, z) - around / 4) / (reach * TEXEL);
    }

    private static Texture2D grain() {
        ByteBuffer texels = BufferUtils.createByteBuffer(4 * GRAIN_SIDE * GRAIN_SIDE);
        for (int z = 0; z < GRAIN_SIDE; z++) {
            for (int x = 0; x < GRAIN_SIDE; x++) {
                int at = z * GRAIN_SIDE + x;
                put(texels, at, 0, 0.5f + fractal(x, z, 10));
                put(texels, at, 1, 0.5f + fractal(x, z, 20));
                put(texels, at, 2, 0.5f + 1.5f * (fractal(x + 1, z, 10) - fractal(x - 1, z, 10)));
                put(texels, at, 3, 0.5f + 1.5f * (fractal(x, z + 1, 10) - fractal(x, z - 1, 10)));
            }
        }
        Texture2D grain = texture(GRAIN_SIDE, texels);
        grain.setWrap(Texture.WrapMode.Repeat);
        grain.setMinFilter(Texture.MinFilter.Trilinear);
        return grain;
    }

    private static float fractal(int x, int z, int seed) {
        float sum = 0;
        for (int octave = 0; octave < 6; octave++) {
            int period = 4 << octave;
            float scale = (float) period / GRAIN_SIDE;
            sum += Noise.tiled((x + 0.37f) * scale, (z + 0.61f) * scale, seed + octave, period - 1)
                    * FastMath.pow(0.68f, octave);
        }
        return 0.3f * sum;
    }

    private static void put(ByteBuffer texels, int texel, int channel, float value) {
        texels.put(4 * texel + channel, (byte) Math.round(255 * FastMath.saturate(value)));
    }

    private static Texture2D texture(int side, ByteBuffer texels) {
        Texture2D texture = new Texture2D(new Image(Image.Format.RGBA8, side, side, texels, ColorSpace.Linear));
        texture.setMinFilter(Texture.MinFilter.BilinearNoMipMaps);
        return texture;
    }
}
