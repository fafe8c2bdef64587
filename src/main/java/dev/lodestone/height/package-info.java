/**
 * Height fields, and the ways to get one: {@link dev.lodestone.height.HeightFields} reads elevation files and converts
 * the engine's terrain types.
 */
@NullMarked
package dev.lodestone.height;

import org.jspecify.annotations.NullMarked;
