package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The triangle tree inside one aggregate, which exists only while the aggregate is being built. Each of its three edges
 * is cut into the same number of equal segments, so any two aggregates that share an edge match; the interior goes
 * where the error is. A leaf whose leg spans several segments is drawn as a {@link BoundaryFan}.
 */
final class MiniTree {
    /** The interior may take this many times the triangles of a uniform one. It bounds the cost of one spike. */
    private static final int MOST_OVER_UNIFORM = 3;

    /** Each step has about this many times the triangles of the one before. Closer steps take more memory. */
    private static final float STEP_GROWTH = 1.2f;

    /** Longer fans would save few triangles, and their slivers would show as streaks in the lighting. */
    private static final int MOST_FANNED = 4;

    /** The leaves of ever finer interiors within the same boundary, each with a smaller error than the one before. */
    final List<List<Node>> steps = new ArrayList<>();

    private final BintreeField ground;
    private final List<Node> nodes = new ArrayList<>();
    private final long uniformLegSquared;
    private final boolean adaptive;

    /** The number of triangles that the leaves are drawn as, before any is cut off at the edge of the field. */
    private int triangleCount;

    /** A triangle of the tree. A missing neighbour means the aggregate's boundary. */
    static final class Node {
        final BintreeTriangle triangle;

        /** Which of the root's grandchildren it lies in, or begins with. */
        int quarter;

        float error;

        /** Null where it is drawn as one triangle. */
        @Nullable
        BoundaryFan fan;

        /** Where its indices were written, in bytes, and how many those are. */
        int indexStart = -1;

        int indexBytes;

        /** The steps in which it is a leaf, ends included. */
        int firstStep;

        int lastStep;

        private int depth;
        private @Nullable Node base;
        private @Nullable Node leftNeighbour;
        private @Nullable Node rightNeighbour;
        private @Nullable Node leftChild;
        private @Nullable Node rightChild;

        private Node(BintreeTriangle triangle) {
            this.triangle = triangle;
        }
    }

    MiniTree(BintreeField ground, BintreeTriangle triangle, int level, boolean adaptive) {
        this.ground = ground;
        this.adaptive = adaptive;
        nodes.add(new Node(triangle));
        uniformLegSquared = triangle.legSquared() >> (2 * level);
        triangleCount = (3 << level) - 2;
        refine(adaptive ? MOST_OVER_UNIFORM << (2 * level) : 0);
    }

    /** The triangles that have had their indices written, depth first. */
    List<Node> written() {
        List<Node> found = new ArrayList<>();
        addWritten(nodes.get(0), found);
        return found;
    }

    private static void addWritten(@Nullable Node node, List<Node> into) {
        if (node != null) {
            if (node.indexStart >= 0) {
                into.add(node);
            }
            addWritten(node.leftChild, into);
            addWritten(node.rightChild, into);
        }
    }

    /** An upper bound on the vertices of all steps together. */
    int vertexCount() {
        return triangleCount + 2;
    }

    /**
     * Splits the worst triangle for as long as that can lower the aggregate's error, and keeps steps along the way. An
     * aggregate is drawn over a wide range of distances, and for most of it needs far fewer triangles than at the end.
     */
    private void refine(int mostTriangles) {
        PriorityQueue<Node> worstFirst = new PriorityQueue<>(Comparator.comparingDouble(node -> -node.error));
        int measured = 0;
        float nextStepAt = 0;
        float bestError = Float.POSITIVE_INFINITY;
        while (true) {
            // Splitting appends to the list, so this reaches the new triangles too.
            for (int i = measured; i < nodes.size(); i++) {
                if (nodes.get(i).leftChild == null && mustSplit(nodes.get(i))) {
                    split(nodes.get(i));
                }
            }
            for (; measured < nodes.size(); measured++) {
                if (nodes.get(measured).leftChild == null) {
                    worstFirst.add(measure(nodes.get(measured)));
                }
            }
            Node worst = worstFirst.remove();
            if (worst.leftChild != null) {
                continue;
            }
            boolean last = worst.error == 0
                    || worst.triangle.legSquared() == 1
                    || !canSplit(worst)
                    || triangleCount >= mostTriangles;
            if (steps.isEmpty() || (worst.error < bestError && (last || triangleCount >= nextStepAt))) {
                steps.add(collect(nodes.get(0), new ArrayList<>(triangleCount)));
                bestError = worst.error;
                nextStepAt = triangleCount * STEP_GROWTH;
            }
            if (last) {
                return;
            }
            split(worst);
        }
    }

