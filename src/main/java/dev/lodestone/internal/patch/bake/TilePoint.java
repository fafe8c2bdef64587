package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.patch.baked.GenericTile;

/** A point of the generic tile, as the triangle that holds it and its weights there. */
final class TilePoint {
    /** The cell. */
    int i;

    int j;

    /** The triangle's vertices. */
    int a;

    int b;
    int c;

    private float weightB;
    private float weightC;

    void set(float u, float v, int level) {
        int n = 1 << level;
        float x = u * (float) n;
        float y = v * (float) n;
        i = Math.min((int) x, n - 1);
        j = Math.min((int) y, n - 1 - i);
        x -= (float) i;
        y -= (float) j;
        b = GenericTile.index(i + 1, j, n);
        c = b + n - j;
        boolean turned = x + y > 1 && i + j < n - 1;
        a = turned ? c + 1 : b - 1;
        weightB = turned ? 1 - y : x;
        weightC = turned ? 1 - x : y;
    }

    float blend(float atA, float atB, float atC) {
        return atA + (atB - atA) * weightB + (atC - atA) * weightC;
    }
}
