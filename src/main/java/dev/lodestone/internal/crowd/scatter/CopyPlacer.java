package dev.lodestone.internal.crowd.scatter;

import dev.lodestone.internal.crowd.store.CopyPose;
import dev.lodestone.internal.terrain.field.Diagonals;
import dev.lodestone.internal.terrain.field.GroundSnapshot;
import dev.lodestone.internal.terrain.field.HeightSamples;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;

/**
 * Decides whether a square of the pattern has a copy, and how that stands. It uses only arithmetic that Java defines to
 * the bit, so every machine gets the same. An instance serves one thread.
 *
 * <p>A mask of m keeps the points whose rank is below m, which are as evenly spread as all. A copy's <i>order</i> is
 * its rank over m, so those below any order are that share of the copies, whatever the mask.
 */
public final class CopyPlacer {
    private static final int MODEL_STREAM = 0;
    private static final int SCALE_STREAM = 1;
    private static final int TINT_STREAM = 2;
    private static final int TURN_STREAM = 3;

    public final ScatterSite site;
    final ScatterPattern pattern;

    /** Those of the copy that {@link #place} last found. Its pose has its short key for an id. */
    public final CopyPose pose = new CopyPose();

    public int model;
    double order;

    private final ScatterRules rules;
    private final GroundSnapshot ground;
    private final Consumer<String> failures;
    private final double leastRise;
    private final double mostRise;

    /** The corners of the cell under the point. The user's function or the disk may be behind each read. */
    private final float[] corners = new float[4];

    private final HeightSamples cell = this::corner;

    /** The ground is read at every 2 to this power of samples. */
    private int shift;

    private int cellX;
    private int cellZ;
    private double height;
    private double riseX;
    private double riseZ;

    /** @param failures hears what is wrong with the mask function, in words that follow the control's name */
    public CopyPlacer(ScatterSite site, Consumer<String> failures) {
        this.site = site;
        this.failures = failures;
        rules = site.rules;
        ground = site.ground.snapshot();
        pattern = new ScatterPattern(rules.seed());
        leastRise = StrictMath.tan(Math.toRadians(rules.slope().from()));
        mostRise = StrictMath.tan(Math.toRadians(rules.slope().to()));
    }

    /**
     * Goes on for a tile of some level. Where that spares loading the full detail of far ground, it reads samples up to
     * a quarter of the tile's spacing apart, which is about a pixel from where such a tile is seen.
     */
    void setLevel(int level) {
        double step = Math.max(Math.abs(site.ground.stepX()), Math.abs(site.ground.stepZ()));
        int coarse = level == 0 ? 0 : Math.getExponent(site.spacing / step) + level - 2;
        shift = Math.max(0, Math.min(ground.coarsestLevel(), coarse));
    }

    /** The height of a sample at or near a place in the frame. */
    double heightNear(double x, double z) {
        SampleRegion extent = ground.extent;
        int column = (int) Math.max(extent.minX(), Math.min(extent.maxX(), Math.rint(site.ground.column(x))));
        int row = (int) Math.max(extent.minZ(), Math.min(extent.maxZ(), Math.rint(site.ground.row(z))));
        return site.ground.stepY() * ground.height(column >> shift << shift, row >> shift << shift);
    }

    /** Whether a square has a copy. */
    public boolean place(long key) {
        return place(key, 1);
    }

    /** Whether a square has a copy whose order is below a share. */
    boolean place(long key, double share) {
        int column = ScatterPattern.column(key);
        int row = ScatterPattern.row(key);
        if (!site.squares.meets(column, row, column, row) || site.isRemoved(key)) {
            return false;
        }
        double mask = maskAt(column, row);
        order = mask > 0 ? pattern.rank(column, row) / mask : 1;
        if (order >= share || !suitsGround()) {
            return false;
        }
        pose.id = ScatterPattern.shortKey(key);
        pose.position[0] = (float) (pattern.x * site.spacing);
        pose.position[1] = (float) (height + rules.heightOffset());
        pose.position[2] = (float) (pattern.z * site.spacing);
        turn(pattern.random(column, row, TURN_STREAM));
        float scale = rules.scale().at(pattern.random(column, row, SCALE_STREAM));
        float blend = pattern.random(column, row, TINT_STREAM);
        for (int axis = 0; axis < 3; axis++) {
            float first = rules.tints().get(axis);
            pose.scale[axis] = scale;
            pose.tint[axis] = first + blend * (rules.tints().get(axis + 3) - first);
        }
        model = choose(rules.weights(), pattern.random(column, row, MODEL_STREAM));
        return true;
    }

