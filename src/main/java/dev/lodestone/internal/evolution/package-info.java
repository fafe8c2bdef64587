/** Ties vertex evolution to the engine: which meshes are baked together, and as what surface. */
@NullMarked
package dev.lodestone.internal.evolution;

import org.jspecify.annotations.NullMarked;
