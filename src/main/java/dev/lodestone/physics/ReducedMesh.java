package dev.lodestone.physics;

import dev.lodestone.internal.evolution.simplify.Collapses;
import dev.lodestone.internal.evolution.simplify.InputSurface;
import dev.lodestone.internal.evolution.simplify.SearchEffort;
import dev.lodestone.internal.evolution.simplify.Simplifier;
import dev.lodestone.internal.math.DisjointSets;
import dev.lodestone.internal.work.Progress;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A mesh simplified to within a distance of its source, with unused vertices removed. */
record ReducedMesh(float[] positions, int[] corners) {
    /** The simplifier samples the distance to the source, so a little of the error is kept as a margin. */
    private static final float ERROR_USED = 0.9f;

    static ReducedMesh of(float[] positions, int[] corners, float error) {
        if (error == 0) {
            return compact(positions, corners);
        }
        Collapses collapses =
                Simplifier.simplify(new InputSurface(positions, corners), SearchEffort.BALANCED, Progress.NONE);
        int found = Arrays.binarySearch(collapses.error, error * ERROR_USED);
        int done = found >= 0 ? found + 1 : -found - 1;
        return compact(collapses.positions, cornersAfter(collapses, done));
    }

    /**
     * A small loose part may vanish from a picture, but here it keeps one triangle, so that the shape stays within the
     * error of it.
     */
    private static int[] cornersAfter(Collapses collapses, int done) {
        int[] source = Arrays.stream(collapses.triangles)
                .map(wedge -> collapses.wedgeVertex[wedge])
                .toArray();
        DisjointSets parts = new DisjointSets(collapses.positions.length / 3);
        for (int corner = 0; corner < source.length; corner++) {
            parts.join(source[corner], source[corner - corner % 3]);
        }
        boolean[] present = new boolean[collapses.positions.length / 3];
        IntStream.Builder kept = IntStream.builder();
        for (int corner = 0; corner < source.length; corner++) {
            if (collapses.faceCollapse[corner / 3] >= done) {
                int wedge = collapses.triangles[corner];
                while (collapses.wedgeCollapse[wedge] < done) {
                    wedge = collapses.wedgeTarget[wedge];
                }
                kept.add(collapses.wedgeVertex[wedge]);
                present[parts.find(source[corner])] = true;
            }
        }
        for (int corner = 0; corner < source.length; corner += 3) {
            if (!present[parts.find(source[corner])]) {
                present[parts.find(source[corner])] = true;
                kept.add(source[corner]).add(source[corner + 1]).add(source[corner + 2]);
            }
        }
        return kept.build().toArray();
    }

    private static ReducedMesh compact(float[] positions, int[] corners) {
        int[] numbers = new int[positions.length / 3];
        Arrays.fill(numbers, -1);
        float[] used = new float[positions.length];
        int count = 0;
        for (int i = 0; i < corners.length; i++) {
            int vertex = corners[i];
            if (numbers[vertex] < 0) {
                System.arraycopy(positions, vertex * 3, used, count * 3, 3);
                numbers[vertex] = count++;
            }
            corners[i] = numbers[vertex];
        }
        return new ReducedMesh(Arrays.copyOf(used, count * 3), corners);
    }
}
