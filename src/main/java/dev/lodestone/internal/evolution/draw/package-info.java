/** Puts baked meshes on the GPU, and draws them. */
@NullMarked
package dev.lodestone.internal.evolution.draw;

import org.jspecify.annotations.NullMarked;
