package dev.lodestone.testing;

/**
 * One picture measured against full detail.
 *
 * @param drawnPixels pixels that show surface
 * @param toSource distances from the points shown to the full-detail surface
 * @param fromSource distances from the points that full detail shows to the triangles drawn
 * @param crackPixels pixels of background or of a far underside, where full detail shows surface
 * @param flippedPixels pixels of a face turned over, where full detail shows none
 * @param submittedTriangles triangles that reached the vertex shader
 * @param liveTriangles those of them with three different corners
 */
public record PixelReport(
        int drawnPixels,
        Errors toSource,
        Errors fromSource,
        int crackPixels,
        int flippedPixels,
        int submittedTriangles,
        int liveTriangles) {

    /**
     * In pixels, by how much the worst pixel may exceed an error bound. The rasteriser snaps corners to a subpixel
     * grid, which OpenGL lets be as coarse as a sixteenth of a pixel, and the point that a pixel shows moves with them.
     */
    public static final double RASTER_ALLOWANCE = 1.0 / 16;

    /** Returns the error of the worst pixel, in either direction. */
    public double largestError() {
        return Math.max(toSource.maximum(), fromSource.maximum());
    }

    /** Returns the larger of the two directions' percentiles, in pixels. */
    public double error() {
        return Math.max(toSource.percentile(), fromSource.percentile());
    }

    /** Returns the share of drawn pixels that are flipped, 0 to 1. */
    public double flippedShare() {
        return drawnPixels == 0 ? 0 : (double) flippedPixels / drawnPixels;
    }

    /**
     * Distances in pixels.
     *
     * @param percentile the 99.99th, which leaves out the rasteriser's noise on edge-on triangles
     * @param maximum the largest
     */
    public record Errors(double percentile, double maximum) {}
}
