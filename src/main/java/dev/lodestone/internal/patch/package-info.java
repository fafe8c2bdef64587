/** Ties displacement patches to the engine: reading meshes for a bake, and picking and decoding its result. */
@NullMarked
package dev.lodestone.internal.patch;

import org.jspecify.annotations.NullMarked;