    /** Only one leg can be fanned, and not in a triangle that the edge of the field will cut. */
    private boolean mustSplit(Node node) {
        long legSquared = node.triangle.legSquared();
        if (!adaptive) {
            return legSquared > uniformLegSquared;
        }
        if (node.base == null && segments(2 * legSquared) > 1) {
            return true;
        }
        boolean left = node.leftNeighbour == null;
        boolean right = node.rightNeighbour == null;
        int most = (left && right) || ground.cuts(node.triangle) ? 1 : MOST_FANNED;
        return (left || right) && segments(legSquared) > most;
    }

    /** A segment is as long as a uniform triangle's leg on the aggregate's legs, and as its hypotenuse on the third. */
    private int segments(long lengthSquared) {
        return 1 << (Long.numberOfTrailingZeros(lengthSquared / uniformLegSquared) / 2);
    }

    private Node measure(Node leaf) {
        leaf.error = ground.error(leaf.triangle);
        if (leaf.leftNeighbour == null || leaf.rightNeighbour == null) {
            int segments = segments(leaf.triangle.legSquared());
            if (segments > 1) {
                leaf.fan = BoundaryFan.over(leaf.triangle, leaf.leftNeighbour == null, segments);
                leaf.error += leaf.fan.lift(ground);
            }
        }
        return leaf;
    }

    /** False if the split, or one that it forces, would cut a segment of the boundary. */
    private static boolean canSplit(Node node) {
        return node.base != null && (node.base.base == node || canSplit(node.base));
    }

    private void split(Node node) {
        if (node.base != null && node.base.base != node) {
            split(node.base);
        }
        Node partner = node.base;
        Node left = child(node, node.triangle.leftChild(), node.leftNeighbour);
        Node right = child(node, node.triangle.rightChild(), node.rightNeighbour);
        adopt(node, left, right);
        if (partner != null) {
            Node otherLeft = child(partner, partner.triangle.leftChild(), partner.leftNeighbour);
            Node otherRight = child(partner, partner.triangle.rightChild(), partner.rightNeighbour);
            adopt(partner, otherLeft, otherRight);
            join(right, otherLeft);
            join(otherRight, left);
            triangleCount += 2;
        }
    }

    /** The child's hypotenuse is one of its parent's legs, so it takes over the neighbour there. */
    private Node child(Node parent, BintreeTriangle triangle, @Nullable Node across) {
        Node child = new Node(triangle);
        child.base = across;
        if (across != null && across.base == parent) {
            across.base = child;
        } else if (across != null && across.leftNeighbour == parent) {
            across.leftNeighbour = child;
        } else if (across != null) {
            across.rightNeighbour = child;
        }
        nodes.add(child);
        return child;
    }

    private void adopt(Node parent, Node left, Node right) {
        left.depth = parent.depth + 1;
        right.depth = left.depth;
        left.quarter = parent.quarter;
        right.quarter = parent.quarter + (parent.depth < 2 ? 1 << parent.depth : 0);
        parent.leftChild = left;
        parent.rightChild = right;
        join(left, right);
    }

    private static void join(Node byItsLeftLeg, Node byItsRightLeg) {
        byItsLeftLeg.leftNeighbour = byItsRightLeg;
        byItsRightLeg.rightNeighbour = byItsLeftLeg;
    }

    /** Depth first, which keeps neighbours close together for the vertex cache. */
    private List<Node> collect(Node node, List<Node> leaves) {
        if (node.leftChild != null && node.rightChild != null) {
            collect(node.leftChild, leaves);
            collect(node.rightChild, leaves);
        } else if (ground.isUnder(node.triangle)) {
            leaves.add(node);
        }
        return leaves;
    }
}
