package dev.lodestone.internal.cabtt;

import dev.lodestone.internal.bintree.Ground;
import dev.lodestone.internal.bintree.Triangle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The tree inside one aggregate, which lives only while that is built. Each of its three edges is cut into the same
 * number of equal segments, so any two aggregates that share an edge match; the interior goes where the error is.
 */
final class MiniTree {
    /** The interior may take this many times the triangles of a uniform one. It bounds the cost of one spike. */
    private static final int MOST_OVER_UNIFORM = 3;

    /** Each step has about this many times the triangles of the one before. Closer steps take more memory. */
    private static final float STEP_GROWTH = 1.2f;

    /** The leaves of ever finer interiors within the same boundary, each with a smaller error than the one before. */
    final List<List<Node>> steps = new ArrayList<>();

    /** Vertices are numbered as they are made: the three corners, and then one for each diamond split. */
    int vertexCount = 3;

    private final Ground ground;
    private final List<Node> nodes = new ArrayList<>();
    private int leafCount = 1;

    /** A missing neighbour means the aggregate's boundary. */
    static final class Node {
        final Triangle triangle;
        final int apex;
        final int left;
        final int right;

        /** Which of the root's grandchildren it lies in, or begins with. */
        int quarter;

        float error;

        private int depth;
        private @Nullable Node base;
        private @Nullable Node leftNeighbour;
        private @Nullable Node rightNeighbour;
        private @Nullable Node leftChild;
        private @Nullable Node rightChild;

        private Node(Triangle triangle, int apex, int left, int right) {
            this.triangle = triangle;
            this.apex = apex;
            this.left = left;
            this.right = right;
        }
    }

    MiniTree(Ground ground, Triangle triangle, int level, boolean adaptive) {
        this.ground = ground;
        Node root = new Node(triangle, 0, 1, 2);
        nodes.add(root);
        long uniformLegSquared = triangle.legSquared() >> (2 * level);
        // Splitting appends to the list, so this reaches the new triangles too.
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            if (node.leftChild == null
                    && node.triangle.legSquared() > uniformLegSquared
                    && (!adaptive || hasLongBoundary(node, uniformLegSquared))) {
                split(node);
            }
        }
        refine(adaptive ? MOST_OVER_UNIFORM << (2 * level) : 0);
    }

    /** A segment is as long as a uniform triangle's leg on the aggregate's legs, and as its hypotenuse on the third. */
    private boolean hasLongBoundary(Node node, long uniformLegSquared) {
        boolean onLeg = node.leftNeighbour == null || node.rightNeighbour == null;
        if (node.triangle.legSquared() > uniformLegSquared * 2) {
            return onLeg || node.base == null;
        }
        // One level above uniform, legs run parallel to the aggregate's hypotenuse and are just a segment long.
        return node.base == null;
    }

    /**
     * Splits the worst triangle for as long as that can lower the aggregate's error, and keeps steps along the way. An
     * aggregate is drawn over a wide range of distances, and for most of it needs far fewer triangles than at the end.
     */
    private void refine(int mostLeaves) {
        PriorityQueue<Node> worstFirst = new PriorityQueue<>(Comparator.comparingDouble(node -> -node.error));
        int measured = 0;
        float nextStepAt = 0;
        float bestError = Float.POSITIVE_INFINITY;
        while (true) {
            for (; measured < nodes.size(); measured++) {
                Node node = nodes.get(measured);
                if (node.leftChild == null) {
                    node.error = ground.error(node.triangle);
                    worstFirst.add(node);
                }
            }
            Node worst = worstFirst.remove();
            if (worst.leftChild != null) {
                continue;
            }
            boolean last = worst.error == 0 || !canSplit(worst) || leafCount >= mostLeaves;
            if (steps.isEmpty() || (worst.error < bestError && (last || leafCount >= nextStepAt))) {
                steps.add(collect(nodes.get(0), new ArrayList<>(leafCount)));
                bestError = worst.error;
                nextStepAt = leafCount * STEP_GROWTH;
            }
            if (last) {
                return;
            }
            split(worst);
        }
    }

    /** False if the split, or one that it forces, would put a vertex on the boundary. */
    private static boolean canSplit(Node node) {
        return node.base != null && (node.base.base == node || canSplit(node.base));
    }

    @SuppressWarnings("ArgumentSelectionDefectChecker") // A child's corners are its parent's, in other roles.
    private void split(Node node) {
        if (node.base != null && node.base.base != node) {
            split(node.base);
        }
        Node partner = node.base;
        int middle = vertexCount++;
        Node left = child(node, node.triangle.leftChild(), middle, node.apex, node.left, node.leftNeighbour);
        Node right = child(node, node.triangle.rightChild(), middle, node.right, node.apex, node.rightNeighbour);
        adopt(node, left, right);
        if (partner != null) {
            Node otherLeft = child(
                    partner, partner.triangle.leftChild(), middle, partner.apex, partner.left, partner.leftNeighbour);
            Node otherRight = child(
                    partner,
                    partner.triangle.rightChild(),
                    middle,
                    partner.right,
                    partner.apex,
                    partner.rightNeighbour);
            adopt(partner, otherLeft, otherRight);
            join(right, otherLeft);
            join(otherRight, left);
        }
    }

    /** The child's hypotenuse is one of its parent's legs, so it takes over the neighbour there. */
    private Node child(Node parent, Triangle triangle, int apex, int left, int right, @Nullable Node across) {
        Node child = new Node(triangle, apex, left, right);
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
        leafCount++;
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
