package dev.lodestone.internal.terrain.nss;

import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.field.SampleRegion;
import dev.lodestone.internal.work.AllCores;
import dev.lodestone.internal.work.Progress;
import java.util.List;

/** Works out the splitting spaces from the finest vertices up, each enlarged to hold those that depend on it. */
public final class SplittingSpacesBuilder {
    /** The view-independent error of a vertex. */
    @FunctionalInterface
    public interface Metric {
        float errorAt(SplitVertex vertex);
    }

    private final BintreeField ground;
    private final SplittingSpaces spaces;
    private final SplitVertex vertex;
    private final Metric metric;
    private final int subdivisions;
    private final int rootHalf;

    private final int[] owner = new int[2];

    private int errorCode;
    private float low;
    private float high;

    private SplittingSpacesBuilder(BintreeField ground, SplittingSpaces spaces, Metric metric, int subdivisions) {
        this.ground = ground;
        this.metric = metric;
        this.subdivisions = subdivisions;
        this.spaces = spaces;
        vertex = new SplitVertex(ground);
        rootHalf = ground.side(subdivisions + 1) / 2;
    }

    /**
     * Fills a table of zeros, for nodes whose triangles are drawn subdivided. Each finer vertex that this brings in
     * gives its error to its <i>owner</i>: the node's vertex that it is enabled and disabled with.
     */
    public static SplittingSpaces build(
            BintreeField ground, SplittingSpaces empty, Metric metric, int subdivisions, Progress progress) {
        SplittingSpacesBuilder builder = new SplittingSpacesBuilder(ground, empty, metric, subdivisions);
        float from = 0;
        for (int halfSize = 1; halfSize <= builder.rootHalf; halfSize *= 2) {
            float to = from + (1 - from) / 2;
            builder.level(halfSize, true, progress.between(from, (from + to) / 2));
            builder.level(halfSize, false, progress.between((from + to) / 2, to));
            from = to;
        }
        return builder.spaces;
    }

    /** As {@link #build} with the nested bound and no subdivision, where rows do not depend on each other. */
    public static void buildOnAllCores(BintreeField ground, SplittingSpaces empty, Progress progress) {
        float from = 0;
        for (int size = 1; size <= ground.side(1) / 2; size *= 2) {
            int halfSize = size;
            for (boolean sides : new boolean[] {true, false}) {
                int first = sides ? 0 : halfSize;
                int step = sides ? halfSize : 2 * halfSize;
                float to = from + (1 - from) * (sides ? 0.4f : 0.3f);
                int rows = (ground.lastZ + halfSize - first + step - 1) / step;
                AllCores.each(rows, 1, progress.between(from, to), (thread, row) -> {
                    new SplittingSpacesBuilder(ground, empty, SplitVertex::boundError, 0)
                            .row(first + row * step, halfSize, sides);
                });
                from = to;
            }
        }
    }

    /** The spaces of an edited field. Only the vertices whose boxes reach a change are worked out again. */
    public static SplittingSpaces update(
            BintreeField edited, SplittingSpaces before, List<SampleRegion> changes, Metric metric, int subdivisions) {
        SplittingSpacesBuilder builder =
                new SplittingSpacesBuilder(edited, new SplittingSpaces(before), metric, subdivisions);
        for (int halfSize = 1; halfSize <= builder.rootHalf; halfSize *= 2) {
            for (boolean sides : new boolean[] {true, false}) {
                for (SampleRegion region : changes) {
                    builder.rebuild(region.grown(SplittingSpaces.reach(halfSize, sides)), halfSize, sides);
                }
            }
        }
        return builder.spaces;
    }

    private void rebuild(SampleRegion region, int halfSize, boolean sides) {
        for (int z = (region.minZ() + halfSize - 1) & -halfSize; z <= region.maxZ(); z += halfSize) {
            for (int x = (region.minX() + halfSize - 1) & -halfSize; x <= region.maxX(); x += halfSize) {
                if (isVertex(x, z, halfSize, sides)) {
                    int own = ownedErrorCode(x, z, halfSize, sides);
                    vertex.moveTo(x, z, halfSize);
                    nest(x, z, halfSize, sides, own);
                }
            }
        }
    }

