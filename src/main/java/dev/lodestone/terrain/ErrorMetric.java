package dev.lodestone.terrain;

import dev.lodestone.terrain.StockMetric.Kind;

/**
 * How much it matters that a vertex of a {@link NssControl} is missing, as a height in local units. Metrics are
 * combined by chaining, or written as a lambda:
 *
 * <pre>{@code
 * ErrorMetric.nestedBound().belowSeaLevel(0, 0.1f).shoreline(0, 4).groundObject(120, -40, 30, 8)
 * }</pre>
 *
 * <p>Whatever a metric returns, the library nests the results, so none can open a crack. Only one that never falls
 * below {@link ErrorSite#boundError} keeps the pixel error. It is called on a worker thread, once for every sample,
 * and after an edit again for the samples round it, then perhaps on the render thread. A metric is saved with its
 * control if every part of it is one of these, or is {@code Savable}.
 */
@FunctionalInterface
public interface ErrorMetric {
    /** A negative error or NaN counts as 0. */
    float error(ErrorSite site);

    /** The true distance to full detail. This is the default. */
    static ErrorMetric nestedBound() {
        return StockMetric.NESTED_BOUND;
    }

    /** Each vertex's own displacement. It draws fewer triangles, but the pixel error is then only a guide. */
    static ErrorMetric interpolation() {
        return StockMetric.INTERPOLATION;
    }

    /** Scales the error of ground that lies wholly under water; a factor below 1 saves triangles there. */
    default ErrorMetric belowSeaLevel(float seaLevel, float factor) {
        return StockMetric.of(Kind.BELOW_SEA_LEVEL, this, factor, seaLevel);
    }

    /** Scales the error of ground that crosses the water's surface; a factor above 1 steadies the shore. */
    default ErrorMetric shoreline(float seaLevel, float factor) {
        return StockMetric.of(Kind.SHORELINE, this, factor, seaLevel);
    }

    /** Scales the error within a radius of a place in local coordinates, so that what stands there does not float. */
    default ErrorMetric groundObject(float x, float z, float radius, float factor) {
        return StockMetric.of(Kind.GROUND_OBJECT, this, factor, x, z, radius);
    }

    /** Spends no triangles of their own on a rectangle, in local coordinates, whose heights are only filler. */
    default ErrorMetric missingData(float minX, float minZ, float maxX, float maxZ) {
        return StockMetric.of(Kind.MISSING_DATA, this, 0, minX, minZ, maxX, maxZ);
    }

    /** Halves the error for each {@code halvingDepth} by which ground lies below the top of a bank of fog. */
    default ErrorMetric fog(float top, float halvingDepth) {
        if (!(halvingDepth > 0)) {
            throw new IllegalArgumentException("halvingDepth must be above 0, but is " + halvingDepth);
        }
        return StockMetric.of(Kind.FOG, this, 0.5f, top, halvingDepth);
    }

    /** The larger of this metric's error and another's. */
    default ErrorMetric max(ErrorMetric other) {
        return StockMetric.larger(this, other);
    }
}
