package dev.lodestone.demo.plants;

import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.math.Vector2f;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import java.nio.ByteBuffer;
import java.util.Random;

/** Bark, and sprigs that grow from the middle of a card's lower edge. Colours are linear. */
final class PlantTextures {
    private static final int BARK_SIDE = 128;
    private static final int FURROWS = 26;
    private static final ColorRGBA TWIG = new ColorRGBA(0.07f, 0.05f, 0.025f, 1);
    private static final ColorRGBA OLD_NEEDLE = new ColorRGBA(0.03f, 0.075f, 0.028f, 1);
    private static final ColorRGBA NEW_NEEDLE = new ColorRGBA(0.085f, 0.17f, 0.045f, 1);
    private static final ColorRGBA DARK_LEAF = new ColorRGBA(0.085f, 0.17f, 0.025f, 1);
    private static final ColorRGBA LIGHT_LEAF = new ColorRGBA(0.22f, 0.32f, 0.05f, 1);

    private PlantTextures() {}

    /** Furrows that wander up the trunk. It repeats both ways. */
    static Texture2D bark(float red, float green, float blue) {
        Random random = new Random(1);
        float[] depths = new float[BARK_SIDE * BARK_SIDE];
        for (int furrow = 0; furrow < FURROWS; furrow++) {
            float phase = random.nextFloat(FastMath.TWO_PI);
            int waves = random.nextInt(2, 6);
            for (int y = 0; y < BARK_SIDE; y++) {
                float turn = FastMath.TWO_PI * y / BARK_SIDE;
                float middle = BARK_SIDE * (1 + (float) furrow / FURROWS) + 2.5f * FastMath.sin(waves * turn + phase);
                for (int x = (int) middle - 2; x <= middle + 2; x++) {
                    depths[y * BARK_SIDE + x % BARK_SIDE] += Math.max(0, 1 - Math.abs(x - middle) / 1.6f)
                            * (0.6f + 0.4f * FastMath.sin(3 * turn + 5 * phase));
                }
            }
        }
        ByteBuffer bytes = BufferUtils.createByteBuffer(4 * depths.length);
        for (float depth : depths) {
            float light = Math.max(0.25f, 1.15f - 0.85f * depth) * random.nextFloat(0.8f, 1.2f);
            bytes.put(encode(red * light)).put(encode(green * light)).put(encode(blue * light));
            bytes.put((byte) 255);
        }
        Texture2D texture =
                new Texture2D(new Image(Image.Format.RGBA8, BARK_SIDE, BARK_SIDE, bytes.flip(), ColorSpace.sRGB));
        texture.setWrap(Texture.WrapMode.Repeat);
        texture.setMinFilter(Texture.MinFilter.Trilinear);
        return texture;
    }

    /** A spray of a spruce: shoots on both sides of a twig, all set with needles. */
    static Texture2D needles() {
        Random random = new Random(2);
        LeafCanvas canvas = new LeafCanvas();
        int shoots = 16;
        for (int i = 0; i < shoots; i++) {
            float share = (float) i / shoots;
            float angle = (i % 2 == 0 ? 1 : -1) * random.nextFloat(0.7f, 0.9f);
            float length = 0.58f * Math.min(0.7f + 2 * share, 1.25f - 1.05f * share);
            shoot(canvas, random, new Vector2f(0.5f, 0.03f + 0.78f * share), angle, Math.min(0.56f, length));
        }
        shoot(canvas, random, new Vector2f(0.5f, 0), 0, 0.92f);
        return canvas.toTexture();
    }

    /** A sprig of broad leaves on five stalks. */
    static Texture2D leaves() {
        Random random = new Random(3);
        LeafCanvas canvas = new LeafCanvas();
        float[][] stalks = {
            {0.1f, 1.05f, 0.3f}, {0.14f, -1, 0.3f}, {0.4f, 0.7f, 0.38f}, {0.44f, -0.7f, 0.38f}, {0, 0, 0.8f}
        };
        for (float[] stalk : stalks) {
            Vector2f from = new Vector2f(0.5f, stalk[0]);
            canvas.leaf(from, stalk[1], stalk[2], 0.016f, TWIG);
            int count = 3 + (int) (11 * stalk[2]);
            for (int i = 1; i <= count; i++) {
                float swing = i == count ? 0 : (i % 2 == 0 ? 1 : -1) * random.nextFloat(0.6f, 1.1f);
                ColorRGBA color = new ColorRGBA().interpolateLocal(DARK_LEAF, LIGHT_LEAF, random.nextFloat());
                float length = random.nextFloat(0.15f, 0.19f);
                canvas.leaf(
                        along(from, stalk[1], stalk[2] * i / count), stalk[1] + swing, length, 0.6f * length, color);
            }
        }
        return canvas.toTexture();
    }

    /** From linear to sRGB. */
    static byte encode(float linear) {
        return (byte) Math.round(255 * FastMath.pow(FastMath.saturate(linear), 1 / 2.2f));
    }

    private static void shoot(LeafCanvas canvas, Random random, Vector2f from, float angle, float length) {
        canvas.leaf(from, angle, length, 0.02f, TWIG);
        int count = (int) (150 * length);
        for (int i = 0; i < count; i++) {
            float share = (float) i / count;
            float swing = (i % 2 == 0 ? 1 : -1) * random.nextFloat(0.15f, 0.9f);
            float youth = share * share * 0.7f + random.nextFloat(0.3f);
            ColorRGBA color = new ColorRGBA().interpolateLocal(OLD_NEEDLE, NEW_NEEDLE, youth);
            canvas.leaf(along(from, angle, length * share), angle + swing, 0.07f, 0.013f, color);
        }
    }

    private static Vector2f along(Vector2f from, float angle, float distance) {
        return new Vector2f(from.x + distance * FastMath.sin(angle), from.y + distance * FastMath.cos(angle));
    }
}
