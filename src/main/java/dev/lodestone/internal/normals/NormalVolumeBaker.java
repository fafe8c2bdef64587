package dev.lodestone.internal.normals;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.work.AllCores;
import dev.lodestone.internal.work.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the finest {@link NormalVolume} of a surface that fits a number of bytes, if the surface needs one. */
public final class NormalVolumeBaker {
    /** With this, a voxel is about half an edge, and a finer one would add little. */
    private static final long BYTES_PER_TRIANGLE = 32;

    /** Enough for a model that fills a screen of two million pixels. Nearer than that, the triangles take over. */
    private static final long MOST_BYTES = 8 << 20;

    /** Patches are for scans that are large already, so they get less, until it falls to the rate below. */
    private static final long USUAL_BYTES_OF_PATCHES = 4 << 20;

    private static final long LEAST_BYTES_PER_TRIANGLE = 2;

    /** What the textures may lose to their last rows. */
    private static final long PADDING_BYTES = 40 << 10;

    /** What all levels of a scan take for each square voxel of its area; a first guess. */
    private static final double BYTES_PER_SQUARE_VOXEL = 11.5;

    /** What a square voxel of fold takes on top. */
    private static final double BYTES_PER_FOLDED_VOXEL = 55;

    private static final int MOST_GUESSES = 6;

    /** A model with fewer is low-poly: its triangles all stay for as long as their shading can be seen. */
    private static final int FEWEST_TRIANGLES = 4000;

    /** The same where the simplifier keeps normals well, as for a textured game model. */
    private static final int FEWEST_IF_KEPT = 8000;

    private static final double LEAST_RELIEF = 0.1;

    /** The top level has at most this many voxels along the diagonal. */
    private static final int TOP_VOXELS = 24;

    /**
     * The edge of a fold is a line of light against dark, which is wrong wherever the triangles put it a pixel off. A
     * surface with a larger share of folds than this gets finer triangles, in proportion.
     */
    private static final double HARMLESS_FOLDS = 0.08;

    private static final double LEAST_ERROR_SHARE = 0.5;

    /**
     * The detail that a brick may lose before the triangles are trusted for longer, if they keep their normals well.
     */
    private static final float FINE_ROUGHNESS = 0.008f;

    /** The same if they give up relief early, as those of an untextured scan do. */
    private static final float COARSE_ROUGHNESS = 0.04f;

    /** Thin pieces with less of the area than this are trimmings, which would take the normals of what they lie on. */
    private static final double FOLIAGE_SHARE = 0.5;

    /** Null if the surface needs no volume. */
    private final @Nullable ShadedSurface relief;

    private final double foldShare;
    private final long budget;
    private final float roughnessStep;

    private NormalVolumeBaker(
            float[] positions, int[] triangles, float @Nullable [] normals, long mostBytes, float roughnessStep) {
        this.roughnessStep = roughnessStep;
        budget = Math.min(BYTES_PER_TRIANGLE * (triangles.length / 3), mostBytes) - PADDING_BYTES;
        ShadedSurface surface = normals == null || triangles.length / 3 < FEWEST_TRIANGLES
                ? null
                : new ShadedSurface(positions, triangles, normals);
        ReliefMeter meter =
                surface != null && surface.area > 0 && Double.isFinite(surface.area) ? new ReliefMeter(surface) : null;
        relief = meter != null && meter.reliefShare() >= LEAST_RELIEF ? surface : null;
        foldShare = meter == null ? 0 : meter.foldShare();
    }

    /**
     * Measures a mesh's relief. Positions are finite. With no normals there is no volume.
     *
     * @param keepsRelief whether the simplifier weighs the normals in full at every distance, even with a volume
     */
    public static NormalVolumeBaker forMesh(
            float[] positions, int[] triangles, float @Nullable [] normals, boolean keepsRelief) {
        return new NormalVolumeBaker(
                positions,
                triangles,
                keepsRelief && triangles.length / 3 < FEWEST_IF_KEPT ? null : normals,
                MOST_BYTES,
                keepsRelief ? FINE_ROUGHNESS : COARSE_ROUGHNESS);
    }

    /**
     * The triangles less the given thin ones, if those are foliage. Leaves are no relief: they move and grow, so their
     * normals cannot be found by position.
     */
    public static int[] withoutFoliage(float[] positions, int[] triangles, BitSet thin) {
        if (thin.isEmpty()) {
            return triangles;
        }
        int[] rest = IntStream.range(0, triangles.length)
                .filter(corner -> !thin.get(corner / 3))
                .map(corner -> triangles[corner])
                .toArray();
        double share = 1 - ShadedSurface.areaOf(positions, rest) / ShadedSurface.areaOf(positions, triangles);
        return share >= FOLIAGE_SHARE ? rest : triangles;
    }

