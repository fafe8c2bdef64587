package dev.lodestone.internal.terrain.nss;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.terrain.bintree.BintreeField;

/**
 * Measures a box round each quadrant of a chunk. Once the centre of the chunk's node is complete, the surface over it
 * is a blend of triangulations of its own vertices, and so stays within their heights.
 */
final class ChunkBoxes {
    private final VertexLattice lattice;
    private float low;
    private float high;

    ChunkBoxes(VertexLattice lattice) {
        this.lattice = lattice;
    }

    /** The last edit near a node. */
    int stamp(QuadNode node) {
        int shift = lattice.detailLevels;
        return lattice.ground.stamp(
                Integer.numberOfTrailingZeros(2 * node.halfSize) - shift,
                (node.x - node.halfSize) >> shift,
                (node.z - node.halfSize) >> shift);
    }

    void measure(QuadNode node, Chunk chunk) {
        BintreeField ground = lattice.ground;
        float cell = (float) (1 << lattice.detailLevels);
        chunk.stamp = stamp(node);
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            float[] box = chunk.boxes[quadrant];
            Boxes.clear(box);
            int minX = Math.min(node.x, node.cornerX(quadrant));
            int minZ = Math.min(node.z, node.cornerZ(quadrant));
            if ((chunk.wholeSubtree || node.child(quadrant) == null) && minX < lattice.lastX && minZ < lattice.lastZ) {
                measureQuadrant(node, quadrant);
                box[0] = (minX / cell - ground.lastX / 2f) * ground.cellX;
                box[1] = low - lattice.detailHeight;
                box[2] = (minZ / cell - ground.lastZ / 2f) * ground.cellZ;
                box[3] = (Math.min(minX + node.halfSize, lattice.lastX) / cell - ground.lastX / 2f) * ground.cellX;
                box[4] = high + lattice.detailHeight;
                box[5] = (Math.min(minZ + node.halfSize, lattice.lastZ) / cell - ground.lastZ / 2f) * ground.cellZ;
            }
        }
        chunk.encloseQuarters();
    }

    private void measureQuadrant(QuadNode node, int quadrant) {
        low = Float.POSITIVE_INFINITY;
        high = Float.NEGATIVE_INFINITY;
        int cell = 1 << lattice.detailLevels;
        if (node.halfSize < cell) {
            includeSquare(node.x & -cell, node.z & -cell, cell, cell);
            return;
        }
        float corner = lattice.heightIfResident(node.cornerX(quadrant), node.cornerZ(quadrant));
        include(corner);
        includeVertex(node.x, node.z);
        for (int side = quadrant; side <= quadrant + 1; side++) {
            // A side vertex starts from the middle of its edge.
            int other = side == quadrant ? quadrant + 3 : quadrant + 1;
            include((corner + lattice.heightIfResident(node.cornerX(other), node.cornerZ(other))) / 2);
            includeSide(node, side);
        }
        includeInterior(node, quadrant);
    }

    private void includeSide(QuadNode node, int side) {
        if ((node.sides >> (side & 3) & 1) != 0) {
            includeVertex(node.sideX(side), node.sideZ(side));
        }
    }

    private void includeInterior(QuadNode node, int quadrant) {
        QuadNode child = node.child(quadrant);
        int cell = 1 << lattice.detailLevels;
        if (child != null && child.halfSize >= cell << lattice.subdivisions) {
            includeVertex(child.x, child.z);
            for (int i = 0; i < 4; i++) {
                includeSide(child, i);
                includeInterior(child, i);
            }
        } else if (lattice.subdivisions > 0) {
            includeSquare(
                    Math.min(node.x, node.cornerX(quadrant)),
                    Math.min(node.z, node.cornerZ(quadrant)),
                    node.halfSize,
                    Math.max(node.halfSize >> lattice.subdivisions, cell));
        }
    }

    private void includeSquare(int minX, int minZ, int side, int spacing) {
        // Vertices further beyond the field than their spacing belong to no triangle in it.
        for (int z = minZ; z <= minZ + side && z < lattice.lastZ + spacing; z += spacing) {
            for (int x = minX; x <= minX + side && x < lattice.lastX + spacing; x += spacing) {
                includeVertex(x, z);
            }
        }
    }

    private void includeVertex(int x, int z) {
        include(lattice.heightIfResident(x, z));
    }

    /** A height that is not at hand may be any of the field's. */
    private void include(float height) {
        if (Float.isNaN(height)) {
            low = Float.NEGATIVE_INFINITY;
            high = Float.POSITIVE_INFINITY;
        }
        low = height < low ? height : low;
        high = height > high ? height : high;
    }
}
