package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.MapTransform;

/** Judges whether a file that names no coordinate system is in degrees. */
final class DegreeGuess {
    private DegreeGuess() {}

    /**
     * Projected coordinates are far larger than any longitude, and local grids start at the origin with cells of a
     * centimetre or more. Warns wherever the other answer is possible.
     */
    static boolean looksGeographic(MapTransform map, int depth, ReadWarnings warnings) {
        double x = Math.hypot(map.xPerColumn(), map.yPerColumn());
        double z = Math.hypot(map.xPerRow(), map.yPerRow());
        double west = map.mapX(-0.5, -0.5);
        double south = Math.min(map.mapY(-0.5, -0.5), map.mapY(-0.5, depth - 0.5));
        double north = south + depth * z;
        if (!(west >= -180 - x && west <= 360 && south >= -90 - z && north <= 90 + 2 * z)) {
            return false;
        }
        boolean atOrigin = Math.abs(west) <= x && Math.abs(south) <= z;
        boolean fromDateLine = Math.abs(west + 180) <= x;
        double cell = Math.max(x, z);
        boolean degrees = cell < (atOrigin ? 0.009 : fromDateLine ? 2 : 0.2);
        if (cell < (atOrigin ? 1 : 5)) {
            warnings.aboutCells("it names no coordinate system, and its cells of " + (float) x + " x " + (float) z
                    + " are taken to be " + (degrees ? "degrees, not metres" : "lengths, not degrees"));
        }
        return degrees;
    }
}
