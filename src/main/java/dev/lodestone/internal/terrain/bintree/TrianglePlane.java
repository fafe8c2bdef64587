package dev.lodestone.internal.terrain.bintree;

/** The plane through the corners of a triangle: its height at one sample, and its rise for each sample from there. */
record TrianglePlane(int x, int z, double height, double slopeX, double slopeZ) {
    static TrianglePlane of(BintreeField ground, BintreeTriangle t) {
        double apex = ground.height(t.apexX(), t.apexZ());
        double toLeft = (ground.height(t.leftX(), t.leftZ()) - apex) / t.legSquared();
        double toRight = (ground.height(t.rightX(), t.rightZ()) - apex) / t.legSquared();
        return new TrianglePlane(
                t.apexX(),
                t.apexZ(),
                apex,
                toLeft * (t.leftX() - t.apexX()) + toRight * (t.rightX() - t.apexX()),
                toLeft * (t.leftZ() - t.apexZ()) + toRight * (t.rightZ() - t.apexZ()));
    }

    double at(int column, int row) {
        return height + slopeX * (column - x) + slopeZ * (row - z);
    }
}
