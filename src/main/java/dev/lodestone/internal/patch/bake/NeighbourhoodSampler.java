package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.Vectors;
import java.util.Arrays;

/**
 * Filters a sample's height over the source around its ray (Livny, Bauman and El-Sana, section 3.5). The neighbourhood
 * is found by spreading over edges from the hit, so it never includes another layer of the surface. Not thread-safe.
 */
final class NeighbourhoodSampler {
    /**
     * How far the neighbourhood reaches toward the adjacent rays. Less clips the peaks of relief, and more overshoots.
     */
    private static final float REACH = 0.75f;

    /** The neighbourhood is this many cells wide. */
    private static final int CELLS = 4;

    /** Triangles are halved until they are about a cell in size, but no more often than this. */
    private static final int MOST_CUTS = 14;

    private final SourceSurface surface;
    private final float[] centre = new float[3];

    /** Two vectors across the ray and one along it, scaled so that the neighbourhood's half width is 1. */
    private final float[] frame = new float[9];

    /** A stack of triangles in that frame, with the hit at the origin and the rim at 1. */
    private final float[] pieces = new float[(MOST_CUTS + 1) * 9];

    private final float[] cellArea = new float[CELLS * CELLS];
    private final float[] cellHeight = new float[CELLS * CELLS];
    private int[] visited = {};
    private int[] queue = new int[64];
    private int visit;
    private boolean inCells;

    // The summed quadric of all planes, along the ray.
    private float squaredTerm;
    private float linearTerm;

    NeighbourhoodSampler(SourceSurface surface) {
        this.surface = surface;
    }

    /** What to add to the height of a hit, as a multiple of the direction. */
    float correction(PatchOptions.Filter filter, SurfacePoint hit, float[] direction, float spacing) {
        if (filter == PatchOptions.Filter.NAIVE) {
            return 0;
        }
        System.arraycopy(direction, 0, frame, 6, 3);
        float length = Vectors.normalize(frame, 6);
        if (!(length > 0 && spacing > 0)) {
            return 0;
        }
        Arrays.fill(frame, 0, 6, 0);
        frame[Math.abs(frame[6]) < 0.6f ? 3 : 4] = 1;
        Vectors.cross(frame, 3, frame, 6, frame, 0);
        Vectors.normalize(frame, 0);
        Vectors.cross(frame, 6, frame, 0, frame, 3);
        inCells = filter == PatchOptions.Filter.INTERPOLATED;
        float reach = REACH * spacing;
        gather(hit, reach);
        return Math.max(-1, Math.min(1, inCells ? interpolated() : collapsed())) * reach / length;
    }

    /**
     * Full edge collapses that leave one vertex give it the sum of all the quadrics, in whatever order. It is placed
     * where that is least along the ray, and so is the ray's second hit.
     */
    private float collapsed() {
        return squaredTerm > 0 ? linearTerm / squaredTerm : 0;
    }

    /** Equation 2: each cell is the mean of the centroids in it by area, and counts less the further out it is. */
    private float interpolated() {
        float sum = 0;
        float weights = 0;
        for (int cell = 0; cell < cellArea.length; cell++) {
            if (cellArea[cell] > 0) {
                float x = (float) (cell % CELLS) + 0.5f - CELLS / 2f;
                int row = cell / CELLS;
                float y = (float) row + 0.5f - CELLS / 2f;
                float weight = 1 / (x * x + y * y);
                sum += weight * cellHeight[cell] / cellArea[cell];
                weights += weight;
            }
        }
        return weights > 0 ? sum / weights : 0;
    }

    private void gather(SurfacePoint hit, float reach) {
        if (visited.length == 0) {
            visited = new int[surface.mesh.faceCount];
        }
        for (int i = 0; i < frame.length; i++) {
            frame[i] /= reach;
        }
        centre[0] = (float) hit.x;
        centre[1] = (float) hit.y;
        centre[2] = (float) hit.z;
        if (inCells) {
            Arrays.fill(cellArea, 0);
            Arrays.fill(cellHeight, 0);
        }
        squaredTerm = 0;
        linearTerm = 0;
        visited[hit.face] = ++visit;
        queue[0] = hit.face;
        int count = 1;
        for (int next = 0; next < count; next++) {
            int face = queue[next];
            if (!add(face)) {
                continue;
            }
            queue = count + 3 > queue.length ? Arrays.copyOf(queue, count * 2) : queue;
            for (int corner = face * 3; corner < face * 3 + 3; corner++) {
                int across = surface.opposite[corner];
                if (across >= 0 && visited[across / 3] != visit) {
                    visited[across / 3] = visit;
                    queue[count++] = across / 3;
                }
            }
        }
    }

