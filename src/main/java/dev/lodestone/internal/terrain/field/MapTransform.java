package dev.lodestone.internal.terrain.field;

/**
 * Gives the map coordinates of any column and row of a grid.
 *
 * @param x the map's x at sample (0, 0): the sample itself, not a corner of its pixel
 * @param y the map's y there
 */
public record MapTransform(double x, double y, double xPerColumn, double yPerColumn, double xPerRow, double yPerRow) {
    /** Of a grid whose columns follow the map's x, and whose rows run against its y. */
    public static MapTransform northUp(double x, double y, double cellX, double cellY) {
        return new MapTransform(x, y, cellX, 0, 0, -cellY);
    }

    public double mapX(double column, double row) {
        return x + column * xPerColumn + row * xPerRow;
    }

    public double mapY(double column, double row) {
        return y + column * yPerColumn + row * yPerRow;
    }

    public double column(double mapX, double mapY) {
        return ((mapX - x) * yPerRow - (mapY - y) * xPerRow) / determinant();
    }

    public double row(double mapX, double mapY) {
        return ((mapY - y) * xPerColumn - (mapX - x) * yPerColumn) / determinant();
    }

    /** Negative for a grid that shows the map as it is, and positive for its mirror image. */
    public double determinant() {
        return xPerColumn * yPerRow - xPerRow * yPerColumn;
    }

    public boolean isInvertible() {
        return Double.isFinite(x + y + determinant()) && determinant() != 0;
    }

    /** The transform of a grid whose sample (0, 0) is at a column and row of this one. */
    public MapTransform startingAt(double column, double row) {
        return new MapTransform(mapX(column, row), mapY(column, row), xPerColumn, yPerColumn, xPerRow, yPerRow);
    }

    public MapTransform withColumnsReversed(int width) {
        return new MapTransform(mapX(width - 1, 0), mapY(width - 1, 0), -xPerColumn, -yPerColumn, xPerRow, yPerRow);
    }

    public MapTransform withRowsReversed(int depth) {
        return new MapTransform(mapX(0, depth - 1), mapY(0, depth - 1), xPerColumn, yPerColumn, -xPerRow, -yPerRow);
    }

    /** The transform to a map whose coordinates are these times a factor. */
    public MapTransform times(double factor) {
        return new MapTransform(
                x * factor, y * factor, xPerColumn * factor, yPerColumn * factor, xPerRow * factor, yPerRow * factor);
    }
}
