/**
 * Draws scenes on a real OpenGL context and measures the pictures. The tests and the benchmark
 * share it, so it depends on no test framework.
 *
 * <p>A {@link dev.lodestone.testing.Stage} holds a scene and its views and steps frames. A {@link
 * dev.lodestone.testing.Probe} records what a view drew, and a {@link
 * dev.lodestone.testing.PixelCheck} compares that with full detail.
 */
package dev.lodestone.testing;
