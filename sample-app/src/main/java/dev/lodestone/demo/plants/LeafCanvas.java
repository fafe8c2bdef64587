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
import java.util.stream.IntStream;

/** A transparent square from (0, 0) to (1, 1), on which leaves are painted in linear colours. */
final class LeafCanvas {
    /** Texels with less alpha than this are not part of a leaf. */
    static final float ALPHA_THRESHOLD = 0.5f;

    private static final int SIDE = 256;

    /** Red, green and blue times alpha, and alpha. */
    private final float[] texels = new float[4 * SIDE * SIDE];

    /** A shape that is pointed at both ends, and darker on one side of its midrib. */
    void leaf(Vector2f from, float angle, float length, float width, ColorRGBA color) {
        float alongX = FastMath.sin(angle);
        float alongY = FastMath.cos(angle);
        Vector2f to = from.add(new Vector2f(alongX, alongY).multLocal(length));
        for (int y = texel(Math.min(from.y, to.y) - width); y <= texel(Math.max(from.y, to.y) + width); y++) {
            for (int x = texel(Math.min(from.x, to.x) - width); x <= texel(Math.max(from.x, to.x) + width); x++) {
                float right = (x + 0.5f) / SIDE - from.x;
                float up = (y + 0.5f) / SIDE - from.y;
                float share = (right * alongX + up * alongY) / length;
                float aside = right * alongY - up * alongX;
                if (share > 0 && share < 1) {
                    float edge = width / 2 * FastMath.sin(FastMath.PI * FastMath.pow(share, 0.75f));
                    float alpha = FastMath.saturate((edge - Math.abs(aside)) * SIDE + 0.5f);
                    blend(4 * (y * SIDE + x), color.mult((aside > 0 ? 1 : 0.82f) * (0.8f + 0.3f * share)), alpha);
                }
            }
        }
    }

    /**
     * With mipmaps whose alpha is scaled so that each passes the alpha test over the same share of its area. Plain
     * averages fall below the threshold, and would leave a far tree bare.
     */
    Texture2D toTexture() {
        int[] sizes = IntStream.iterate(SIDE, side -> side > 0, side -> side / 2)
                .map(side -> 4 * side * side)
                .toArray();
        ByteBuffer bytes = BufferUtils.createByteBuffer(IntStream.of(sizes).sum());
        float coverage = coverage(texels, 1);
        float[] mean = texels;
        while (mean.length > 4) {
            mean = halved(mean);
        }
        for (float[] level = texels; bytes.hasRemaining(); level = halved(level)) {
            // The last levels are too few texels to hold a share, and are opaque rather than empty.
            float scale = 0.7f;
            while (coverage(level, scale) < coverage && scale < 8) {
                scale *= 1.03f;
            }
            for (int at = 0; at < level.length; at += 4) {
                for (int channel = 0; channel < 3; channel++) {
                    // Empty texels take the mean colour, since filtering mixes them into the leaves' edges.
                    float linear = level[at + 3] > 0 ? level[at + channel] / level[at + 3] : mean[channel] / mean[3];
                    bytes.put(PlantTextures.encode(linear));
                }
                bytes.put((byte) Math.round(255 * Math.min(1, level[at + 3] * scale)));
            }
        }
        Texture2D texture =
                new Texture2D(new Image(Image.Format.RGBA8, SIDE, SIDE, bytes.flip(), sizes, ColorSpace.sRGB));
        texture.setMinFilter(Texture.MinFilter.Trilinear);
        return texture;
    }

    private void blend(int at, ColorRGBA color, float alpha) {
        float[] painted = {color.r, color.g, color.b, 1};
        for (int channel = 0; channel < 4; channel++) {
            texels[at + channel] += alpha * (painted[channel] - texels[at + channel]);
        }
    }

    private static int texel(float coordinate) {
        return Math.max(0, Math.min(SIDE - 1, (int) (coordinate * SIDE)));
    }

    private static float coverage(float[] level, float scale) {
        int covered = 0;
        for (int at = 3; at < level.length; at += 4) {
            covered += level[at] * scale > ALPHA_THRESHOLD ? 1 : 0;
        }
        return 4f * covered / level.length;
    }

    private static float[] halved(float[] level) {
        int side = (int) Math.sqrt(level.length / 4.0);
        float[] half = new float[4 * (side / 2) * (side / 2)];
        for (int at = 0; at < level.length && side > 1; at++) {
            int x = at / 4 % side;
            int y = at / 4 / side;
            half[4 * (y / 2 * (side / 2) + x / 2) + at % 4] += level[at] / 4;
        }
        return half;
    }
}
