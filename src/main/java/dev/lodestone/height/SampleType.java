package dev.lodestone.height;

/** The type of the samples in a RAW file. */
public enum SampleType {
    /** One byte, 0 to 255. */
    UINT8,

    /** Two bytes, 0 to 65,535. */
    UINT16,

    /** Two bytes, -32,768 to 32,767. */
    INT16,

    /** Four bytes, unsigned. Values above 16,777,216 are rounded to a float. */
    UINT32,

    /** Four bytes, signed. Values beyond 16,777,216 either way are rounded to a float. */
    INT32,

    /** A 32-bit IEEE float. */
    FLOAT32
}
