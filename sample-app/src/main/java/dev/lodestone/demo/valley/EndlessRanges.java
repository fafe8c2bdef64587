package dev.lodestone.demo.valley;

import dev.lodestone.height.HeightFunction;

/** Ranges and plains without end, in metres. Places stay doubles, so that it is as fine far out as at the origin. */
public final class EndlessRanges implements HeightFunction {
    private static final double LONGEST_WAVE = 5000;
    private static final double SHORTEST_WAVE = 8;
    private static final double TALLEST = 800;

    /** The distance over which ranges give way to plains. */
    private static final double REGION = 19_000;

    @Override
    public double height(double x, double z) {
        double rugged = Noise.step(-0.6f, 0.5f, (float) noise(x / REGION, z / REGION, 0));
        double amplitude = TALLEST * (0.12 + rugged);
        double height = 0;
        double across = x / LONGEST_WAVE;
        double down = z / LONGEST_WAVE;
        int octave = 1;
        for (double wave = LONGEST_WAVE; wave > SHORTEST_WAVE; wave /= 2) {
            double smooth = noise(across, down, octave++);
            double ridge = 1 - Math.sqrt(smooth * smooth + 0.002);
            height += amplitude * ridge * ridge;
            // Valleys stay smoother than crests.
            amplitude *= 0.3 + 0.22 * ridge;
            double turned = 1.6 * across + 1.2 * down + 17.3;
            down = 1.6 * down - 1.2 * across;
            across = turned;
        }
        return height;
    }

    /** From -1 to 1, with features one unit apart. */
    private static double noise(double x, double z, int seed) {
        int west = (int) Math.floor(x);
        int north = (int) Math.floor(z);
        double across = Noise.step(0, 1, (float) (x - west));
        double down = Noise.step(0, 1, (float) (z - north));
        double first = Noise.at(west, north, seed) * (1 - across) + Noise.at(west + 1, north, seed) * across;
        double second = Noise.at(west, north + 1, seed) * (1 - across) + Noise.at(west + 1, north + 1, seed) * across;
        return 2 * (first + (second - first) * down) - 1;
    }
}
