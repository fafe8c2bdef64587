package dev.lodestone.internal.formats;

import org.jspecify.annotations.Nullable;

/**
 * What a map's x and y mean.
 *
 * @param name an EPSG code, well-known text or a title; empty if there is none
 * @param degreesPerUnit above 0 if x and y are longitude and latitude, and otherwise 0
 * @param unit of x and y if they are lengths, and if it is known
 */
record CoordinateSystem(
        String name, double degreesPerUnit, @Nullable LengthUnit unit, MapProjection projection, Ellipsoid body) {
    static final String EPSG = "EPSG:";

    static CoordinateSystem geographic(String name, double degreesPerUnit, Ellipsoid body) {
        return new CoordinateSystem(
                name, degreesPerUnit > 0 ? degreesPerUnit : 1, null, MapProjection.TRUE_TO_SCALE, body);
    }

    static CoordinateSystem planar(String name, @Nullable LengthUnit unit) {
        return new CoordinateSystem(name, 0, unit, MapProjection.TRUE_TO_SCALE, Ellipsoid.WGS_84);
    }

    boolean isGeographic() {
        return degreesPerUnit > 0;
    }

    /** The unit of {@link #groundPerUnit}, if it is known. */
    @Nullable
    LengthUnit groundUnit() {
        return isGeographic() ? LengthUnit.METRE : unit;
    }

    /** The lengths on the ground of one unit of x and of y, at some y. NaN if that is past a pole. */
    CellSize groundPerUnit(double y) {
        if (!isGeographic()) {
            return projection.groundPerMap(y * (unit == null ? 1 : unit.metres()), body);
        }
        double radians = Math.toRadians(degreesPerUnit);
        CellSize metres = body.metresPerRadian(Math.abs(y * degreesPerUnit) <= 90 ? y * radians : Double.NaN);
        return new CellSize(metres.x() * radians, metres.z() * radians);
    }

    /** False only if the two cannot be the same system. */
    boolean agreesWith(CoordinateSystem other) {
        return isGeographic() == other.isGeographic()
                && (unit == null || other.unit == null || unit.agreesWith(other.unit))
                && (!name.startsWith(EPSG) || !other.name.startsWith(EPSG) || name.equals(other.name));
    }
}
