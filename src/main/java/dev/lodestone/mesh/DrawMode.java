package dev.lodestone.mesh;

/**
 * How evolved triangles reach the screen. All modes draw the same picture. One that the driver cannot run falls back to
 * {@link #SINGLE_PASS}, and {@link dev.lodestone.LodStats#path} says so. The ordinal is the value of the
 * {@code LodDrawMode} material parameter.
 */
public enum DrawMode {
    /** A single pass while the view changes; stream output for large models once it has come to rest. */
    AUTOMATIC,
    /** The vertex shader evolves each vertex in every pass, and the rasteriser drops collapsed triangles. */
    SINGLE_PASS,
    /** As a single pass, but a geometry shader drops the collapsed triangles. */
    FILTERED,
    /** Evolved vertices and surviving triangles are captured, and drawn again until the view has changed by 2%. */
    STREAM_OUTPUT
}
