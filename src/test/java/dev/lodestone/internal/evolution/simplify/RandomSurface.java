package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.work.Progress;
import java.util.Random;
import java.util.stream.IntStream;

/** Small seeded meshes in flat arrays. */
public record RandomSurface(float[] positions, int[] triangles) {
    /** A lumpy torus, which is closed; or the same with its seam cut and some faces gone, which is not. */
    public static RandomSurface torus(long seed, boolean closed) {
        Random random = new Random(seed);
        return torus(random, closed, 12 + random.nextInt(20), 8 + random.nextInt(8));
    }

    static RandomSurface torus(Random random, boolean closed, int around, int across) {
        float roughness = random.nextFloat() * 0.06f;
        float[] positions = new float[around * across * 3];
        IntStream.Builder triangles = IntStream.builder();
        for (int vertex = 0; vertex < around * across; vertex++) {
            int ring = vertex / across;
            double u = 2 * Math.PI * ring / around;
            double v = 2 * Math.PI * (vertex % across) / across;
            double tube = 0.35 + roughness * random.nextDouble();
            positions[vertex * 3] = (float) ((1 + tube * Math.cos(v)) * Math.cos(u));
            positions[vertex * 3 + 1] = (float) ((1 + tube * Math.cos(v)) * Math.sin(u));
            positions[vertex * 3 + 2] = (float) (tube * Math.sin(v));
            int beside = ring * across + (vertex + 1) % across;
            int ahead = (vertex + across) % (around * across);
            int diagonal = (beside + across) % (around * across);
            if (closed || (ring > 0 && random.nextInt(12) > 0)) {
                IntStream.of(vertex, ahead, diagonal, vertex, diagonal, beside).forEach(triangles);
            }
        }
        return new RandomSurface(positions, triangles.build().toArray());
    }

    /** Triangles between any points of a coarse lattice: degenerate, doubled, crossing and non-manifold. */
    public static RandomSurface tangle(long seed) {
        Random random = new Random(seed);
        float[] positions = new float[3 * (1 + random.nextInt(60))];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = random.nextInt(5);
        }
        return new RandomSurface(
                positions,
                random.ints(3L * random.nextInt(120), 0, positions.length / 3).toArray());
    }

    /** The same triangles, each with vertices of its own. */
    public RandomSurface soup() {
        float[] corners = new float[triangles.length * 3];
        for (int corner = 0; corner < triangles.length; corner++) {
            System.arraycopy(positions, triangles[corner] * 3, corners, corner * 3, 3);
        }
        return new RandomSurface(corners, IntStream.range(0, triangles.length).toArray());
    }

    public InputSurface surface() {
        return new InputSurface(positions, triangles);
    }

    public Collapses simplified() {
        return Simplifier.simplify(surface(), SearchEffort.BALANCED, Progress.NONE);
    }
}
