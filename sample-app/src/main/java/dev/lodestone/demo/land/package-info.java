/** Terrain to play on: switching its technique, walking, throwing and digging. */
@NullMarked
package dev.lodestone.demo.land;

import org.jspecify.annotations.NullMarked;
