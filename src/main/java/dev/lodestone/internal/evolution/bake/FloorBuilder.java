package dev.lodestone.internal.evolution.bake;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.RowIds;
import dev.lodestone.internal.work.AllCores;
import dev.lodestone.internal.work.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToIntFunction;

/** Cuts a mesh into a tree of clusters, and gives each its floors: index buffers already collapsed to a level. */
public final class FloorBuilder {
    /** Smaller clusters follow the view more closely, but their draw calls cost more than the triangles they save. */
    private static final int CLUSTER_TRIANGLES = 4096;

    private static final int MOST_CLUSTERS = 256;
    private static final int MOST_CHILDREN = 4;

    /** A cluster other than the root gets no floors below this size, as the draw call is then the whole cost. */
    private static final int FEWEST_TRIANGLES = 96;

    /** A level is skipped unless it saves this share of the last floor's triangles. */
    private static final float LEAST_SAVING = 0.06f;

    /** Each collapse comes up once for every face around it. This many are remembered, to be applied only once. */
    private static final int RECENT_VERTICES = 1024;

    private final Evolution evolution;
    private final float[] levelErrors;
    private final boolean keepOrder;
    private final Progress progress;
    private final AtomicInteger facesDone = new AtomicInteger();
    private final int clusterSize;
    private final long[] faces;
    private final int[] earliest;

    /**
     * A cluster with its triangles at each level that is small enough for its parent to use, and the index buffers of
     * all floors from it down. Buffers are numbered at the end, so that the numbers do not depend on thread timing.
     */
    private record Built(Cluster cluster, int[][] triangles, List<Indices> buffers) {}

    private record Indices(Floor floor, int[] triangles) {}

    private FloorBuilder(Evolution evolution, UniformLevels levels, boolean keepOrder, Progress progress) {
        this.evolution = evolution;
        this.keepOrder = keepOrder;
        this.progress = progress;
        levelErrors = levels.levelErrors();
        earliest = evolution.earliestReached();
        faces = new long[evolution.faceError.length];
        Arrays.setAll(faces, face -> face);
        clusterSize = keepOrder ? faces.length : Math.max(CLUSTER_TRIANGLES, faces.length / MOST_CLUSTERS + 1);
    }

    /**
     * Builds the tree and returns its root.
     *
     * @param keepOrder true to draw the faces in the order given, as blending needs
     * @param store keeps an index buffer and returns its number; called on this thread
     * @param progress called from any thread
     */
    public static Cluster build(
            Evolution evolution,
            UniformLevels levels,
            boolean keepOrder,
            ToIntFunction<int[]> store,
            Progress progress) {
        FloorBuilder builder = new FloorBuilder(evolution, levels, keepOrder, progress);
        Built root = builder.build(0, builder.faces.length);
        root.buffers().forEach(indices -> indices.floor().buffer = store.applyAsInt(indices.triangles()));
        return root.cluster();
    }

    private Built build(int from, int to) {
        Built built = to - from <= clusterSize ? leaf(from, to) : branch(from, to);
        boolean root = to - from == faces.length;
        int last = Integer.MAX_VALUE;
        for (int level = 0; level < levelErrors.length && (root || last > FEWEST_TRIANGLES); level++) {
            Floor floor = built.cluster().floors[level];
            // Small floors take little memory, so the root has them twice as close together.
            boolean wanted = level % 2 == 0 || (root && floor.triangles <= CLUSTER_TRIANGLES);
            if (wanted && floor.triangles <= clusterSize && floor.triangles < last * (1 - LEAST_SAVING)) {
                int[] triangles = built.triangles()[level];
                floor.usable = true;
                if (triangles.length > 0) {
                    built.buffers().add(new Indices(floor, keepOrder ? triangles : Tipsify.order(triangles)));
                }
                for (int vertex : triangles) {
                    floor.firstVertex = Math.min(floor.firstVertex, earliest[vertex]);
                }
                last = floor.triangles;
            }
        }
        return built;
    }