    /** False if the face lies outside the neighbourhood or looks away from the ray. */
    private boolean add(int face) {
        for (int corner = 0; corner < 3; corner++) {
            int vertex = surface.corners[face * 3 + corner] * 3;
            float x = surface.positions[vertex] - centre[0];
            float y = surface.positions[vertex + 1] - centre[1];
            float z = surface.positions[vertex + 2] - centre[2];
            pieces[corner * 3] = x * frame[0] + y * frame[1] + z * frame[2];
            pieces[corner * 3 + 1] = x * frame[3] + y * frame[4] + z * frame[5];
            pieces[corner * 3 + 2] = x * frame[6] + y * frame[7] + z * frame[8];
        }
        float share = shareInside(0) * shareInside(1);
        if (share == 0 || shareInside(2) == 0) {
            return false;
        }
        float ax = pieces[3] - pieces[0];
        float ay = pieces[4] - pieces[1];
        float az = pieces[5] - pieces[2];
        float bx = pieces[6] - pieces[0];
        float by = pieces[7] - pieces[1];
        float bz = pieces[8] - pieces[2];
        float normalX = ay * bz - az * by;
        float normalY = az * bx - ax * bz;
        float rise = ax * by - ay * bx;
        if (!(rise > 0)) {
            return rise == 0;
        }
        float area = (float) Math.sqrt(normalX * normalX + normalY * normalY + rise * rise);
        float weight = share * rise / area;
        squaredTerm += weight * rise;
        linearTerm += weight * (normalX * pieces[0] + normalY * pieces[1] + rise * pieces[2]);
        return !inCells || cut(0, area);
    }

    /**
     * The share of the face's extent along an axis that is in the neighbourhood, as an estimate of the share of its
     * area.
     */
    private float shareInside(int axis) {
        float low = Math.min(pieces[axis], Math.min(pieces[3 + axis], pieces[6 + axis]));
        float high = Math.max(pieces[axis], Math.max(pieces[3 + axis], pieces[6 + axis]));
        if (low >= -1 && high <= 1) {
            return 1;
        }
        return low > 1 || high < -1 ? 0 : (Math.min(high, 1) - Math.max(low, -1)) / (high - low);
    }

    private boolean cut(int at, float area) {
        for (int axis = 0; axis < 3; axis++) {
            float a = pieces[at + axis];
            float b = pieces[at + 3 + axis];
            float c = pieces[at + 6 + axis];
            if ((a > 1 && b > 1 && c > 1) || (a < -1 && b < -1 && c < -1)) {
                return false;
            }
        }
        int longest = 0;
        float most = 0;
        for (int corner = 0; corner < 3; corner++) {
            float length = Vectors.distance(pieces, at + corner * 3, pieces, at + (corner + 1) % 3 * 3);
            longest = length > most ? corner : longest;
            most = Math.max(most, length);
        }
        if (most <= 3f / CELLS || at == MOST_CUTS * 9) {
            count(at, area);
            return true;
        }
        int from = longest * 3;
        int to = (longest + 1) % 3 * 3;
        boolean inside = false;
        for (int half = 0; half < 2; half++) {
            System.arraycopy(pieces, at, pieces, at + 9, 9);
            for (int axis = 0; axis < 3; axis++) {
                pieces[at + 9 + (half == 0 ? from : to) + axis] =
                        (pieces[at + from + axis] + pieces[at + to + axis]) / 2;
            }
            inside |= cut(at + 9, area / 2);
        }
        return inside;
    }

    private void count(int at, float area) {
        float x = (pieces[at] + pieces[at + 3] + pieces[at + 6]) / 3;
        float y = (pieces[at + 1] + pieces[at + 4] + pieces[at + 7]) / 3;
        if (Math.abs(x) < 1 && Math.abs(y) < 1) {
            int cell = cellOf(y) * CELLS + cellOf(x);
            cellArea[cell] += area;
            cellHeight[cell] += area * (pieces[at + 2] + pieces[at + 5] + pieces[at + 8]) / 3;
        }
    }

    private static int cellOf(float coordinate) {
        return Math.min(CELLS - 1, (int) ((coordinate + 1) * (CELLS / 2f)));
    }
}
