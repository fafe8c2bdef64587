package dev.lodestone.internal.formats;

/** The ways of packing a height into red, green and blue that {@link PixelDecoder} undoes. */
public enum ColourEncoding {
    TERRAIN_RGB,
    TERRARIUM
}
