package dev.lodestone.internal.crowd.impostor;

import static dev.lodestone.internal.crowd.impostor.ImpostorAtlas.TEXEL_WORDS;

import dev.lodestone.internal.math.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Draws the tile of one view of an {@link ImpostorAtlas}. From its low bits up, a texel's first word has the group plus
 * one (5 bits), whether a back is seen (1), the depth (7) and the normal (2 x 6, on the octahedron). The second has the
 * colour map (3 x 8). The top bits of both hold the square root of the vertex colour over its group's greatest (3 x 5).
 */
final class ViewRasterizer {
    private static final int DEPTH_STEPS = 127;
    private static final int NORMAL_STEPS = 62;
    private static final int COLOR_STEPS = 31;

    final int[] texels;

    private final ImpostorAtlas atlas;
    private final float[] depths;
    private final float[] alphas;

    /** The directions to the right, up and toward the eye, in the model's space. */
    private final float[][] axes = new float[3][];

    /** The vertices of the present part along those, from -1 to 1. */
    private float[] projected = {};

    // The present triangle: its vertices, its corners in texels, and the weights of those at the present texel.
    private final int[] vertices = new int[3];
    private final float[] xs = new float[3];
    private final float[] ys = new float[3];
    private final float[] weights = new float[3];

    private final float[] mapped = new float[4];
    private final float[] masked = new float[4];

    ViewRasterizer(ImpostorAtlas atlas, int column, int row) {
        this.atlas = atlas;
        texels = new int[atlas.tileWidth * atlas.tileHeight * TEXEL_WORDS];
        depths = new float[atlas.tileWidth * atlas.tileHeight];
        alphas = new float[depths.length];
        Arrays.fill(depths, Float.NEGATIVE_INFINITY);
        int half = ImpostorAtlas.VIEWS / 2;
        int u = column - half;
        int v = row - half;
        int y = half - Math.abs(u) - Math.abs(v);
        int x = y >= 0 ? u : Integer.signum(u) * (half - Math.abs(v));
        int z = y >= 0 ? v : Integer.signum(v) * (half - Math.abs(u));
        float[] eye = unit(x, y, z);
        float[] right = x == 0 && z == 0 ? unit(1, 0, 0) : unit(z, 0, -x);
        axes[0] = right;
        axes[1] = unit(eye[1] * right[2], eye[2] * right[0] - eye[0] * right[2], -eye[1] * right[0]);
        axes[2] = eye;
    }

    void draw(ImpostorSource part) {
        float[] points = part.positions();
        projected = new float[points.length];
        for (int at = 0; at < points.length; at++) {
            for (int along = 0; along < 3; along++) {
                projected[at] +=
                        (points[at - at % 3 + along] - atlas.centre[along]) * axes[at % 3][along] / atlas.radius;
            }
        }
        for (int at = 0; at < part.triangles().length; at += 3) {
            System.arraycopy(part.triangles(), at, vertices, 0, 3);
            place(1);
            float area = doubledArea();
            if (area > 0 ? part.showsFronts() : area < 0 && part.showsBacks()) {
                for (int level = 0; level < ImpostorAtlas.LEVELS; level++) {
                    drawTriangle(part, level);
                }
            }
        }
    }

    /** Adds what this view shows of each group to the sums of that. */
    void addToGroups() {
        for (int level = 0; level < ImpostorAtlas.LEVELS; level++) {
            int side = sideOf(level);
            int origin = originOf(level);
            for (int i = 0; i < side * side; i++) {
                int at = origin + i / side * atlas.tileWidth + i % side;
                int group = (texels[at * TEXEL_WORDS] & ImpostorAtlas.MOST_GROUPS) - 1;
                if (group >= 0) {
                    atlas.groups.get(group).addTexel(level, depths[at], alphas[at]);
                }
            }
        }
    }

    private int sideOf(int level) {
        return atlas.tileHeight >> Math.min(level, 2);
    }

    private int originOf(int level) {
        int side = sideOf(level);
        return level < 2
                ? level * atlas.tileHeight
                : (level / 2 + 1) * side * atlas.tileWidth + atlas.tileHeight + level % 2 * side;
    }

