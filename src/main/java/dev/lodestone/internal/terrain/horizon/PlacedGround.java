package dev.lodestone.internal.terrain.horizon;

import dev.lodestone.internal.math.Hashes;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import dev.lodestone.internal.terrain.field.Diagonals;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.Holes;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One terrain in the space of a {@link HorizonView}. Its heights are world lengths above the eye. */
public final class PlacedGround {
    /** A terrain that leans further from the horizon's vertical than this angle does not feed it. */
    private static final float MOST_TILT = 2e-5f;

    /** Holes are found to within this share of their depth. */
    private static final double HOLE_PRECISION = 0.03;

    /** From this many cells away, the nearest sample is estimate enough. */
    private static final double NEAREST_SAMPLE_BEYOND = 40;

    /** Estimates stay this share of a cell within the field, despite rounding. */
    private static final double INSIDE = 1e-6;

    private static final AtomicLong SERIALS = new AtomicLong();

    public final HorizonTransform transform = new HorizonTransform();

    /**
     * A bit for each edge that meets another terrain of the same horizon without a crack, in the order north (row 0),
     * east, south, west. Rays can get under the ground at any other.
     */
    public int shutEdges;

    /** The cells that it is drawn without; null if it can have none. */
    public @Nullable Holes holes;

    public final DrawnGround drawn;

    // What it spans.
    double firstBearing;
    double lastBearing;
    double farthest;
    float top;

    private final long serial = SERIALS.incrementAndGet();
    private final float[] samples = new float[RidgeFinder.BATCH];
    private final GroundSegment segment = new GroundSegment();

    /** Across and depth of the field's corners, clockwise from sample (0, 0). */
    private final double[] corners = new double[8];

    // The eye, and the ways for a unit across and a unit of depth, in samples.
    private double eyeX;
    private double eyeZ;
    private double acrossX;
    private double acrossZ;
    private double depthX;
    private double depthZ;
    private double samplesPerUnit;
    private SampleRegion extent = new SampleRegion(0, 0, 0, 0);

    public PlacedGround(DrawnGround drawn) {
        this.drawn = drawn;
    }

    /** A hash that changes whenever what it hides may have, apart from its transform. */
    public long version() {
        return Hashes.mix(Hashes.mix(Hashes.mix(drawn.version(), serial), shutEdges), System.identityHashCode(holes));
    }

    /** Follows its transform, and returns false if its vertical is not the view's. */
    boolean place() {
        TreeGround field = drawn.field();
        float[] m = transform.rows;
        extent = field.extent();
        float cellX = field.cellSize(true);
        float cellZ = field.cellSize(false);
        eyeX = transform.eye[0] / cellX + (extent.minX() + extent.maxX()) / 2.0;
        eyeZ = transform.eye[2] / cellZ + (extent.minZ() + extent.maxZ()) / 2.0;
        double perX = 1 / (((double) m[0] * m[0] + (double) m[6] * m[6]) * cellX);
        double perZ = 1 / (((double) m[2] * m[2] + (double) m[8] * m[8]) * cellZ);
        acrossX = m[0] * perX;
        acrossZ = m[2] * perZ;
        depthX = m[6] * perX;
        depthZ = m[8] * perZ;
        samplesPerUnit = Math.sqrt(Math.max(perX / cellX, perZ / cellZ));
        top = above(field.highest());
        firstBearing = Double.POSITIVE_INFINITY;
        lastBearing = Double.NEGATIVE_INFINITY;
        farthest = 0;
        for (int corner = 0; corner < 4; corner++) {
            double x = ((corner == 1 || corner == 2 ? extent.maxX() : extent.minX()) - eyeX) * cellX;
            double z = ((corner >= 2 ? extent.maxZ() : extent.minZ()) - eyeZ) * cellZ;
            double across = m[0] * x + m[2] * z;
            double depth = m[6] * x + m[8] * z;
            corners[2 * corner] = across;
            corners[2 * corner + 1] = depth;
            firstBearing = depth > 0 ? Math.min(firstBearing, across / depth) : Double.NEGATIVE_INFINITY;
            lastBearing = depth > 0 ? Math.max(lastBearing, across / depth) : Double.POSITIVE_INFINITY;
            farthest = Math.max(farthest, depth);
        }
        return Math.abs(m[1]) + Math.abs(m[7]) < MOST_TILT * m[4]
                && Double.isFinite(samplesPerUnit + farthest)
                && drawn.isWhole();
    }

    /** The length of a cell's shorter side. */
    double cellSize() {
        return 1 / samplesPerUnit;
    }

