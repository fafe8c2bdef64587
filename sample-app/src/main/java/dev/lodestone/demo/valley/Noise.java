package dev.lodestone.demo.valley;

/** Repeatable randomness. Smooth noise runs from about -1 to 1, with features one unit apart. */
final class Noise {
    private Noise() {}

    /** From 0 to 1, and unrelated for any two points of the lattice. */
    static float at(int x, int y, int z) {
        int bits = x * 0x3C6EF35F + y * 0x1B873593 + z * 0x5BD1E995;
        bits = (bits ^ (bits >>> 15)) * 0x2C1B3C6D;
        bits = (bits ^ (bits >>> 12)) * 0x297A2D39;
        return (bits >>> 8) / (float) (1 << 24);
    }

    static float smooth(float x, float y, int seed) {
        return tiled(x, y, seed, -1);
    }

    /** Repeats after {@code mask + 1} units, a power of two. */
    static float tiled(float x, float y, int seed, int mask) {
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        float sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            int column = left + (corner & 1);
            int row = top + (corner >> 1);
            float across = x - column;
            float down = y - row;
            float slope = (at(column & mask, row & mask, seed) - 0.5f) * across
                    + (at(column & mask, row & mask, ~seed) - 0.5f) * down;
            sum += slope * ease(1 - Math.abs(across)) * ease(1 - Math.abs(down));
        }
        return 4 * sum;
    }

    static float solid(float x, float y, float z) {
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        int front = (int) Math.floor(z);
        float sum = 0;
        for (int corner = 0; corner < 8; corner++) {
            int i = left + (corner & 1);
            int j = top + ((corner >> 1) & 1);
            int k = front + (corner >> 2);
            sum += at(i, j, k) * ease(1 - Math.abs(x - i)) * ease(1 - Math.abs(y - j)) * ease(1 - Math.abs(z - k));
        }
        return 2 * sum - 1;
    }

    /** Goes smoothly from 0 at one value to 1 at another, which may be the lower. */
    static float step(float zeroAt, float oneAt, float value) {
        return ease(Math.max(0, Math.min(1, (value - zeroAt) / (oneAt - zeroAt))));
    }

    private static float ease(float share) {
        return share * share * (3 - 2 * share);
    }
}
