package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.evolution.simplify.SurfaceAttributes.Channel;
import dev.lodestone.internal.math.Corners;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns a wrong vertex colour into the distance by which it is out of place. A vertex's <i>run</i> is about how far one
 * has to go from it for the source's colour to change by 1.
 */
final class ColorRuns {
    /** A difference in colour that nobody sees. */
    private static final float TOLERANCE = 0.05f;

    /**
     * Away from a change of colour, the run grows by this much for each unit of distance: a third is a plain
     * difference.
     */
    private static final float GROWTH = 3;

    /** Each carries runs at least one edge further. Beyond that they stay infinite. */
    private static final int SWEEPS = 6;

    /** A colour may be twice the error out of place. */
    private static final float WEIGHT = 0.5f;

    private final WeldedMesh mesh;
    private final float[] rows;
    private final int stride;

    /** Where a row holds colours. */
    private final int[] columns;

    private final float[] run;

    /** The rows are those of {@link SourceSamples}. */
    ColorRuns(WeldedMesh mesh, float[] rows, int stride, List<Channel> colors) {
        this.mesh = mesh;
        this.rows = rows;
        this.stride = stride;
        columns = colors.stream()
                .flatMapToInt(channel -> IntStream.range(channel.offset, channel.offset + channel.size))
                .toArray();
        run = new float[mesh.vertexCount];
        Arrays.fill(run, Float.POSITIVE_INFINITY);
        int corners = mesh.cornerVertex.length;
        for (int corner = 0; corner < corners; corner++) {
            int a = mesh.cornerVertex[corner];
            int b = mesh.cornerVertex[Corners.next(corner)];
            float change = difference(mesh.cornerWedge[corner], mesh.cornerWedge[Corners.next(corner)]);
            float along = change > 0 ? mesh.distance(a, b) / change : Float.POSITIVE_INFINITY;
            int first = mesh.cornerWedge[mesh.cornersOfVertex.items[mesh.cornersOfVertex.start[a]]];
            run[a] = differ(first, mesh.cornerWedge[corner]) ? 0 : Math.min(run[a], along);
            run[b] = Math.min(run[b], along);
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i = 0; i < corners; i++) {
                int corner = sweep % 2 == 0 ? i : corners - 1 - i;
                int a = mesh.cornerVertex[corner];
                int b = mesh.cornerVertex[Corners.next(corner)];
                run[a] = run[b] < run[a] ? Math.min(run[a], run[b] + GROWTH * mesh.distance(a, b)) : run[a];
            }
        }
    }

    /** Whether two wedges of the source differ visibly. */
    boolean differ(int a, int b) {
        return difference(a, b) > TOLERANCE;
    }

    /**
     * The error where a new edge crosses an edge of the source. Each is given by the wedges of the source at its ends,
     * and the share of the way from the first to the second.
     */
    float errorAt(int from, int to, float along, int a, int b, float share) {
        float squared = 0;
        for (int column : columns) {
            float drawn = rows[from * stride + column] * (1 - along) + rows[to * stride + column] * along;
            float source = rows[a * stride + column] * (1 - share) + rows[b * stride + column] * share;
            squared += (drawn - source) * (drawn - source);
        }
        float excess = (float) Math.sqrt(squared) - TOLERANCE;
        if (excess <= 0) {
            return 0;
        }
        float runA = run[mesh.wedgeVertex[a]];
        float runB = run[mesh.wedgeVertex[b]];
        // The colour is in its place at the new edge's ends, so it is no further off than the nearer of them.
        float toEnd = mesh.distance(mesh.wedgeVertex[from], mesh.wedgeVertex[to]) * Math.min(along, 1 - along);
        float here = runA + runB < Float.POSITIVE_INFINITY ? runA + (runB - runA) * share : Float.POSITIVE_INFINITY;
        return WEIGHT * Math.min(excess * here, toEnd);
    }

    private float difference(int a, int b) {
        float squared = 0;
        for (int column : columns) {
            float step = rows[a * stride + column] - rows[b * stride + column];
            squared += step * step;
        }
        return (float) Math.sqrt(squared);
    }
}