    /** Measures and bakes, within the smaller allowance of patches. */
    public static NormalVolume forPatches(
            float[] positions, int[] triangles, float @Nullable [] normals, Progress progress) {
        long dense = LEAST_BYTES_PER_TRIANGLE * (triangles.length / 3);
        long bytes = Math.min(Math.max(USUAL_BYTES_OF_PATCHES, dense), MOST_BYTES);
        return new NormalVolumeBaker(positions, triangles, normals, bytes, FINE_ROUGHNESS).bake(progress);
    }

    /** Whether the surface has enough triangles, and enough relief, to be given a volume. */
    public boolean isNeeded() {
        return relief != null;
    }

    public NormalVolume bake(Progress progress) {
        return bake(AllCores.THREADS, progress);
    }

    /** Divides the work as for some number of threads, which does not change the result. */
    NormalVolume bake(int threads, Progress progress) {
        return relief == null ? NormalVolume.NONE : bake(relief, threads, progress);
    }

    private NormalVolume bake(ShadedSurface surface, int threads, Progress progress) {
        float diagonal = Boxes.diagonal(surface.box, 0);
        double perVoxel = BYTES_PER_SQUARE_VOXEL + BYTES_PER_FOLDED_VOXEL * foldShare;
        float voxel = (float)
                Math.max(Math.sqrt(surface.area * perVoxel / budget), diagonal / NormalVolume.MOST_VOXELS_ACROSS);
        for (int guess = 0; guess < MOST_GUESSES && voxel < diagonal / TOP_VOXELS; guess++) {
            BrickLevel[] levels = survey(surface, voxel, progress.between(0.05f * guess, 0.05f * (guess + 1)));
            double excess =
                    (double) Arrays.stream(levels).mapToLong(BrickLevel::bytes).sum() / budget;
            if (excess <= 1) {
                return fill(surface.box, voxel, levels, threads, progress.between(0.4f, 1));
            }
            // Larger voxels have more folds in them, so the size falls more slowly than their number.
            voxel *= (float) (Math.pow(excess, 0.72) * 1.01);
        }
        return NormalVolume.NONE;
    }

    private static BrickLevel[] survey(ShadedSurface surface, float voxel, Progress progress) {
        int count = Math.getExponent(Boxes.diagonal(surface.box, 0) / voxel / TOP_VOXELS) + 2;
        BrickLevel[] levels = new BrickLevel[count];
        AllCores.each(count, 1, progress, (thread, level) -> levels[level] = new BrickLevel(surface, voxel, level));
        return levels;
    }

    private NormalVolume fill(float[] box, float voxel, BrickLevel[] levels, int threads, Progress progress) {
        int[] firstSlice = new int[levels.length + 1];
        for (int level = 0; level < levels.length; level++) {
            firstSlice[level + 1] = firstSlice[level] + levels[level].sliceCount;
        }
        byte[] slices = new byte[firstSlice[levels.length] * NormalVolume.SLICE_BYTES];
        List<Runnable> tasks = new ArrayList<>();
        for (int level = 0; level < levels.length; level++) {
            BrickLevel bricks = levels[level];
            int first = firstSlice[level];
            // The finest level is over half the work, so each is shared among its share of the threads.
            int slabs = (int) Math.ceil((double) threads * bricks.sliceCount / Math.max(1, firstSlice[levels.length]));
            for (Slab slab : bricks.startFilling(slabs)) {
                tasks.add(() -> bricks.fill(slab, slices, first, roughnessStep));
            }
        }
        AllCores.each(
                tasks.size(), 1, progress, (thread, task) -> tasks.get(task).run());
        int[] keys = Arrays.stream(levels)
                .flatMapToInt(level -> Arrays.stream(level.cells.keys, 0, level.cells.count))
                .toArray();
        int[] entries = Arrays.stream(levels)
                .flatMapToInt(level -> Arrays.stream(level.entries))
                .map(entry -> entry & ((1 << NormalVolume.SLICE_SHIFT) - 1))
                .toArray();
        NormalVolume.numberSlices(entries);
        float errorShare = (float) Math.max(LEAST_ERROR_SHARE, Math.min(1, HARMLESS_FOLDS / foldShare));
        return slices.length == 0
                ? NormalVolume.NONE
                : new NormalVolume(box, voxel, levels.length, errorShare, keys, entries, slices);
    }
}
