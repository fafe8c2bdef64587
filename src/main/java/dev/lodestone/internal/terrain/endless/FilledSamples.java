package dev.lodestone.internal.terrain.endless;

import dev.lodestone.internal.math.CellMap;
import dev.lodestone.internal.terrain.field.HeightSamples;

/**
 * A source's samples with their voids filled, for one task on one thread. A membrane over each page would give a void
 * another height on every level, and so cracks; here its height follows from its place alone.
 *
 * <p>A sample belongs to the coarsest lattice that has it. If a neighbour on that lattice is valid, a void takes the
 * heights at its borders toward those neighbours. Otherwise it lies midway between the samples of the next lattice.
 */
final class FilledSamples implements HeightSamples {
    /** Ground that is further than 2 to this power of cells from any valid sample lies at zero. */
    private static final int WIDEST = 10;

    private final SampleSource source;

    /** The heights given to voids, and NaN for those that are only known to be voids. Exceptions are slow. */
    private final CellMap<Float> voids = new CellMap<>();

    FilledSamples(SampleSource source) {
        this.source = source;
    }

    @Override
    public float height(int x, int z) {
        Float known = voids.size() == 0 ? null : voids.get(x, z);
        float height = known == null ? source.raw(x, z) : known;
        if (Float.isNaN(height)) {
            height = fill(x, z);
            voids.put(x, z, height);
        }
        return height;
    }

    private float fill(int x, int z) {
        int spacing = Integer.lowestOneBit(x | z | 1 << WIDEST);
        double sum = 0;
        double weights = 0;
        for (int side = 0; side < 4; side++) {
            int stepX = side < 2 ? 2 * side - 1 : 0;
            int stepZ = side < 2 ? 0 : 2 * side - 5;
            int valid = spacing;
            float border = raw(x + stepX * valid, z + stepZ * valid);
            if (Float.isNaN(border)) {
                continue;
            }
            for (int half = spacing / 2; half > 0; half /= 2) {
                float nearer = raw(x + stepX * (valid - half), z + stepZ * (valid - half));
                if (!Float.isNaN(nearer)) {
                    valid -= half;
                    border = nearer;
                }
            }
            sum += (double) border / valid;
            weights += 1.0 / valid;
        }
        if (weights > 0 || spacing == 1 << WIDEST) {
            return weights > 0 ? (float) (sum / weights) : 0;
        }
        int reachX = x & spacing;
        int reachZ = z & spacing;
        for (int corner = 0; corner < 4; corner++) {
            sum += height(x + (corner % 2 == 0 ? -reachX : reachX), z + (corner < 2 ? -reachZ : reachZ));
        }
        return (float) (sum / 4);
    }

    private float raw(int x, int z) {
        if (voids.get(x, z) != null) {
            return Float.NaN;
        }
        float height = source.raw(x, z);
        if (Float.isNaN(height)) {
            voids.put(x, z, height);
        }
        return height;
    }
}
