package dev.lodestone.height;

import com.jme3.math.Vector2f;
import dev.lodestone.internal.terrain.field.MapPlacement;
import dev.lodestone.internal.terrain.field.MapTransform;

/**
 * Where a {@link HeightField} lies on the earth: converts between the coordinates of its file's map and the field's
 * local x and z. Nothing is reprojected. Immutable.
 *
 * <pre>{@code
 * Vector2f summit = field.georeference().orElseThrow().toLocal(6.8652, 45.8326);
 * }</pre>
 */
public final class Georeference {
    private final MapPlacement placement;
    private final double middleColumn;
    private final double middleRow;
    private final double cellSizeX;
    private final double cellSizeZ;

    Georeference(MapPlacement placement, int width, int depth, float cellSizeX, float cellSizeZ) {
        this.placement = placement;
        this.cellSizeX = cellSizeX;
        this.cellSizeZ = cellSizeZ;
        middleColumn = (width - 1) / 2.0;
        middleRow = (depth - 1) / 2.0;
    }

    /**
     * Returns the map's coordinate system: a code such as {@code EPSG:32611} if the file gives one, otherwise its
     * well-known text or its name, and an empty string if the file names none.
     */
    public String coordinateSystem() {
        return placement.system();
    }

    /** Tells whether map coordinates are longitude and latitude in degrees, rather than easting and northing. */
    public boolean isGeographic() {
        return placement.geographic();
    }

    /**
     * Returns the local x and z of a place on the map, which may lie outside the field.
     *
     * @param mapX the easting in the map's unit, or the longitude in degrees, counted from -180 or from 0
     * @param mapY the northing in the map's unit, or the latitude in degrees
     * @return a new vector, whose y is the local z
     */
    public Vector2f toLocal(double mapX, double mapY) {
        MapTransform transform = placement.transform();
        double x = placement.unwrap(mapX, middleColumn, middleRow);
        return new Vector2f((float) ((transform.column(x, mapY) - middleColumn) * cellSizeX), (float)
                ((transform.row(x, mapY) - middleRow) * cellSizeZ));
    }

    /** Returns the place on the map of a local x and z. On a field across the date line, longitudes go on past 180. */
    public MapPoint toMap(float x, float z) {
        double column = x / cellSizeX + middleColumn;
        double row = z / cellSizeZ + middleRow;
        return new MapPoint(
                placement.transform().mapX(column, row), placement.transform().mapY(column, row));
    }

    @Override
    public String toString() {
        return "Georeference[centre " + toMap(0, 0) + (coordinateSystem().isEmpty() ? "" : " in " + coordinateSystem())
                + "]";
    }
}
