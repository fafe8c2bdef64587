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
    private final float[] normals;
    private final int[] triangles;

    /**
     * The same triangles block by block, since visiting them in the order of a file may miss the cache at every one.
     */
    private final int[] ordered;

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
        int[] order = new Buckets(blockOfEachFace(), BLOCKS_ACROSS * BLOCKS_ACROSS * BLOCKS_ACROSS).items;
        ordered = new int[triangles.length];
        for (int i = 0; i < order.length; i++) {
            for (int corner = 0; corner < 3; corner++) {
                ordered[i * 3 + corner] = triangles[order[i] * 3 + corner];
            }
        }
    }

    /** Visits the faces at a spacing given in voxels. Where the normal is zero or no number, there is no point. */
    void sampleFaces(float voxel, float spacing, Sink sink) {
        sampleFaces(voxel, spacing, sink, 0, Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY);
    }

    /** Leaves out the faces whose points cannot count in a slab's cells. */
    void sampleFacesNear(Slab slab, float voxel, float spacing, Sink sink) {
        float low = (slab.from() * 4 - BrickSplatter.FURTHEST) * voxel;
        float high = (slab.to() * 4 + BrickSplatter.FURTHEST) * voxel;
        sampleFaces(voxel, spacing, sink, slab.axis(), low, high);
    }

    private void sampleFaces(float voxel, float spacing, Sink sink, int axis, float low, float high) {
        double perSample = triangleCount * Math.pow((double) voxel * spacing, 2) / area;
        int stride = (int) Math.max(1, Math.min(perSample, triangleCount) / ENOUGH_TRIANGLES);
        FaceSampler sampler = new FaceSampler(positions, normals, box, voxel, spacing, sink);
        for (int first = 0; first < triangleCount; first += stride) {
            // Not always the first of a run, which on a regular grid would take whole columns and leave others out.
            int face = stride == 1 ? first : first + Math.floorMod(RowIds.mix(first), stride);
            int corner = Math.min(face, triangleCount - 1) * 3;
            float a = positions[ordered[corner] * 3 + axis] - box[axis];
            float b = positions[ordered[corner + 1] * 3 + axis] - box[axis];
            float c = positions[ordered[corner + 2] * 3 + axis] - box[axis];
            if ((a >= low || b >= low || c >= low) && (a <= high || b <= high || c <= high)) {
                sampler.sample(ordered[corner], ordered[corner + 1], ordered[corner + 2]);
            }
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
}
