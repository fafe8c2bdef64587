package dev.lodestone.internal.terrain.nss;

import dev.lodestone.internal.terrain.bintree.EdgeClipper;
import dev.lodestone.internal.terrain.bintree.EdgeClipper.Point;
import java.util.Arrays;
import java.util.List;

/** Lists the triangles of nodes: a fan round each centre, less the quadrants that are split, subdivided and cut. */
final class FanTriangulator {
    int[] indices = new int[1024];
    int length;

    private final VertexLattice lattice;

    FanTriangulator(VertexLattice lattice) {
        this.lattice = lattice;
    }

    void add(QuadNode node) {
        int depth = lattice.subdivisions * 2;
        for (int side = 0; side < 4; side++) {
            int leftX = node.cornerX(side + 3);
            int leftZ = node.cornerZ(side + 3);
            int rightX = node.cornerX(side);
            int rightZ = node.cornerZ(side);
            if ((node.sides >> side & 1) == 0) {
                addTriangle(node.x, node.z, leftX, leftZ, rightX, rightZ, depth);
                continue;
            }
            if (node.child(side + 3) == null) {
                addTriangle(node.sideX(side), node.sideZ(side), node.x, node.z, leftX, leftZ, depth);
            }
            if (node.child(side) == null) {
                addTriangle(node.sideX(side), node.sideZ(side), rightX, rightZ, node.x, node.z, depth);
            }
        }
    }

    private void addTriangle(int apexX, int apexZ, int leftX, int leftZ, int rightX, int rightZ, int depth) {
        if (depth > 0) {
            int middleX = (leftX + rightX) / 2;
            int middleZ = (leftZ + rightZ) / 2;
            addTriangle(middleX, middleZ, apexX, apexZ, leftX, leftZ, depth - 1);
            addTriangle(middleX, middleZ, rightX, rightZ, apexX, apexZ, depth - 1);
        } else if (Math.max(apexX, Math.max(leftX, rightX)) <= lattice.lastX
                && Math.max(apexZ, Math.max(leftZ, rightZ)) <= lattice.lastZ) {
            emit(lattice.index(apexX, apexZ), lattice.index(leftX, leftZ), lattice.index(rightX, rightZ));
        } else {
            // The shader knows the morphed surface at any point, so the corners of a cut need no heights.
            addCut(List.of(new Point(apexX, apexZ, 0), new Point(leftX, leftZ, 0), new Point(rightX, rightZ, 0)));
        }
    }

    private void addCut(List<Point> whole) {
        List<Point> corners = EdgeClipper.toField(whole, lattice.lastX, lattice.lastZ);
        for (int i = 2; i < corners.size(); i++) {
            emit(index(corners.get(0)), index(corners.get(i - 1)), index(corners.get(i)));
        }
    }

    private int index(Point point) {
        return lattice.index(point.x(), point.z());
    }

    private void emit(int a, int b, int c) {
        if (length + 3 > indices.length) {
            indices = Arrays.copyOf(indices, length * 2);
        }
        indices[length++] = a;
        indices[length++] = b;
        indices[length++] = c;
    }
}