    private Built branch(int from, int to) {
        int count = Math.min(MOST_CHILDREN, (to - from + clusterSize - 1) / clusterSize);
        int[] cuts = new int[count + 1];
        Arrays.setAll(cuts, i -> from + (int) ((long) (to - from) * i / count));
        cut(cuts, 0, count);
        Built[] children = new Built[count];
        AllCores.each(count, 1, Progress.NONE, (thread, i) -> children[i] = build(cuts[i], cuts[i + 1]));

        Floor[] floors = new Floor[levelErrors.length];
        int[][] triangles = new int[levelErrors.length][];
        for (int level = 0; level < levelErrors.length; level++) {
            Floor floor = new Floor();
            for (Built child : children) {
                floor.include(child.cluster().floors[level]);
                floor.triangles += child.cluster().floors[level].triangles;
            }
            floors[level] = floor;
            triangles[level] = new int[floor.triangles <= clusterSize ? floor.triangles * 3 : 0];
            for (int i = 0, at = 0;
                    at < triangles[level].length;
                    at += children[i++].triangles()[level].length) {
                int[] own = children[i].triangles()[level];
                System.arraycopy(own, 0, triangles[level], at, own.length);
            }
        }
        Cluster[] clusters = Arrays.stream(children).map(Built::cluster).toArray(Cluster[]::new);
        List<Indices> buffers = new ArrayList<>();
        Arrays.stream(children).forEach(child -> buffers.addAll(child.buffers()));
        return new Built(new Cluster(levelErrors, floors, clusters), triangles, buffers);
    }

    /** Arranges the faces so that the runs between cuts are compact, halving along the longest axis each time. */
    private void cut(int[] cuts, int first, int last) {
        if (last - first < 2) {
            return;
        }
        float[] box = Boxes.empty(1);
        for (int i = cuts[first]; i < cuts[last]; i++) {
            Boxes.include(box, 0, evolution.positions, evolution.triangles[(int) faces[i] * 3] * 3);
        }
        int axis = Boxes.longestAxis(box);
        for (int i = cuts[first]; i < cuts[last]; i++) {
            int face = (int) faces[i];
            float offset = evolution.positions[evolution.triangles[face * 3] * 3 + axis] - box[axis];
            faces[i] = (long) Float.floatToRawIntBits(offset) << Integer.SIZE | face;
        }
        int middle = (first + last) / 2;
        partition(cuts[first], cuts[last] - 1, cuts[middle]);
        cut(cuts, first, middle);
        cut(cuts, middle, last);
    }

    /** Quickselect: afterwards nothing before {@code rank} is larger than anything from it on. */
    private void partition(int first, int last, int rank) {
        int low = first;
        int high = last;
        while (low < high) {
            long pivot = faces[(low + high) >>> 1];
            int left = low;
            int right = high;
            while (left <= right) {
                while (faces[left] < pivot) {
                    left++;
                }
                while (faces[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    long swapped = faces[left];
                    faces[left++] = faces[right];
                    faces[right--] = swapped;
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
    }

    private Built leaf(int from, int to) {
        progress.report((float) facesDone.getAndAdd(to - from) / Math.max(1, faces.length));
        int count = to - from;
        int[] corners = new int[count * 3];
        float[] faceErrors = new float[count];
        Floor previous = new Floor();
        for (int i = 0; i < count; i++) {
            int face = (int) faces[from + i];
            faceErrors[i] = evolution.faceError[face];
            System.arraycopy(evolution.triangles, face * 3, corners, i * 3, 3);
        }
        for (int vertex : corners) {
            Boxes.include(previous.bounds, 0, evolution.positions, vertex * 3);
        }
        Floor[] floors = new Floor[levelErrors.length];
        int[][] triangles = new int[levelErrors.length][];
        int[] applied = RowIds.filled(RECENT_VERTICES, -1);
        for (int level = 0; level < levelErrors.length; level++) {
            Floor floor = new Floor();
            floor.include(previous);
            count = advance(corners, faceErrors, count, levelErrors[level], floor, applied);
            floor.triangles = count;
            floors[level] = floor;
            triangles[level] = Arrays.copyOf(corners, count * 3);
            previous = floor;
        }
        return new Built(new Cluster(levelErrors, floors, new Cluster[0]), triangles, new ArrayList<>());
    }

    /** Applies the collapses up to an error to a list of triangles, in place, and returns how many are left. */
    private int advance(int[] corners, float[] faceErrors, int count, float error, Floor floor, int[] applied) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            // What happens to a triangle's corners after it has gone is no concern of this floor.
            float until = Math.min(error, faceErrors[i]);
            for (int corner = 0; corner < 3; corner++) {
                int vertex = corners[i * 3 + corner];
                while (evolution.error(vertex) <= until) {
                    if (applied[vertex % RECENT_VERTICES] != vertex) {
                        applied[vertex % RECENT_VERTICES] = vertex;
                        floor.apply(evolution, vertex);
                    }
                    vertex = evolution.target(vertex);
                }
                corners[kept * 3 + corner] = vertex;
            }
            if (faceErrors[i] > error) {
                faceErrors[kept++] = faceErrors[i];
            }
        }
        return kept;
    }
}