    private void drawTriangle(ImpostorSource part, int level) {
        int side = sideOf(level);
        place(side);
        int left = Math.max(0, (int) Math.ceil(Math.min(xs[0], Math.min(xs[1], xs[2]))));
        int right = Math.min(side - 1, (int) Math.floor(Math.max(xs[0], Math.max(xs[1], xs[2]))));
        int low = Math.max(0, (int) Math.ceil(Math.min(ys[0], Math.min(ys[1], ys[2]))));
        int high = Math.min(side - 1, (int) Math.floor(Math.max(ys[0], Math.max(ys[1], ys[2]))));
        int origin = originOf(level);
        float area = doubledArea();
        float colorLevel = Float.NaN;
        float alphaLevel = 0;
        for (int y = low; y <= high; y++) {
            for (int x = left; x <= right; x++) {
                weights[1] = ((x - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (y - ys[0])) / area;
                weights[2] = ((xs[1] - xs[0]) * (y - ys[0]) - (x - xs[0]) * (ys[1] - ys[0])) / area;
                weights[0] = 1 - weights[1] - weights[2];
                int at = origin + y * atlas.tileWidth + x;
                if (weights[0] >= -1e-6f && weights[1] >= 0 && weights[2] >= 0 && blend(projected, 3, 2) > depths[at]) {
                    if (Float.isNaN(colorLevel)) {
                        float texelsAPixel = (float) (side << level) / atlas.tileHeight;
                        colorLevel = mipLevel(part.colorMap(), part.texCoords(), texelsAPixel / area);
                        alphaLevel = mipLevel(part.alphaMap(), part.texCoords(), texelsAPixel / area);
                    }
                    shade(part, at, area < 0, colorLevel, alphaLevel);
                }
            }
        }
    }

    private float mipLevel(@Nullable MipChain map, float[] texCoords, float scale) {
        if (map == null) {
            return 0;
        }
        float u1 = (texCoords[vertices[1] * 2] - texCoords[vertices[0] * 2]) * scale;
        float u2 = (texCoords[vertices[2] * 2] - texCoords[vertices[0] * 2]) * scale;
        float v1 = (texCoords[vertices[1] * 2 + 1] - texCoords[vertices[0] * 2 + 1]) * scale;
        float v2 = (texCoords[vertices[2] * 2 + 1] - texCoords[vertices[0] * 2 + 1]) * scale;
        float x1 = xs[1] - xs[0];
        float x2 = xs[2] - xs[0];
        float y1 = ys[1] - ys[0];
        float y2 = ys[2] - ys[0];
        return map.levelFor(u1 * y2 - u2 * y1, v1 * y2 - v2 * y1, u2 * x1 - u1 * x2, v2 * x1 - v1 * x2);
    }

    private void shade(ImpostorSource part, int at, boolean back, float colorLevel, float alphaLevel) {
        read(part.colorMap(), part, colorLevel, mapped);
        read(part.alphaMap(), part, alphaLevel, masked);
        float[] colors = part.colors();
        float alpha = mapped[3] * masked[0] * (colors == null ? 1 : blend(colors, 4, 3));
        if (alpha < part.threshold() || (part.blended() && alpha <= noise(at))) {
            return;
        }
        depths[at] = blend(projected, 3, 2);
        alphas[at] = part.blended() ? 1 : alpha;
        int first = (part.group() + 1) | (back ? 32 : 0) | steps(depths[at] * 0.5f + 0.5f, DEPTH_STEPS) << 6;
        first |= packedNormal(part.normals()) << 13;
        int second = 0;
        int shade = 0;
        for (int channel = 0; channel < 3; channel++) {
            second |= steps(mapped[channel], 255) << (8 * channel);
            float greatest = atlas.groups.get(part.group()).color[channel];
            float share = (colors == null ? 1 : blend(colors, 4, channel)) / greatest;
            shade |= steps((float) Math.sqrt(share), COLOR_STEPS) << (5 * channel);
        }
        texels[at * TEXEL_WORDS] = first | shade >> 8 << 25;
        texels[at * TEXEL_WORDS + 1] = second | shade << 24;
    }

    private void read(@Nullable MipChain map, ImpostorSource part, float level, float[] color) {
        if (map == null) {
            Arrays.fill(color, 1);
        } else {
            map.sample(blend(part.texCoords(), 2, 0), blend(part.texCoords(), 2, 1), level, color);
        }
    }

    private int packedNormal(float[] normals) {
        float x = blend(normals, 3, 0);
        float y = blend(normals, 3, 1);
        float z = blend(normals, 3, 2);
        float sum = Math.max(Math.abs(x) + Math.abs(y) + Math.abs(z), Float.MIN_NORMAL);
        float u = y >= 0 ? x / sum : Math.copySign(1 - Math.abs(z / sum), x);
        float v = y >= 0 ? z / sum : Math.copySign(1 - Math.abs(x / sum), z);
        return steps(u * 0.5f + 0.5f, NORMAL_STEPS) | steps(v * 0.5f + 0.5f, NORMAL_STEPS) << 6;
    }

    private float blend(float[] values, int size, int component) {
        return values[vertices[0] * size + component] * weights[0]
                + values[vertices[1] * size + component] * weights[1]
                + values[vertices[2] * size + component] * weights[2];
    }

    /** Puts the triangle's corners on a square of texels whose centres are whole numbers. */
    private void place(int side) {
        for (int corner = 0; corner < 3; corner++) {
            xs[corner] = (projected[vertices[corner] * 3] + 1) * side / 2 - 0.5f;
            ys[corner] = (projected[vertices[corner] * 3 + 1] + 1) * side / 2 - 0.5f;
        }
    }

    private float doubledArea() {
        return (xs[1] - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (ys[1] - ys[0]);
    }

    /** From 0 to 1, and another for each texel and triangle. */
    private float noise(int at) {
        int mixed = (at + vertices[0] * 7919 + vertices[2]) * 0x9e3779b1;
        return (((mixed ^ mixed >>> 15) * 0x85ebca6b) >>> 8) * 0x1p-24f;
    }

    private static int steps(float share, int most) {
        return Math.max(0, Math.min(most, Math.round(share * most)));
    }

    private static float[] unit(float x, float y, float z) {
        float length = Vectors.length(x, y, z);
        return new float[] {x / length, y / length, z / length};
    }
}
