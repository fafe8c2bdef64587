package dev.lodestone.height;

/**
 * A place on the map of a {@link Georeference}.
 *
 * @param x the easting in the map's unit, or the longitude in degrees
 * @param y the northing in the map's unit, or the latitude in degrees
 */
public record MapPoint(double x, double y) {}