    /** The error that {@link #addErrorToOwner} gives an owner, found by searching the vertices around it. */
    private int ownedErrorCode(int ownerX, int ownerZ, int coarse, boolean side) {
        int halfSize = coarse >> subdivisions;
        int reach = subdivisions == 0 ? 0 : coarse;
        int most = 0;
        for (int z = ownerZ - reach; halfSize > 0 && z <= ownerZ + reach; z += halfSize) {
            for (int x = ownerX - reach; x <= ownerX + reach; x += halfSize) {
                if (isVertex(x, z, halfSize, side)) {
                    findOwner(x, z, coarse, side);
                    if (owner[0] == ownerX && owner[1] == ownerZ) {
                        vertex.moveTo(x, z, halfSize);
                        most = Math.max(most, spaces.errorCode(metric.errorAt(vertex)));
                    }
                }
            }
        }
        return most;
    }

    private boolean isVertex(int x, int z, int halfSize, boolean side) {
        return ((side ? x ^ z : x & z) & halfSize) != 0
                && SplittingSpaces.matters(x, z, halfSize, side, ground.lastX, ground.lastZ);
    }

    private void level(int halfSize, boolean sides, Progress progress) {
        for (int z = sides ? 0 : halfSize; z < ground.lastZ + halfSize; z += sides ? halfSize : halfSize * 2) {
            progress.report(Math.min(1, (float) z / ground.lastZ));
            row(z, halfSize, sides);
        }
    }

    private void row(int z, int halfSize, boolean sides) {
        for (int x = sides && (z & halfSize) != 0 ? 0 : halfSize; x < ground.lastX + halfSize; x += halfSize * 2) {
            if (SplittingSpaces.matters(x, z, halfSize, sides, ground.lastX, ground.lastZ)) {
                vertex.moveTo(x, z, halfSize);
                if (subdivisions == 0) {
                    nest(x, z, halfSize, sides, spaces.errorCode(metric.errorAt(vertex)));
                } else {
                    addErrorToOwner(x, z, halfSize, sides);
                    nest(x, z, halfSize, sides, spaces.code(x, z) >> SplittingSpaces.HEIGHT_BITS);
                }
            }
        }
    }

    private void addErrorToOwner(int x, int z, int halfSize, boolean side) {
        int coarse = halfSize << subdivisions;
        if (coarse > rootHalf) {
            return;
        }
        findOwner(x, z, coarse, side);
        // An owner beyond the field is never enabled, and has no place in the table.
        if (SplittingSpaces.matters(owner[0], owner[1], coarse, side, ground.lastX, ground.lastZ)) {
            int known = spaces.code(owner[0], owner[1]) >> SplittingSpaces.HEIGHT_BITS;
            spaces.setCode(owner[0], owner[1], Math.max(known, spaces.errorCode(metric.errorAt(vertex))), 0);
        }
    }

    private void findOwner(int x, int z, int coarse, boolean side) {
        owner[0] = (Math.min(x, rootHalf * 2 - 1) & -coarse) | coarse;
        owner[1] = (Math.min(z, rootHalf * 2 - 1) & -coarse) | coarse;
        if (side && Math.abs(x - owner[0]) > Math.abs(z - owner[1])) {
            owner[0] += Integer.signum(x - owner[0]) * coarse;
        } else if (side) {
            owner[1] += Integer.signum(z - owner[1]) * coarse;
        }
    }

    private void nest(int x, int z, int halfSize, boolean side, int ownErrorCode) {
        errorCode = ownErrorCode;
        low = vertex.lowestCorner();
        high = vertex.highestCorner();
        int half = halfSize / 2;
        for (int i = 0; i < 4; i++) {
            int sign = (i & 1) * 2 - 1;
            if (!side) {
                include(x + (i < 2 ? sign * halfSize : 0), z + (i < 2 ? 0 : sign * halfSize), halfSize, true);
            } else if (half > 0) {
                include(x + sign * half, z + (i < 2 ? -half : half), half, false);
            }
        }
        float least = Math.max(low, spaces.floor);
        float most = Math.min(high, spaces.ceiling);
        spaces.setCode(x, z, errorCode, spaces.heightCode(vertex.height(), least, most));
    }

    private void include(int x, int z, int halfSize, boolean side) {
        if (SplittingSpaces.matters(x, z, halfSize, side, ground.lastX, ground.lastZ)) {
            int code = spaces.code(x, z);
            float height = ground.height(x, z);
            errorCode = Math.max(errorCode, code >> SplittingSpaces.HEIGHT_BITS);
            low = Math.min(low, height - spaces.halfHeight(code));
            high = Math.max(high, height + spaces.halfHeight(code));
        }
    }
}
