package dev.lodestone.demo.flight;

import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import dev.lodestone.height.HeightField;

/** A circle about a field's highest peak, starting where the view of it is best. The field lies at the origin. */
public final class Tour {
    private static final int BEARINGS = 48;
    private static final int STEPS = 32;

    /** From nearer than this many cells, single samples would show. */
    private static final float LEAST_CELLS_AWAY = 220;

    private final HeightField field;
    private final Vector3f peak;
    private final float span;
    private final float relief;
    private final float radius;
    private final float firstBearing;
    private final float altitude;

    /** Plans the circle. */
    public Tour(HeightField field) {
        this.field = field;
        peak = highestPoint(field);
        span = (float) Math.hypot(field.width() * field.cellSizeX(), field.depth() * field.cellSizeZ());
        relief = field.maxHeight() - field.minHeight();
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

    /** Returns the eye after a turn about the peak, in radians. */
    Vector3f eye(float turn) {
        return along(firstBearing + turn, radius).setY(altitude);
    }

    /** Returns the point to look at, which puts the peak in the upper part of the picture. */
    Vector3f target() {
        return peak.add(0, -0.15f * radius, 0);
    }

    float radius() {
        return radius;
    }

    /** Returns a distance from the point within which the whole field lies. */
    float reach(Vector3f from) {
        return from.distance(peak) + span + relief;
    }

    /** Returns the height of the highest corner of the cell at a point, or at the nearest border. */
    float groundAt(Vector3f point) {
        int x = (int) FastMath.clamp(point.x / field.cellSizeX() + (field.width() - 1) / 2f, 0, field.width() - 2);
        int z = (int) FastMath.clamp(point.z / field.cellSizeZ() + (field.depth() - 1) / 2f, 0, field.depth() - 2);
        return Math.max(
                Math.max(field.sample(x, z), field.sample(x + 1, z)),
                Math.max(field.sample(x, z + 1), field.sample(x + 1, z + 1)));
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
        for (int z = 0; z < field.depth(); z++) {
            for (int x = 0; x < field.width(); x++) {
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
