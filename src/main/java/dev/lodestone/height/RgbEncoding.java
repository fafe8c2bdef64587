package dev.lodestone.height;

/** A way to pack a height in metres into the three 8-bit channels of a colour image. */
public enum RgbEncoding {
    /** Mapbox Terrain-RGB: {@code (red * 65536 + green * 256 + blue) / 10 - 10000}. */
    TERRAIN_RGB,

    /** Mapzen Terrarium: {@code red * 256 + green + blue / 256 - 32768}. */
    TERRARIUM
}
