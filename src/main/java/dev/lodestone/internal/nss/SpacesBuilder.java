package dev.lodestone.internal.nss;

import dev.lodestone.internal.bintree.Ground;
import dev.lodestone.internal.simplify.Progress;

/** Works out the splitting spaces from the finest vertices up, each enlarged to hold those that depend on it. */
public final class SpacesBuilder {
    /** The view-independent error of a vertex. */
    @FunctionalInterface
    public interface Metric {
        float errorAt(Site site);
    }

    private final Ground ground;
    private final Spaces spaces;
    private final Site site;
    private final Metric metric;
    private final int subdivisions;
    private final int rootHalf;

    private int errorCode;
    private float low;
    private float high;

    private SpacesBuilder(Ground ground, Metric metric, int subdivisions) {
        this.ground = ground;
        this.metric = metric;
        this.subdivisions = subdivisions;
        spaces = new Spaces(ground);
        site = new Site(ground);
        rootHalf = ground.side(subdivisions + 1) / 2;
    }

    /**
     * Builds the table for nodes whose triangles are drawn subdivided. Each finer vertex that this brings in gives its
     * error to the vertex that it comes and goes with.
     */
    public static Spaces build(Ground ground, Metric metric, int subdivisions, Progress progress) {
        SpacesBuilder builder = new SpacesBuilder(ground, metric, subdivisions);
        float from = 0;
        for (int halfSize = 1; halfSize <= builder.rootHalf; halfSize *= 2) {
            float to = from + (1 - from) / 2;
            builder.level(halfSize, true, progress.between(from, (from + to) / 2));
            builder.level(halfSize, false, progress.between((from + to) / 2, to));
            from = to;
        }
        return builder.spaces;
    }

    private void level(int halfSize, boolean sides, Progress progress) {
        for (int z = sides ? 0 : halfSize; z < ground.lastZ + halfSize; z += sides ? halfSize : halfSize * 2) {
            progress.report(Math.min(1, (float) z / ground.lastZ));
            for (int x = sides && (z & halfSize) != 0 ? 0 : halfSize; x < ground.lastX + halfSize; x += halfSize * 2) {
                if (Spaces.matters(x, z, halfSize, sides, ground.lastX, ground.lastZ)) {
                    site.moveTo(x, z, halfSize);
                    charge(x, z, halfSize, sides);
                    nest(x, z, halfSize, sides);
                }
            }
        }
    }

    private void charge(int x, int z, int halfSize, boolean side) {
        int coarse = halfSize << subdivisions;
        if (coarse > rootHalf) {
            return;
        }
        int ownerX = (Math.min(x, rootHalf * 2 - 1) & -coarse) | coarse;
        int ownerZ = (Math.min(z, rootHalf * 2 - 1) & -coarse) | coarse;
        if (side && Math.abs(x - ownerX) > Math.abs(z - ownerZ)) {
            ownerX += Integer.signum(x - ownerX) * coarse;
        } else if (side) {
            ownerZ += Integer.signum(z - ownerZ) * coarse;
        }
        int known = spaces.code(ownerX, ownerZ) >> Spaces.HEIGHT_BITS;
        spaces.setCode(ownerX, ownerZ, Math.max(known, spaces.errorCode(metric.errorAt(site))), 0);
    }

    private void nest(int x, int z, int halfSize, boolean side) {
        errorCode = spaces.code(x, z) >> Spaces.HEIGHT_BITS;
        low = site.lowestCorner();
        high = site.highestCorner();
        int half = halfSize / 2;
        for (int i = 0; i < 4; i++) {
            int sign = (i & 1) * 2 - 1;
            if (!side) {
                include(x + (i < 2 ? sign * halfSize : 0), z + (i < 2 ? 0 : sign * halfSize), halfSize, true);
            } else if (half > 0) {
                include(x + sign * half, z + (i < 2 ? -half : half), half, false);
            }
        }
        float least = Math.max(low, ground.grid.min());
        float most = Math.min(high, ground.grid.max());
        spaces.setCode(x, z, errorCode, spaces.heightCode(site.height(), least, most));
    }

    private void include(int x, int z, int halfSize, boolean side) {
        if (Spaces.matters(x, z, halfSize, side, ground.lastX, ground.lastZ)) {
            int code = spaces.code(x, z);
            float height = ground.height(x, z);
            errorCode = Math.max(errorCode, code >> Spaces.HEIGHT_BITS);
            low = Math.min(low, height - spaces.halfHeight(code));
            high = Math.max(high, height + spaces.halfHeight(code));
        }
    }
}
