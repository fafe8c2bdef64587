package dev.lodestone.internal.formats;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the coordinate systems from the key directory of a GeoTIFF, version 1.0 or 1.1 (OGC 19-008r4). */
final class GeoTiffKeys {
    private static final int KEY_DIRECTORY_TAG = 34_735;
    private static final int DOUBLES_TAG = 34_736;
    private static final int TEXTS_TAG = 34_737;

    private static final int MODEL_TYPE = 1024;
    private static final int RASTER_TYPE = 1025;
    private static final int GEODETIC_SYSTEM = 2048;
    private static final int ELLIPSOID_UNIT = 2052;
    private static final int ELLIPSOID_UNIT_SIZE = 2053;
    private static final int ANGULAR_UNIT = 2054;
    private static final int ANGULAR_UNIT_SIZE = 2055;
    private static final int SEMI_MAJOR_AXIS = 2057;
    private static final int SEMI_MINOR_AXIS = 2058;
    private static final int INVERSE_FLATTENING = 2059;
    private static final int PROJECTED_SYSTEM = 3072;
    private static final int PROJECTION = 3074;
    private static final int METHOD = 3075;
    private static final int LINEAR_UNIT = 3076;
    private static final int LINEAR_UNIT_SIZE = 3077;
    private static final int STANDARD_PARALLEL = 3078;
    private static final int ORIGIN_LATITUDE = 3081;
    private static final int FALSE_NORTHING = 3083;
    private static final int CENTRE_LATITUDE = 3089;
    private static final int SCALE_AT_ORIGIN = 3092;
    private static final int VERTICAL_SYSTEM = 4096;
    private static final int VERTICAL_UNIT = 4099;

    private static final int PROJECTED = 1;
    private static final int GEOGRAPHIC = 2;
    private static final int GEOCENTRIC = 3;
    private static final int PIXEL_IS_POINT = 2;
    private static final int USER_DEFINED = 32_767;

    /** Esri's programs put well-known text after this in a citation, for systems that the keys cannot express. */
    private static final String ESRI_TEXT = "ESRI PE String = ";

    /** The projection methods by their codes, from 1. */
    private static final List<String> METHODS = List.of(
            "Transverse Mercator",
            "Transverse Mercator (Alaska)",
            "Oblique Mercator",
            "Laborde",
            "Rosenmund Oblique Mercator",
            "Spherical Oblique Mercator",
            "Mercator",
            "Lambert Conformal Conic",
            "Lambert Conformal Conic",
            "Lambert Azimuthal Equal Area",
            "Albers",
            "Azimuthal Equidistant",
            "Equidistant Conic",
            "Stereographic",
            "Polar Stereographic",
            "Oblique Stereographic",
            "Equirectangular",
            "Cassini",
            "Gnomonic",
            "Miller",
            "Orthographic",
            "Polyconic",
            "Robinson",
            "Sinusoidal",
            "Van der Grinten",
            "New Zealand Map Grid",
            "Transverse Mercator, south oriented",
            "Cylindrical Equal Area");

    /** GDAL's own code for a second kind of oblique Mercator. */
    private static final int HOTINE_AZIMUTH_CENTRE = 9815;

    private final Map<Integer, Double> numbers = new HashMap<>();

    /** All citations, each ended by a bar. */
    private final String citations;

    /** Keys come in fours after a header of four: id, the tag that has the value, count, and value or index. */
    GeoTiffKeys(TiffDirectory tags) throws IOException {
        double[] keys = tags.numbers(KEY_DIRECTORY_TAG);
        double[] doubles = tags.numbers(DOUBLES_TAG);
        citations = tags.text(TEXTS_TAG);
        for (int i = 4; i + 3 < keys.length; i += 4) {
            int index = (int) keys[i + 3];
            double[] holder = keys[i + 1] == DOUBLES_TAG ? doubles : keys;
            if (keys[i + 1] == 0) {
                numbers.putIfAbsent((int) keys[i], keys[i + 3]);
            } else if (keys[i + 1] != TEXTS_TAG && index >= 0 && index < holder.length) {
                numbers.putIfAbsent((int) keys[i], holder[index]);
            }
        }
    }

    /** Whether tie points refer to a sample itself, rather than to the corner of its pixel. */
    boolean pixelIsPoint() {
        return code(RASTER_TYPE) == PIXEL_IS_POINT;
    }

    boolean hasVerticalSystem() {
        return code(VERTICAL_SYSTEM) != 0 || code(VERTICAL_UNIT) != 0;
    }

    void describe(FileMetadata into, ReadWarnings warnings) {
        FileMetadata esri = new FileMetadata();
        int start = citations.indexOf(ESRI_TEXT);
        if (start >= 0) {
            String text = citations.substring(start + ESRI_TEXT.length()).split("\\|", 2)[0];
            ProjectionText.parseEmbedded(text, "its citation", esri, warnings);
        }
        boolean coded = code(MODEL_TYPE) == GEOGRAPHIC || EpsgCodes.system(code(PROJECTED_SYSTEM)) != null;
        into.system = esri.system != null && !coded ? esri.system : horizontal(warnings);
        describeHeights(into, esri, warnings);
    }

    private @Nullable CoordinateSystem horizontal(ReadWarnings warnings) {
        int model = code(MODEL_TYPE);
        if (model == GEOCENTRIC) {
            return new CoordinateSystem("", 0, null, MapProjection.unknown("geocentric"), Ellipsoid.WGS_84);
        }
        boolean planar = code(PROJECTED_SYSTEM) != 0 || code(METHOD) != 0 || code(LINEAR_UNIT) != 0;
        if (model == GEOGRAPHIC || (model != PROJECTED && !planar && code(GEODETIC_SYSTEM) != 0)) {
            CoordinateSystem known = EpsgCodes.system(code(GEODETIC_SYSTEM));
            return CoordinateSystem.geographic(
                    name(GEODETIC_SYSTEM),
                    degreesPerUnit(known == null ? 1 : known.degreesPerUnit(), warnings),
                    body());
        }
        return model == PROJECTED || planar ? projected(warnings) : null;
    }

