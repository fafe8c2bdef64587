package dev.lodestone.internal.formats;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * How a projection stretches the ground.
 *
 * @param name for a warning
 * @param equatorScale the length of the equator on the map, over its real length
 * @param equatorNorthing the map's y at the equator, in metres
 */
record MapProjection(Stretch stretch, String name, double equatorScale, double equatorNorthing) {
    static final MapProjection TRUE_TO_SCALE = new MapProjection(Stretch.NEGLIGIBLE, "", 1, 0);

    /** The methods of national and regional grids, which keep to the ground's distances in the area they are for. */
    private static final Pattern REGIONAL = Pattern.compile("transverse|gauss|utm|state ?plane|lambert(?! cyl)|albers"
            + "|oblique|hotine|skew|double stereo|^stereographic$|cassini|krovak|polyconic|zealand|laborde"
            + "|equidistant conic|azimuthal equidistant|local|colombia urban");

    private static final int LATITUDE_ITERATIONS = 5;

    enum Stretch {
        NEGLIGIBLE,
        WEB_MERCATOR,
        MERCATOR,
        EQUIRECTANGULAR,
        UNKNOWN
    }

    /**
     * Classifies a projection by the name of its method, as any dialect of well-known text spells it.
     *
     * @param parallel the latitude in degrees where the scale is true
     * @param scale the scale factor at the equator, for a Mercator that has no such parallel
     * @param origin the latitude in degrees where northings start
     * @param falseNorthing in metres
     */
    static MapProjection named(
            String method, double parallel, double scale, double origin, double falseNorthing, Ellipsoid body) {
        String words = method.toLowerCase(Locale.ROOT).replace('_', ' ');
        double parallelScale = body.metresPerRadian(Math.toRadians(parallel)).x() / body.radius();
        if (isWebMercator(method)) {
            return new MapProjection(Stretch.WEB_MERCATOR, method, 1, falseNorthing);
        }
        if (words.startsWith("mercator")) {
            return new MapProjection(Stretch.MERCATOR, method, parallel == 0 ? scale : parallelScale, falseNorthing);
        }
        if (words.matches(".*(equirectangular|equidistant cyl|plate carr|simple cyl).*")) {
            return new MapProjection(
                    Stretch.EQUIRECTANGULAR,
                    method,
                    Math.cos(Math.toRadians(parallel)),
                    falseNorthing - Math.toRadians(origin) * body.radius());
        }
        return isRegional(method) ? TRUE_TO_SCALE : unknown(method);
    }

    static boolean isWebMercator(String name) {
        return name.matches("(?is).*((pseudo|web|global).mercator|mercator.auxiliary.sphere|popular.visuali).*");
    }

    static boolean isRegional(String method) {
        String words = method.toLowerCase(Locale.ROOT).replace('_', ' ');
        return REGIONAL.matcher(words).find() && !words.matches(".*(south|west) orient.*");
    }

    static MapProjection unknown(String name) {
        return new MapProjection(Stretch.UNKNOWN, name, 1, 0);
    }

    /** The ground's length for one of the map's, eastward and northward, at a northing in metres. NaN past a pole. */
    CellSize groundPerMap(double northing, Ellipsoid body) {
        if (stretch == Stretch.NEGLIGIBLE || stretch == Stretch.UNKNOWN) {
            return new CellSize(1, 1);
        }
        double mapRadius = body.radius() * equatorScale;
        double y = northing - equatorNorthing;
        double latitude = stretch == Stretch.EQUIRECTANGULAR
                ? y / body.radius()
                : mercatorLatitude(
                        y / mapRadius, stretch == Stretch.MERCATOR ? Math.sqrt(body.eccentricitySquared()) : 0);
        CellSize ground = body.metresPerRadian(Math.abs(latitude) <= Math.PI / 2 ? latitude : Double.NaN);
        double east = ground.x() / mapRadius;
        return new CellSize(
                east,
                switch (stretch) {
                    case MERCATOR -> east;
                    case WEB_MERCATOR -> ground.z() * Math.cos(latitude) / mapRadius;
                    default -> ground.z() / body.radius();
                });
    }

    private static double mercatorLatitude(double isometricLatitude, double eccentricity) {
        double latitude = 0;
        for (int i = 0; i < LATITUDE_ITERATIONS; i++) {
            double sine = eccentricity * Math.sin(latitude);
            latitude = Math.atan(Math.sinh(isometricLatitude + eccentricity / 2 * Math.log((1 + sine) / (1 - sine))));
        }
        return latitude;
    }
}
