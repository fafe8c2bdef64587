package dev.lodestone.internal.formats;

/** The distances between samples that a file states. */
record CellSize(double x, double z) {
    /** For files that state none. */
    static final CellSize UNIT = new CellSize(1, 1);

    private static final double EQUATOR_RADIUS = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 0.00669437999014;

    /** Converts cells in degrees to metres on the WGS 84 ellipsoid. */
    static CellSize ofDegrees(double x, double z, double latitude) {
        double sine = Math.sin(Math.toRadians(latitude));
        double flattened = 1 - ECCENTRICITY_SQUARED * sine * sine;
        double normalRadius = EQUATOR_RADIUS / Math.sqrt(flattened);
        double parallelRadius = normalRadius * Math.cos(Math.toRadians(latitude));
        double meridianRadius = normalRadius * (1 - ECCENTRICITY_SQUARED) / flattened;
        return new CellSize(Math.toRadians(x) * parallelRadius, Math.toRadians(z) * meridianRadius);
    }

    /**
     * Judges the unit of a file that names none, from its cells and its south-west corner. Projected coordinates are
     * far larger than any longitude, and local grids start at the origin with cells of a centimetre or more.
     */
    static CellSize ofUnknownUnit(double x, double z, double west, double south, int depth) {
        double north = south + depth * z;
        boolean onGlobe = west >= -180 - x && west <= 360 && south >= -90 - z && north <= 90 + 2 * z;
        boolean atOrigin = Math.abs(west) <= x && Math.abs(south) <= z;
        boolean fromDateLine = Math.abs(west + 180) <= x;
        double largest = atOrigin ? 0.009 : fromDateLine ? 2 : 0.2;
        return onGlobe && Math.max(x, z) < largest ? ofDegrees(x, z, (south + north) / 2) : new CellSize(x, z);
    }
}
