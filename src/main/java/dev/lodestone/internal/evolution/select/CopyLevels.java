package dev.lodestone.internal.evolution.select;

import dev.lodestone.internal.evolution.bake.Cluster;
import dev.lodestone.internal.evolution.bake.Floor;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.ErrorAllowance;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The floors of a mesh as a chain of levels, finest first, for copies that are too many for a {@link FloorSelection}
 * each. A level is chosen by distance alone, and holds however the copy is turned. Lengths are the mesh's own, so a
 * distance in the world is first divided by the copy's largest scale.
 */
public final class CopyLevels {
    /**
     * Each level in view costs a draw call, so one that keeps more of the last one's triangles than this is skipped.
     */
    private static final float MOST_KEPT = 0.87f;

    /** Below this many triangles, a few more or less matter little beside the call, so levels lie further apart. */
    private static final int FEW_TRIANGLES = 128;

    private static final float MOST_KEPT_OF_FEW = 0.7f;

    /** The point that distances are measured to. */
    public final float[] centre = new float[3];

    /** Of a sphere round the centre that holds every level. */
    public final float radius;

    private final int[][] buffers;
    private final int[] triangles;
    private final float[] errors;

    /** How far from the centre the spheres of a level's collapses reach. */
    private final float[] reaches;

    /** The one level of a mesh that is drawn as it is. */
    public CopyLevels(int allTriangles) {
        radius = 0;
        buffers = new int[][] {{0}};
        triangles = new int[] {allTriangles};
        errors = new float[1];
        reaches = new float[1];
    }

    public CopyLevels(Cluster root) {
        float[] bounds = root.floors[root.floors.length - 1].bounds;
        for (int axis = 0; axis < 3; axis++) {
            centre[axis] = Boxes.centre(bounds, 0, axis);
        }
        radius = Boxes.diagonal(bounds, 0) / 2;
        int[][] found = new int[root.floors.length][];
        triangles = new int[found.length];
        errors = new float[found.length];
        reaches = new float[found.length];
        FloorSelection selection = new FloorSelection(root);
        ErrorAllowance everywhere = new ErrorAllowance();
        int count = 0;
        float reach = 0;
        for (Floor floor : root.floors) {
            everywhere.least = floor.error();
            reach = Math.max(reach, floor.reachFrom(centre));
            selection.select(everywhere, null, floor != root.floors[0]);
            float mostKept = selection.triangles < FEW_TRIANGLES ? MOST_KEPT_OF_FEW : MOST_KEPT;
            if (count == 0 || selection.triangles < triangles[count - 1] * mostKept) {
                found[count] = IntStream.range(0, selection.count)
                        .map(selection::buffer)
                        .toArray();
                triangles[count] = selection.triangles;
                errors[count] = floor.error();
                reaches[count++] = reach;
            }
        }
        buffers = Arrays.copyOf(found, count);
    }

    public int count() {
        return buffers.length;
    }

    /** The last level may have none. */
    public int triangles(int level) {
        return triangles[level];
    }

    /** The index buffers of a level, each of which takes a draw call. The caller must not change the array. */
    public int[] buffers(int level) {
        return buffers[level];
    }

    /**
     * The coarsest level that a view allows.
     *
     * @param distance from the eye to the centre
     * @param perDistance how fast the allowed error grows with distance
     * @param least the error allowed at any distance
     */
    public int levelAt(float distance, float perDistance, float least) {
        int low = 0;
        int high = buffers.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (errors[middle] * Floor.MARGIN <= Math.max(least, (distance - reaches[middle]) * perDistance)) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
