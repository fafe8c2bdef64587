/** Keeps displacement maps on the GPU, and draws fronts as tiles. */
@NullMarked
package dev.lodestone.internal.patch.draw;

import org.jspecify.annotations.NullMarked;
