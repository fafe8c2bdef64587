package dev.lodestone.internal.formats;

/** The shape of the body that a map shows, with its equator's radius in metres. */
record Ellipsoid(double radius, double eccentricitySquared) {
    static final Ellipsoid WGS_84 = new Ellipsoid(6_378_137, 0.00669437999014);

    /** The earth's ellipsoids differ too little to matter to a cell, so only another body gets one of its own. */
    static Ellipsoid of(double radius, double flattening) {
        if (!(radius > 0) || Math.abs(radius / WGS_84.radius - 1) < 0.01) {
            return WGS_84;
        }
        return new Ellipsoid(radius, flattening > 0 && flattening < 1 ? flattening * (2 - flattening) : 0);
    }

    /** The metres in one radian of longitude and of latitude, at a latitude in radians. */
    CellSize metresPerRadian(double latitude) {
        double sine = Math.sin(latitude);
        double flattened = 1 - eccentricitySquared * sine * sine;
        double normalRadius = radius / Math.sqrt(flattened);
        return new CellSize(normalRadius * Math.cos(latitude), normalRadius * (1 - eccentricitySquared) / flattened);
    }
}
