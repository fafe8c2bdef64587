package dev.lodestone.internal.normals;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.RowIds;
import dev.lodestone.internal.math.Vectors;

/** Triangles with vertex normals, as points spread evenly over their faces and along their hard edges. */
final class ShadedSurface {
    /** Of triangles far smaller than the spacing, this many for each sample's area say as much as all. */
    private static final int ENOUGH_TRIANGLES = 3;

    private static final int BLOCKS_ACROSS = 32;

    final float[] box;
    final double area;
    final int triangleCount;

    private final float[] positions;
    private final int[] triangles;
    private final float[] normals;

    /** The faces block by block, since visiting them in the order of a file may miss the cache at every one. */
    private final int[] order;

    /** The corners at which a hard edge starts. */
    private final int[] hardEdges;

    /** Takes one point. Its arrays are reused. */
    @FunctionalInterface
    interface Sink {
        /**
         * Adds the point.
         *
         * @param point in voxels from the lowest corner of the box
         * @param weight the area, or the length of edge, that it stands for, in voxels
         */
        void accept(float[] point, float[] normal, float weight);
    }

    ShadedSurface(float[] positions, int[] triangles, float[] normals) {
        this.positions = positions;
        this.triangles = triangles;
        this.normals = normals;
        triangleCount = triangles.length / 3;
        box = Boxes.around(positions);
        area = areaOf(positions, triangles);
        hardEdges = HardEdges.of(positions, triangles, normals);
        order = new Buckets(blockOfEachFace(), BLOCKS_ACROSS * BLOCKS_ACROSS * BLOCKS_ACROSS).items;
    }

    /** Visits the faces at a spacing given in voxels. Where the normal is zero or no number, there is no point. */
    void sampleFaces(float voxel, float spacing, Sink sink) {
        double perSample = triangleCount * Math.pow((double) voxel * spacing, 2) / area;
        int stride = (int) Math.max(1, Math.min(perSample, triangleCount) / ENOUGH_TRIANGLES);
        FaceSampler sampler = new FaceSampler(voxel, spacing, sink);
        for (int first = 0; first < triangleCount; first += stride) {
            // Not always the first of a run, which on a regular grid would take whole columns and leave others out.
            sampler.sample(order[Math.min(first + Math.floorMod(RowIds.mix(first), stride), triangleCount - 1)]);
        }
    }

    /** Visits the hard edges, each once for every face that it bounds. The normal means nothing. */
    void sampleHardEdges(float voxel, float spacing, Sink sink) {
        float[] ends = new float[6];
        float[] point = new float[3];
        for (int corner : hardEdges) {
            toVoxels(triangles[corner], voxel, ends, 0);
            toVoxels(triangles[Corners.next(corner)], voxel, ends, 3);
            float length = Vectors.distance(ends, 0, ends, 3);
            int steps = (int) (length / spacing) + 1;
            for (int step = 0; step < steps; step++) {
                for (int axis = 0; axis < 3; axis++) {
                    point[axis] = ends[axis] + (ends[3 + axis] - ends[axis]) * (step + 0.5f) / steps;
                }
                sink.accept(point, point, length / steps);
            }
        }
    }

    private void toVoxels(int vertex, float voxel, float[] out, int at) {
        for (int axis = 0; axis < 3; axis++) {
            out[at + axis] = (positions[vertex * 3 + axis] - box[axis]) / voxel;
        }
    }

    private int[] blockOfEachFace() {
        float width = Boxes.diagonal(box, 0) / BLOCKS_ACROSS;
        int[] blocks = new int[triangleCount];
        for (int face = 0; face < triangleCount; face++) {
            for (int axis = 0; axis < 3; axis++) {
                int along = (int) ((positions[triangles[face * 3] * 3 + axis] - box[axis]) / width);
                blocks[face] = blocks[face] * BLOCKS_ACROSS + Math.min(along, BLOCKS_ACROSS - 1);
            }
        }
        return blocks;
    }

    static double areaOf(float[] positions, int[] triangles) {
        float[] edges = new float[9];
        double sum = 0;
        for (int corner = 0; corner < triangles.length; corner += 3) {
            Vectors.difference(positions, triangles[corner + 1] * 3, triangles[corner] * 3, edges, 0);
            Vectors.difference(positions, triangles[corner + 2] * 3, triangles[corner] * 3, edges, 3);
            Vectors.cross(edges, 0, edges, 3, edges, 6);
            sum += Vectors.length(edges[6], edges[7], edges[8]) / 2;
        }
        return sum;
    }

    /** Covers a face with columns that stand on its longest edge, so that a sliver takes few points. */
    private final class FaceSampler {
        private final float voxel;
        private final float spacing;
        private final Sink sink;
        private final float[] corners = new float[9];
        private final float[] edges = new float[9];
        private final float[] point = new float[3];
        private final float[] normal = new float[3];

        FaceSampler(float voxel, float spacing, Sink sink) {
            this.voxel = voxel;
            this.spacing = spacing;
            this.sink = sink;
        }

        void sample(int face) {
            for (int i = 0; i < 3; i++) {
                toVoxels(triangles[face * 3 + i], voxel, corners, i * 3);
            }
            int start = 0;
            float base = 0;
            for (int i = 0; i < 3; i++) {
                float length = Vectors.distance(corners, i * 3, corners, Corners.next(i) * 3);
                start = length > base ? i : start;
                base = Math.max(base, length);
            }
            Vectors.difference(corners, Corners.next(start) * 3, start * 3, edges, 0);
            Vectors.difference(corners, Corners.previous(start) * 3, start * 3, edges, 3);
            Vectors.cross(edges, 0, edges, 3, edges, 6);
            float height = Vectors.length(edges[6], edges[7], edges[8]) / base;
            if (!(height > 0)) {
                return;
            }
            if (base < spacing * 1.5f) {
                emit(face, start, 1f / 3, 1f / 3, base * height / 2);
                return;
            }
            float apex = Vectors.dot(edges, 0, edges, 3) / (base * base);
            int columns = (int) (base / spacing + 0.5f);
            for (int column = 0; column < columns; column++) {
                float along = (column + 0.5f) / columns;
                float top = along < apex ? along / apex : (1 - along) / (1 - apex);
                int rows = Math.max(1, (int) (top * height / spacing + 0.5f));
                for (int row = 0; row < rows; row++) {
                    float up = top * (row + 0.5f) / rows;
                    emit(face, start, along - up * apex, up, base / columns * top * height / rows);
                }
            }
        }

        private void emit(int face, int start, float second, float third, float weight) {
            int a = triangles[face * 3 + start] * 3;
            int b = triangles[face * 3 + Corners.next(start)] * 3;
            int c = triangles[face * 3 + Corners.previous(start)] * 3;
            for (int i = 0; i < 3; i++) {
                point[i] = corners[start * 3 + i] + edges[i] * second + edges[3 + i] * third;
                normal[i] = normals[a + i] * (1 - second - third) + normals[b + i] * second + normals[c + i] * third;
            }
            float length = Vectors.normalize(normal, 0);
            if (length > Float.MIN_NORMAL && length < Float.POSITIVE_INFINITY) {
                sink.accept(point, normal, weight);
            }
        }
    }
}
