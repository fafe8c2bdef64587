package dev.lodestone.internal.formats;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a coordinate system as a .prj file holds it: well-known text 1 or 2, an EPSG code, or Arc/Info's keywords. */
final class ProjectionText {
    private static final String PROJECTED = "PROJCS|PROJ(ECTED)?CRS";
    private static final String GEOGRAPHIC = "GEOGCS|GEOG(RAPHIC)?CRS|GEOD(ETIC)?CRS";
    private static final String LOCAL = "LOCAL_CS|ENG(INEERING)?CRS";
    private static final String VERTICAL = "VERT_?CS|VERT(ICAL)?CRS";
    private static final String UNIT = "(LENGTH|ANGLE)?UNIT";
    private static final Pattern CODE = Pattern.compile("(?i)EPSG:(\\d{1,6})");

    private ProjectionText() {}

    static void parse(String text, FileMetadata into, ReadWarnings warnings) throws IOException {
        Matcher code = CODE.matcher(text.strip());
        if (code.matches()) {
            into.system = EpsgCodes.system(Integer.parseInt(code.group(1)));
        } else if (text.contains("[")) {
            WktNode root = WktNode.parse(text);
            WktNode horizontal = root.find(PROJECTED + "|" + GEOGRAPHIC + "|" + LOCAL);
            if (horizontal != null) {
                into.system = system(horizontal, text.strip());
            }
            WktNode vertical = root.find(VERTICAL);
            if (vertical != null) {
                describeHeights(vertical, into, warnings);
            }
        } else {
            describe(HeaderKeywords.ofLines(text), into, warnings);
        }
        if (into.system == null && into.heightUnit == null) {
            throw new IOException(ReadWarnings.quote(text.strip()) + " is no coordinate system that is known here");
        }
    }

    /** For text inside a file whose other statements still count if this one cannot be read. */
    static void parseEmbedded(String text, String place, FileMetadata into, ReadWarnings warnings) {
        try {
            parse(text, into, warnings);
        } catch (IOException e) {
            warnings.aboutCells("the coordinate system in " + place + " is not applied, because " + e.getMessage());
        }
    }

    /** Takes Arc/Info's keywords, which some .hdr files have too. A unit that is a number counts units in a metre. */
    static void describe(HeaderKeywords keywords, FileMetadata into, ReadWarnings warnings) throws IOException {
        String method = keywords.text("projection");
        String units = keywords.text("units", "xyunits", "mapunits");
        if (units.matches("(?i)dd|ds|(decimal.)?(degree|second)s?")
                || (units.isEmpty() && method.matches("(?i)geographic.*"))) {
            into.system = CoordinateSystem.geographic(
                    method, units.matches("(?i)ds|.*seconds?") ? 1 / 3600.0 : 1, Ellipsoid.WGS_84);
        } else if (!method.isEmpty() || !units.isEmpty()) {
            LengthUnit unit = TextNumbers.isNumber(units)
                    ? LengthUnit.ofMetres(1 / TextNumbers.parse(units))
                    : LengthUnit.named(units);
            if (unit == null && !units.isEmpty()) {
                warnings.aboutCells(
                        "its cells have the unknown unit " + ReadWarnings.quote(units) + ", which is not converted");
            }
            // These keywords do not name a projection's parameters, so its stretch cannot be undone.
            boolean regional = method.isEmpty() || MapProjection.isRegional(method);
            into.system = new CoordinateSystem(
                    (method + " " + keywords.text("zone", "fipszone")).strip(),
                    0,
                    unit,
                    regional ? MapProjection.TRUE_TO_SCALE : MapProjection.unknown(method),
                    Ellipsoid.WGS_84);
        }
        String heights = keywords.text("zunits");
        if (TextNumbers.isNumber(heights)) {
            into.heightUnit = LengthUnit.ofMetres(1 / TextNumbers.parse(heights));
        } else {
            into.setHeightUnit(heights, warnings);
        }
    }

    private static CoordinateSystem system(WktNode node, String text) throws IOException {
        String name = node.all("AUTHORITY|ID")
                .filter(id -> id.text(0).equalsIgnoreCase("EPSG"))
                .map(id -> CoordinateSystem.EPSG + id.text(1))
                .findFirst()
                .orElse(text);
        WktNode shape = node.find("SPHEROID|ELLIPSOID");
        Ellipsoid body = shape == null
                ? Ellipsoid.WGS_84
                : Ellipsoid.of(shape.number(1) * unitSize(shape, 1), 1 / shape.number(2));
        if (node.keyword().matches(GEOGRAPHIC)) {
            double degrees = Math.toDegrees(unitSize(node, Double.NaN));
            // The text rounds the radians in a degree.
            return CoordinateSystem.geographic(name, Math.abs(degrees - 1) < 1e-6 ? 1 : degrees, body);
        }
        LengthUnit unit = LengthUnit.ofMetres(unitSize(node, Double.NaN));
        WktNode method = node.find("PROJECTION|METHOD");
        if (method == null) {
            return CoordinateSystem.planar(name, unit);
        }
        // Version 1 calls Web Mercator's method plain Mercator, and only the system's title tells them apart.
        boolean web = method.text(0).startsWith("Mercator") && MapProjection.isWebMercator(node.text(0));
        WktNode parameters = node.all("CONVERSION").findFirst().orElse(node);
        MapProjection projection = MapProjection.named(
                web ? node.text(0) : method.text(0),
                parameter(parameters, "standard.parallel.1|latitude of 1st standard parallel", 0),
                parameter(parameters, "scale.factor.*", 1),
                parameter(parameters, "latitude.of.(natural.)?origin", 0),
                parameter(parameters, "false.northing", 0) * (unit == null ? 1 : unit.metres()),
                body);
        return new CoordinateSystem(name, 0, unit, projection, body);
    }

    private static void describeHeights(WktNode node, FileMetadata into, ReadWarnings warnings) throws IOException {
        into.heightUnit = LengthUnit.ofMetres(unitSize(node, Double.NaN));
        into.depths = parameter(node, "direction", 1) < 0
                || node.all("AXIS").anyMatch(axis -> axis.text(1).equalsIgnoreCase("down"));
        double shift = parameter(node, "vertical.shift", 0);
        if (shift != 0) {
            warnings.aboutHeights("the vertical shift of " + shift + " in its coordinate system is not applied");
        }
    }

    /** In metres or radians. Version 2 may give the unit with each axis. */
    private static double unitSize(WktNode node, double fallback) throws IOException {
        Optional<WktNode> unit = Stream.concat(node.all(UNIT), node.all("AXIS").flatMap(axis -> axis.all(UNIT)))
                .findFirst();
        return unit.isPresent() ? unit.get().number(1) : fallback;
    }

    private static double parameter(WktNode node, String names, double fallback) throws IOException {
        Optional<WktNode> found = node.all("PARAMETER")
                .filter(parameter -> parameter.text(0).matches("(?i)" + names))
                .findFirst();
        return found.isPresent() ? found.get().number(1) : fallback;
    }
}
