package dev.lodestone.crowd;

/** The channel of an image that masks a {@link ScatterControl}. A grey image has its grey in the first three. */
public enum MaskChannel {
    RED,
    GREEN,
    BLUE,
    ALPHA
}