    /** The share of the squares round one that have copies, as far as that one tells. */
    double likelihood(int column, int row) {
        double mask = site.squares.meets(column, row, column, row) ? maskAt(column, row) : 0;
        return mask > 0 && suitsGround() ? mask : 0;
    }

    /** Locates a square's point, and returns the mask there. */
    private double maskAt(int column, int row) {
        pattern.locate(column, row);
        double x = pattern.x * site.spacing;
        double z = pattern.z * site.spacing;
        double across = site.ground.column(x);
        double down = site.ground.row(z);
        if (!ground.contains(across, down)) {
            return 0;
        }
        SampleRegion extent = ground.extent;
        // As the terrain's own texture coordinates run.
        double mask = site.mask == null ? 1 : site.mask.sample(across / extent.maxX(), 1 - down / extent.maxZ());
        DoubleBinaryOperator function = rules.function();
        return function == null || mask == 0 ? mask : mask * call(function, x, z);
    }

    private double call(DoubleBinaryOperator function, double x, double z) {
        try {
            double share = function.applyAsDouble(x, z);
            if (!Double.isNaN(share)) {
                return Math.max(0, Math.min(1, share));
            }
            failures.accept("has no copies where its maskFunction returns NaN, as at (" + x + ", " + z + ")");
        } catch (RuntimeException e) {
            failures.accept("has no copies where its maskFunction throws, as at (" + x + ", " + z + "): " + e);
        }
        return 0;
    }

    /** Reads the ground under the located point. */
    private boolean suitsGround() {
        double across = site.ground.column(pattern.x * site.spacing);
        double down = site.ground.row(pattern.z * site.spacing);
        if (ground.isHole(ground.cellX(across), ground.cellZ(down))) {
            return false;
        }
        cellX = ground.cellX(across) >> shift;
        cellZ = ground.cellZ(down) >> shift;
        across /= 1 << shift;
        down /= 1 << shift;
        for (int i = 0; i < 4; i++) {
            corners[i] = ground.height((cellX + (i & 1)) << shift, (cellZ + (i >> 1)) << shift);
        }
        height = site.ground.stepY() * Diagonals.interpolate(cell, cellX, cellZ, across, down);
        double up = site.ground.stepY() / (1 << shift);
        double twist = (double) corners[3] - corners[2] - corners[1] + corners[0];
        riseX = (corners[1] - corners[0] + (down - cellZ) * twist) * up / site.ground.stepX();
        riseZ = (corners[2] - corners[0] + (across - cellX) * twist) * up / site.ground.stepZ();
        double rise = Math.sqrt(riseX * riseX + riseZ * riseZ);
        return height >= rules.height().from()
                && height <= rules.height().to()
                && rise >= leastRise
                && rise <= mostRise;
    }

    private float corner(int x, int z) {
        return corners[x - cellX + 2 * (z - cellZ)];
    }

    /** A turn about the copy's own vertical axis, and then the shortest tilt toward the ground's normal. */
    private void turn(float random) {
        double half = Math.toRadians(rules.turn()) * (random - 0.5) / 2;
        double sine = StrictMath.sin(half);
        double cosine = Math.sqrt(1 - sine * sine);
        double tiltX = 0;
        double tiltZ = 0;
        double rise = Math.sqrt(riseX * riseX + riseZ * riseZ);
        if (rules.alignment() > 0 && rise > 0) {
            double tangent = StrictMath.tan(rules.alignment() * StrictMath.atan(rise) / 2);
            tiltX = -tangent * riseZ / rise;
            tiltZ = tangent * riseX / rise;
        }
        double length = Math.sqrt(1 + tiltX * tiltX + tiltZ * tiltZ);
        pose.rotation[0] = (float) ((tiltX * cosine - tiltZ * sine) / length);
        pose.rotation[1] = (float) (sine / length);
        pose.rotation[2] = (float) ((tiltZ * cosine + tiltX * sine) / length);
        pose.rotation[3] = (float) (cosine / length);
    }

    private static int choose(List<Float> weights, float random) {
        double sum = 0;
        for (int i = 0; i < weights.size(); i++) {
            sum += weights.get(i);
        }
        double left = random * sum;
        int chosen = 0;
        while (chosen < weights.size() - 1 && left >= weights.get(chosen)) {
            left -= weights.get(chosen++);
        }
        return chosen;
    }
}
