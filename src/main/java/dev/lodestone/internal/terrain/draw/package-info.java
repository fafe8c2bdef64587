/** Keeps a terrain's samples and triangles on the GPU, and draws them. */
@NullMarked
package dev.lodestone.internal.terrain.draw;

import org.jspecify.annotations.NullMarked;
