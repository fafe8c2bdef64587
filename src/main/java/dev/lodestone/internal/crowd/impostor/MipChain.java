package dev.lodestone.internal.crowd.impostor;

import java.util.ArrayList;
import java.util.List;

/**
 * A texture with its mipmaps, filtered as a GPU does. How much an alpha-tested leaf covers depends on the level that is
 * read, so an impostor has to read the same one to cover as much.
 */
public final class MipChain {
    /** What lies beyond an edge. */
    public enum Wrap {
        REPEAT,
        MIRROR,
        CLAMP
    }

    /** Texels are 0xAABBGGRR, row by row. */
    public record Level(int width, int height, int[] texels) {}

    private final List<Level> levels;
    private final Wrap wrapU;
    private final Wrap wrapV;
    private final float anisotropy;

    /** With {@code generate}, the levels after those given are made by averaging. */
    public MipChain(List<Level> given, boolean generate, Wrap wrapU, Wrap wrapV, int anisotropy) {
        levels = new ArrayList<>(given);
        this.wrapU = wrapU;
        this.wrapV = wrapV;
        this.anisotropy = Math.max(1, anisotropy);
        for (Level last = levels.get(levels.size() - 1); generate && last.width * last.height > 1; ) {
            last = halved(last);
            levels.add(last);
        }
    }

    /** The level that is read where texture coordinates change so much from one pixel to the next, along x and y. */
    float levelFor(float dudx, float dvdx, float dudy, float dvdy) {
        Level base = levels.get(0);
        double alongX = Math.hypot(dudx * base.width, dvdx * base.height);
        double alongY = Math.hypot(dudy * base.width, dvdy * base.height);
        double footprint = Math.max(Math.max(alongX, alongY) / anisotropy, Math.min(alongX, alongY));
        return footprint > 1 ? (float) Math.min(Math.log(footprint) / Math.log(2), levels.size() - 1) : 0;
    }

    /** Writes red, green, blue and alpha, from 0 to 1. */
    void sample(float u, float v, float level, float[] color) {
        int finer = (int) level;
        color[0] = color[1] = color[2] = color[3] = 0;
        addBilinear(levels.get(finer), u, v, 1 - (level - finer), color);
        if (level > finer) {
            addBilinear(levels.get(finer + 1), u, v, level - finer, color);
        }
    }

    private void addBilinear(Level level, float u, float v, float weight, float[] color) {
        float x = u * level.width - 0.5f;
        float y = v * level.height - 0.5f;
        int left = (int) Math.floor(x);
        int low = (int) Math.floor(y);
        for (int corner = 0; corner < 4; corner++) {
            int column = wrapped(left + (corner & 1), level.width, wrapU);
            int row = wrapped(low + (corner >> 1), level.height, wrapV);
            float share = ((corner & 1) == 0 ? 1 - (x - left) : x - left) * (corner < 2 ? 1 - (y - low) : y - low);
            int texel = level.texels[row * level.width + column];
            for (int channel = 0; channel < 4; channel++) {
                color[channel] += (texel >>> (8 * channel) & 255) * share * weight * (1f / 255);
            }
        }
    }

    private static int wrapped(int index, int size, Wrap wrap) {
        if (index >= 0 && index < size) {
            return index;
        }
        int twice = Math.floorMod(index, 2 * size);
        return switch (wrap) {
            case REPEAT -> twice % size;
            case MIRROR -> twice < size ? twice : 2 * size - 1 - twice;
            case CLAMP -> index < 0 ? 0 : size - 1;
        };
    }

    private static Level halved(Level level) {
        int width = Math.max(1, level.width / 2);
        int height = Math.max(1, level.height / 2);
        int[] texels = new int[width * height];
        for (int at = 0; at < texels.length; at++) {
            for (int shift = 0; shift < Integer.SIZE; shift += 8) {
                int sum = 2;
                for (int corner = 0; corner < 4; corner++) {
                    int column = Math.min(at % width * 2 + (corner & 1), level.width - 1);
                    int row = Math.min(at / width * 2 + (corner >> 1), level.height - 1);
                    sum += level.texels[row * level.width + column] >>> shift & 255;
                }
                texels[at] |= (sum / 4) << shift;
            }
        }
        return new Level(width, height, texels);
    }
}