    /** Raises the first so many heights to estimates of this ground, at rising depths along a bearing. */
    void estimate(double bearing, double[] depths, int count, float[] heights) {
        double alongX = depthX + bearing * acrossX;
        double alongZ = depthZ + bearing * acrossZ;
        segment.start(eyeX, eyeZ, eyeX + alongX, eyeZ + alongZ, true);
        segment.clip(
                extent.minX() + INSIDE,
                extent.minZ() + INSIDE,
                extent.maxX() - INSIDE,
                extent.maxZ() - INSIDE,
                Double.POSITIVE_INFINITY);
        int at = 0;
        while (at < count && depths[at] < segment.from) {
            at++;
        }
        Grid grid = drawn.residentGrid();
        double nearestFrom = grid == null ? Double.POSITIVE_INFINITY : NEAREST_SAMPLE_BEYOND / samplesPerUnit;
        for (; at < count && depths[at] <= Math.min(segment.to, nearestFrom); at++) {
            double x = eyeX + depths[at] * alongX;
            double z = eyeZ + depths[at] * alongZ;
            float height =
                    above(grid == null ? drawn.heightNear(x, z) : Diagonals.interpolate(grid, (int) x, (int) z, x, z));
            heights[at] = height > heights[at] ? height : heights[at];
        }
        // Each of these misses the processor's caches. In a loop this plain, it waits for many of them at once.
        int first = at;
        for (; grid != null && at < count && depths[at] <= segment.to; at++) {
            samples[at] =
                    grid.height((int) (eyeX + 0.5 + depths[at] * alongX), (int) (eyeZ + 0.5 + depths[at] * alongZ));
        }
        for (int i = first; i < at; i++) {
            heights[i] = Math.max(heights[i], above(samples[i]));
        }
    }

    /**
     * A height that the drawn ground stays below, or else above, between two bearings at one depth. It is infinite the
     * other way where there is none, and NaN where it cannot be told.
     */
    float bound(double fromBearing, double toBearing, double depth, boolean upper) {
        segment.start(x(fromBearing, depth), z(fromBearing, depth), x(toBearing, depth), z(toBearing, depth), upper);
        if (segment.clip(extent.minX(), extent.minZ(), extent.maxX(), extent.maxZ())) {
            segment.trim();
            drawn.bound(segment);
        }
        return above(segment.extreme) + (upper ? transform.rounding : -transform.rounding);
    }

    /** Adds the depths at which rays between two bearings can get under this ground without meeting it. */
    void addGaps(double fromBearing, double toBearing, double nearest, DepthGaps gaps) {
        if (holes != null && !holes.isEmpty() && nearest < farthest) {
            addHoles(holes, fromBearing, toBearing, nearest, farthest, gaps);
        }
        for (int edge = 0; edge < 4; edge++) {
            double across = corners[2 * edge];
            double depth = corners[2 * edge + 1];
            double moreAcross = corners[(2 * edge + 2) % 8] - across;
            double moreDepth = corners[(2 * edge + 3) % 8] - depth;
            segment.from = 0;
            segment.to = 1;
            segment.keepPositive(across - fromBearing * depth, moreAcross - fromBearing * moreDepth);
            segment.keepPositive(toBearing * depth - across, toBearing * moreDepth - moreAcross);
            if ((shutEdges >> edge & 1) == 0 && segment.from <= segment.to) {
                double one = depth + segment.from * moreDepth;
                double other = depth + segment.to * moreDepth;
                gaps.add(Math.min(one, other), Math.max(one, other));
            }
        }
    }

    private void addHoles(Holes cut, double fromBearing, double toBearing, double near, double far, DepthGaps gaps) {
        double minX = Double.POSITIVE_INFINITY;
        double minZ = Double.POSITIVE_INFINITY;
        double maxX = Double.NEGATIVE_INFINITY;
        double maxZ = Double.NEGATIVE_INFINITY;
        for (int corner = 0; corner < 4; corner++) {
            double bearing = corner < 2 ? fromBearing : toBearing;
            double depth = corner % 2 == 0 ? near : far;
            minX = Math.min(minX, x(bearing, depth));
            minZ = Math.min(minZ, z(bearing, depth));
            maxX = Math.max(maxX, x(bearing, depth));
            maxZ = Math.max(maxZ, z(bearing, depth));
        }
        // Holes are counted from the first cell.
        int west = extent.minX();
        int north = extent.minZ();
        if (!cut.anyIn((int) (minX - west), (int) (minZ - north), (int) (maxX - west), (int) (maxZ - north))) {
            return;
        }
        if (far < near * (1 + HOLE_PRECISION) || (far - near) * samplesPerUnit < 0.5) {
            gaps.add(near, far);
        } else {
            double middle = Math.sqrt(near * far);
            addHoles(cut, fromBearing, toBearing, near, middle, gaps);
            addHoles(cut, fromBearing, toBearing, middle, far, gaps);
        }
    }

    private float above(double localHeight) {
        return (float) ((localHeight - transform.eye[1]) * transform.rows[4]);
    }

    private double x(double bearing, double depth) {
        return eyeX + depth * (depthX + bearing * acrossX);
    }

    private double z(double bearing, double depth) {
        return eyeZ + depth * (depthZ + bearing * acrossZ);
    }
}