    /**
     * A key for the unit outranks the system's code: files in feet often give the code of the same system in metres.
     */
    private CoordinateSystem projected(ReadWarnings warnings) {
        int code = code(PROJECTED_SYSTEM);
        CoordinateSystem known = EpsgCodes.system(code);
        LengthUnit unit = lengthUnit(LINEAR_UNIT, LINEAR_UNIT_SIZE);
        if (unit == null && code(LINEAR_UNIT) != 0) {
            warnings.aboutCells("its cells have the unknown unit " + code(LINEAR_UNIT) + ", which is not converted");
        }
        if (known != null && !known.isGeographic()) {
            return new CoordinateSystem(
                    known.name(), 0, unit != null ? unit : known.unit(), known.projection(), body());
        }
        if (code != 0 && code != USER_DEFINED && code(METHOD) == 0) {
            warnings.aboutCells("its coordinate system " + code + " is not known here, and is taken to be true to scale"
                    + (unit == null ? " and in the unit of its heights" : ""));
        }
        return new CoordinateSystem(name(PROJECTED_SYSTEM), 0, unit, projection(unit, warnings), body());
    }

    private MapProjection projection(@Nullable LengthUnit unit, ReadWarnings warnings) {
        int method = code(METHOD);
        if (MapProjection.isWebMercator(citations)) {
            return MapProjection.named("Web Mercator", 0, 1, 0, 0, body());
        }
        if (method == 0 || method == HOTINE_AZIMUTH_CENTRE) {
            // Codes in this range are the zones of UTM, Gauss-Kruger and the US state planes.
            int zone = code(PROJECTION);
            boolean regional = zone == 0 || zone == USER_DEFINED || (zone >= 10_000 && zone < 19_000);
            return regional ? MapProjection.TRUE_TO_SCALE : MapProjection.unknown(CoordinateSystem.EPSG + zone);
        }
        double degrees = degreesPerUnit(1, warnings);
        return MapProjection.named(
                method > 0 && method <= METHODS.size() ? METHODS.get(method - 1) : "method " + method,
                number(STANDARD_PARALLEL, 0) * degrees,
                number(SCALE_AT_ORIGIN, 1),
                number(CENTRE_LATITUDE, number(ORIGIN_LATITUDE, 0)) * degrees,
                number(FALSE_NORTHING, 0) * (unit == null ? 1 : unit.metres()),
                body());
    }

    /** A band's own unit outranks these keys, as in GDAL. */
    private void describeHeights(FileMetadata into, FileMetadata esri, ReadWarnings warnings) {
        int system = code(VERTICAL_SYSTEM);
        double metresUp = EpsgCodes.metresUp(system);
        FileMetadata keys = new FileMetadata();
        keys.depths = metresUp < 0 || esri.depths;
        keys.heightUnit = Stream.of(
                        EpsgCodes.lengthUnit(code(VERTICAL_UNIT)),
                        LengthUnit.ofMetres(Math.abs(metresUp)),
                        esri.heightUnit)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        CoordinateSystem threeDimensional = EpsgCodes.system(system);
        if (keys.heightUnit == null && threeDimensional != null && threeDimensional.isGeographic()) {
            keys.heightUnit = LengthUnit.METRE;
        }
        if (keys.heightUnit == null && into.heightUnit == null && hasVerticalSystem()) {
            warnings.aboutHeights("its vertical system " + system + " with the unit " + code(VERTICAL_UNIT)
                    + " is not known here, so its heights are not converted");
        }
        into.fillFrom(keys, "its GeoTIFF keys", warnings);
    }

    private double degreesPerUnit(double fallback, ReadWarnings warnings) {
        int unit = code(ANGULAR_UNIT);
        double degrees = unit == USER_DEFINED
                ? Math.toDegrees(number(ANGULAR_UNIT_SIZE, Double.NaN))
                : EpsgCodes.degreesIn(unit);
        if (!(degrees > 0) && unit != 0) {
            warnings.aboutCells("its angles have the unknown unit " + unit + ", and are taken to be degrees");
        }
        return degrees > 0 ? degrees : fallback;
    }

    private Ellipsoid body() {
        LengthUnit unit = lengthUnit(ELLIPSOID_UNIT, ELLIPSOID_UNIT_SIZE);
        double radius = number(SEMI_MAJOR_AXIS, Double.NaN);
        double flattening = numbers.containsKey(SEMI_MINOR_AXIS)
                ? 1 - number(SEMI_MINOR_AXIS, 0) / radius
                : 1 / number(INVERSE_FLATTENING, 0);
        return Ellipsoid.of(radius * (unit == null ? 1 : unit.metres()), flattening);
    }

    private @Nullable LengthUnit lengthUnit(int codeKey, int sizeKey) {
        LengthUnit coded = EpsgCodes.lengthUnit(code(codeKey));
        return coded != null ? coded : LengthUnit.ofMetres(number(sizeKey, Double.NaN));
    }

    private String name(int systemKey) {
        int code = code(systemKey);
        return code > 0 && code < USER_DEFINED
                ? CoordinateSystem.EPSG + code
                : citations.split("\\|", 2)[0];
    }

    /** 0 is GeoTIFF's code for undefined. */
    private int code(int key) {
        return (int) number(key, 0);
    }

    private double number(int key, double fallback) {
        return numbers.getOrDefault(key, fallback);
    }
}
