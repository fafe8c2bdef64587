/** Terrain from height fields, within an error in pixels. Start at {@link dev.lodestone.terrain.CabttControl}. */
@NullMarked
package dev.lodestone.terrain;

import org.jspecify.annotations.NullMarked;
