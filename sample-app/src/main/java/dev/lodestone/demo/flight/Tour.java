package dev.lodestone.demo.flight;

import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import dev.lodestone.height.HeightField;

/** A circle about a field's highest peak, starting where the view of it is best. The field lies at the origin. */
public final class Tour extends Route {
    private static final int BEARINGS = 48;
    private static final int STEPS = 32;
    private static final int MOST_SAMPLES_SEARCHED = 30_000_000;
    private static final int PROBES = 4096;

    /** From nearer than this many cells, single samples would show. */
    private static final float LEAST_CELLS_AWAY = 220;

    private final Vector3f peak;
    private final float radius;
    private final float firstBearing;
    private final float altitude;

    /** Plans the circle. */
    public Tour(HeightField field) {
        super(field);
        peak = highestPoint(field);
        radius = Math.max(2.4f * relief, Math.min(LEAST_CELLS_AWAY * field.cellSizeZ(), 0.25f * span));
        float best = 0;
        float highestGround = field.minHeight();
        for (int i = 0; i < BEARINGS; i++) {
            float bearing = FastMath.TWO_PI * i / BEARINGS;
            best = merit(bearing) > merit(best) ? bearing : best;
            highestGround = Math.max(highestGround, groundAt(along(bearing, radius)));
        }
        firstBearing = best;
        altitude = Math.max(peak.y + 0.05f * radius, highestGround + 0.06f * radius);
    }

    /** Returns the direction in which sunlight travels: across the first view, which brings out the relief. */
    public Vector3f sunlight() {
        float bearing = firstBearing + 1.5f;
        return new Vector3f(-FastMath.cos(bearing), -0.5f, -FastMath.sin(bearing)).normalizeLocal();
    }

    @Override
    public Vector3f eye(float turn) {
        return along(firstBearing + turn, radius).setY(altitude);
    }

    /** Puts the peak in the upper part of the picture. */
    @Override
    public Vector3f target() {
        return peak.add(0, -0.15f * radius, 0);
    }

    @Override
    public float radius() {
        return radius;
    }

    /** A good view has low ground before the peak, and no border of the field in front or close behind. */
    private float merit(float bearing) {
        float merit = 0;
        for (int step = 1; step <= STEPS; step++) {
            float distance = radius * step / STEPS;
            Vector3f before = along(bearing, distance);
            merit += isOverField(before) ? (peak.y - groundAt(before)) / Math.max(relief, Float.MIN_NORMAL) : -2;
            for (float aside : new float[] {-0.8f, 0, 0.8f}) {
                merit += isOverField(along(bearing + aside, -3 * distance)) ? 0.2f : 0;
            }
        }
        return merit;
    }

    private Vector3f along(float bearing, float distance) {
        return peak.add(distance * FastMath.cos(bearing), 0, distance * FastMath.sin(bearing));
    }

    private boolean isOverField(Vector3f point) {
        return 2 * Math.abs(point.x) <= (field.width() - 1) * field.cellSizeX()
                && 2 * Math.abs(point.z) <= (field.depth() - 1) * field.cellSizeZ();
    }

    private static Vector3f highestPoint(HeightField field) {
        int peakX = field.width() / 2;
        int peakZ = field.depth() / 2;
        float highest = field.sample(peakX, peakZ);
        // Going over every sample of a tiled world would read all of it from the disk.
        long samples = (long) field.width() * field.depth();
        int stride = samples <= MOST_SAMPLES_SEARCHED ? 1 : (int) Math.sqrt((double) samples / PROBES);
        for (int z = 0; z < field.depth(); z += stride) {
            for (int x = 0; x < field.width(); x += stride) {
                if (field.sample(x, z) > highest) {
                    highest = field.sample(x, z);
                    peakX = x;
                    peakZ = z;
                }
            }
        }
        return new Vector3f(
                (peakX - (field.width() - 1) / 2f) * field.cellSizeX(),
                highest,
                (peakZ - (field.depth() - 1) / 2f) * field.cellSizeZ());
    }
}
