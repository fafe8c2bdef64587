/**
 * The baked data of Livny, Bauman and El-Sana, "Displacement Patches for GPU-Oriented View-Dependent Rendering": a
 * hierarchy of faces and their displacement maps. No part of the API.
 */
@NullMarked
package dev.lodestone.internal.patch.baked;

import org.jspecify.annotations.NullMarked;
