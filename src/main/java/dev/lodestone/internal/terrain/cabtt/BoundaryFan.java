package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;

/**
 * The triangles from one corner of a leaf, the hub, to each segment of the aggregate's boundary along the leg opposite.
 * That is one triangle a segment, where splitting the leaf down to the segments would take more than two.
 */
record BoundaryFan(int hubX, int hubZ, int firstX, int firstZ, int stepX, int stepZ, int segments) {
    /** The rim runs the way that makes the hub and each segment face up. */
    static BoundaryFan over(BintreeTriangle t, boolean leftLeg, int segments) {
        int fromX = leftLeg ? t.apexX() : t.rightX();
        int fromZ = leftLeg ? t.apexZ() : t.rightZ();
        int stepX = ((leftLeg ? t.leftX() : t.apexX()) - fromX) / segments;
        int stepZ = ((leftLeg ? t.leftZ() : t.apexZ()) - fromZ) / segments;
        return new BoundaryFan(
                leftLeg ? t.rightX() : t.leftX(),
                leftLeg ? t.rightZ() : t.leftZ(),
                fromX,
                fromZ,
                stepX,
                stepZ,
                segments);
    }

    int rimX(int vertex) {
        return firstX + vertex * stepX;
    }

    int rimZ(int vertex) {
        return firstZ + vertex * stepZ;
    }

    /** The largest vertical distance between the fan and the leaf's own plane. */
    float lift(BintreeField ground) {
        float first = ground.height(firstX, firstZ);
        float rise = (ground.height(rimX(segments), rimZ(segments)) - first) / segments;
        float most = 0;
        for (int vertex = 1; vertex < segments; vertex++) {
            most = Math.max(most, Math.abs(ground.height(rimX(vertex), rimZ(vertex)) - first - rise * vertex));
        }
        return most;
    }
}
