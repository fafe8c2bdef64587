package dev.lodestone.internal.evolution.select;

import dev.lodestone.internal.evolution.bake.Cluster;
import dev.lodestone.internal.evolution.bake.Floor;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.ErrorAllowance;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the index buffers to draw for a view: for each visible cluster, the coarsest {@link Floor} whose collapses
 * the view allows all of.
 */
public final class FloorSelection {
    public int count;
    public int triangles;

    /** No selected triangle uses a lower-numbered vertex. */
    public int firstVertex;

    private final Cluster root;
    private final int[] buffers;

    public FloorSelection(Cluster root) {
        this.root = root;
        buffers = new int[root.leafCount()];
    }

    public int buffer(int index) {
        return buffers[index];
    }

    /**
     * Selects anew, without allocating.
     *
     * @param planes four floats for each plane of the frustum, positive inside; null to cull nothing
     * @param useFloors false to draw the source's triangles and leave everything to the shader
     */
    public void select(ErrorAllowance allowance, float @Nullable [] planes, boolean useFloors) {
        count = 0;
        triangles = 0;
        firstVertex = Integer.MAX_VALUE;
        visit(root, allowance, planes, useFloors);
    }

    private void visit(Cluster cluster, ErrorAllowance allowance, float @Nullable [] planes, boolean useFloors) {
        if (planes != null && cluster != root && Boxes.isOutside(boundsIn(cluster, allowance), planes)) {
            return;
        }
        Floor best = coarsestSuitable(cluster.floors, useFloors ? cluster.floors.length - 1 : 0, allowance);
        if (best == null) {
            for (Cluster child : cluster.children) {
                visit(child, allowance, planes, useFloors);
            }
        } else if (best.triangles > 0) {
            buffers[count++] = best.buffer;
            triangles += best.triangles;
            firstVertex = Math.min(firstVertex, best.firstVertex);
        }
    }

    private static @Nullable Floor coarsestSuitable(Floor[] floors, int lastLevel, ErrorAllowance allowance) {
        // Each level holds the collapses of the one before, so the allowed levels come first. Level 0 is always
        // allowed.
        int low = 0;
        int high = lastLevel;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (floors[middle].isCompleteIn(allowance)) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        while (low >= 0 && !floors[low].usable) {
            low--;
        }
        return low < 0 ? null : floors[low];
    }

    /**
     * Triangles stretch as their neighbours collapse, so the bounds are those of the coarsest level that the view can
     * reach.
     */
    private static float[] boundsIn(Cluster cluster, ErrorAllowance allowance) {
        int level = cluster.floors.length - 1;
        float[] widest = cluster.floors[level].bounds;
        float squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            float span = Math.max(allowance.eye[axis] - widest[axis], widest[axis + 3] - allowance.eye[axis]);
            squared += span * span;
        }
        float most = allowance.allowedAt((float) Math.sqrt(squared))
                * (1 + allowance.morphRange)
                * (1 + allowance.silhouette);
        while (level > 0 && cluster.levelErrors[level - 1] >= most) {
            level--;
        }
        return cluster.floors[level].bounds;
    }
}
